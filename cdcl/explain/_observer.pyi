from collections.abc import Callable, Iterator

from cdcl.engine.scheme import Witness
from cdcl.explain._analysis import Analysis
from cdcl.kernel import Kernel
from tvb._record import PhaseRecord

class Observer(Witness):
    def __init__(
        self, kernel: Kernel, most_dips: int, callback: Callable[[Analysis], object]
    ) -> None: ...

def each_pair(phases: PhaseRecord) -> Iterator[tuple[int, int]]: ...
