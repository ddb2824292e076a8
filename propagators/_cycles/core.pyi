from collections.abc import Callable, Hashable
from typing import Protocol

from propagators.propagator import Propagator

class _Observer(Protocol):
    def observe(self, variable: int, /) -> object: ...

class CycleCore(Propagator):
    _watcher: Callable[[list[int], list[tuple[int, int, int]]], object] | None
    _labels: list[Hashable]  # by vertex; set by the subclasses
    def __init__(
        self,
        order: list[int],
        tails: list[int],
        heads: list[int],
        literals: list[int],
        redundant_arcs: int,
        force: bool,
    ) -> None: ...
    def setup_observe(self, solver: _Observer) -> None: ...
    @property
    def stats(self) -> dict[str, int]: ...
