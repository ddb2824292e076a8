"""A conflict's implication graph for other tools."""

from typing import Any

from cdcl.lab.conflict import CONFLICT, Conflict

Edges = list[tuple[int, int]]


def to_networkx(conflict: Conflict, edges: Edges) -> Any:
    try:
        import networkx
    except ImportError:
        raise ImportError("to_networkx needs NetworkX: pip install networkx") from None
    graph = networkx.DiGraph()
    for literal in _literals(edges):
        graph.add_node(literal, level=conflict.level_of(literal), reason=conflict.reason(literal))
    graph.add_node(CONFLICT, level=conflict.level, reason=conflict.clause)
    graph.add_edges_from(edges)
    return graph


def to_dot(conflict: Conflict, edges: Edges) -> str:
    uips = set(conflict.uips)
    lines = ["rankdir=LR", f'"{CONFLICT}" [label="conflict", shape=octagon]']
    for literal in _literals(edges):
        level = conflict.level_of(literal)
        looks = [f'label="{literal} @{level}"']
        if conflict.reason(literal) is None:
            looks.append("shape=box")
        if literal in uips:
            looks.append("peripheries=2")
        if level < conflict.level:
            looks.append("style=dashed")
        lines.append(f'"{literal}" [{", ".join(looks)}]')
    lines += [f'"{cause}" -> "{effect}"' for cause, effect in edges]
    return "digraph conflict {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _literals(edges: Edges) -> list[int]:
    return list(dict.fromkeys(cause for cause, _ in edges))
