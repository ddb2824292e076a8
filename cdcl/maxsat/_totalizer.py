"""Counting in unary (Bailleux and Boufkhad), built only as far as needed (Martins et al.)."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple


class _Node(NamedTuple):
    size: int
    outputs: list[int]  # outputs[k - 1] is forced once k of the inputs below are true


class Totalizer:
    """A balanced tree of counters over `inputs`.

    Its clauses only force outputs to be true, so they never rule out an assignment of the inputs.
    That is why they can stay in the solver whatever is added or withdrawn later.
    """

    def __init__(
        self, inputs: list[int], fresh: Callable[[], int], add_clause: Callable[[list[int]], object]
    ) -> None:
        self.size = len(inputs)
        self._fresh, self._add_clause = fresh, add_clause
        self._merges: list[tuple[_Node, _Node, _Node]] = []  # children before their parents
        nodes = deque(_Node(1, [literal]) for literal in inputs)
        while len(nodes) > 1:
            left, right = nodes.popleft(), nodes.popleft()
            nodes.append(_Node(left.size + right.size, []))
            self._merges.append((nodes[-1], left, right))
        self._root = nodes[0]

    def at_least(self, count: int) -> int:
        """A literal that is forced once `count` inputs are true, for a count from 1 to `size`."""
        if count > len(self._root.outputs):
            for parent, left, right in self._merges:
                while len(parent.outputs) < min(count, parent.size):
                    self._add_output(parent.outputs, left.outputs, right.outputs)
        return self._root.outputs[count - 1]

    def _add_output(self, outputs: list[int], left: list[int], right: list[int]) -> None:
        outputs.append(self._fresh())
        count = len(outputs)
        for from_left in range(max(0, count - len(right)), min(count, len(left)) + 1):
            clause = [outputs[-1]]
            if from_left > 0:
                clause.append(-left[from_left - 1])
            if from_left < count:
                clause.append(-right[count - from_left - 1])
            self._add_clause(clause)
