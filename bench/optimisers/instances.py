"""Where the optimisers' suites get their files: from generators, or from a folder."""

import csv
from pathlib import Path
from random import Random
from typing import NamedTuple

import click

from cdcl.study.families import random_ksat


class Instance(NamedTuple):
    path: Path
    optimum: int | None
    """If it is known."""


def load(folder: Path) -> list[Instance]:
    """Read the folder's expected.tsv, with the columns `file` and `optimum` (a number or ?)."""
    table = folder / "expected.tsv"
    if not table.is_file():
        raise click.ClickException(f"{table}: no such file")
    instances = []
    with table.open(encoding="utf-8-sig", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", restval="")
        if not {"file", "optimum"} <= set(rows.fieldnames or []):
            raise click.ClickException(f"{table}:1: expected the columns 'file' and 'optimum'")
        for row in rows:
            path, optimum = folder / row["file"], row["optimum"]
            if optimum != "?" and not optimum.isdecimal():
                problem = f"the optimum must be a whole number or ?, not {optimum!r}"
                raise click.ClickException(f"{table}:{rows.line_num}: {problem}")
            if not path.is_file():
                raise click.ClickException(f"{table}:{rows.line_num}: {path} does not exist")
            instances.append(Instance(path, None if optimum == "?" else int(optimum)))
    return instances


def generate(problem: str, folder: Path) -> list[Instance]:
    texts = _wcnf_texts() if problem == "maxsat" else _hgr_texts()
    for name, text in texts.items():
        (folder / name).write_text(text)
    return [Instance(folder / name, None) for name in texts]


def _wcnf_texts() -> dict[str, str]:
    random = Random(0)

    def text(hard: list[list[int]], soft: list[list[int]], heaviest: int) -> str:
        rows = [["h", *clause, 0] for clause in hard]
        rows += [[random.randint(1, heaviest), *clause, 0] for clause in soft]
        return _lines(rows)

    def all_false(variables: int) -> list[list[int]]:
        return [[-variable] for variable in range(1, variables + 1)]

    return {
        "max-2-sat.wcnf": text([], list(random_ksat(60, 300, k=2, seed=1)), 1),
        "weighted-max-3-sat.wcnf": text([], list(random_ksat(60, 360, seed=1)), 100),
        "min-ones.wcnf": text(list(random_ksat(100, 350, seed=1)), all_false(100), 1),
        "weighted-cover.wcnf": text(_random_sets(120, 400, 2, random), all_false(120), 50),
        "weighted-domination.wcnf": text(_road_map(30, random), all_false(900), 20),
    }


def _hgr_texts() -> dict[str, str]:
    random = Random(0)
    # One element for each literal. A solution of 200 elements is a model.
    formula = [[2 * abs(lit) - (lit > 0) for lit in c] for c in random_ksat(200, 820, seed=1)]
    instances = {
        "3-sat.hgr": formula + [[2 * variable - 1, 2 * variable] for variable in range(1, 201)],
        "domination-30.hgr": _road_map(30, random),
        "domination-60.hgr": _road_map(60, random),
        "vertex-cover-120.hgr": _random_sets(120, 450, 2, random),
        "triples-60.hgr": _random_sets(60, 240, 3, random),
    }
    return {
        name: _lines([["p hs", max(map(max, sets)), len(sets)], *sets])
        for name, sets in instances.items()
    }


def _random_sets(elements: int, count: int, size: int, random: Random) -> list[list[int]]:
    return [random.sample(range(1, elements + 1), size) for _ in range(count)]


def _road_map(side: int, random: Random) -> list[list[int]]:
    """The closed neighbourhoods of a square grid that has lost a third of its edges."""
    sets = [[vertex + 1] for vertex in range(side * side)]
    for vertex in range(side * side):
        right = [vertex + 1] if (vertex + 1) % side else []
        below = [vertex + side] if vertex + side < side * side else []
        for other in right + below:
            if random.random() < 2 / 3:
                sets[vertex].append(other + 1)
                sets[other].append(vertex + 1)
    return sets


def _lines(rows: list[list]) -> str:
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)
