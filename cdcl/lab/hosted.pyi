from collections.abc import Callable, Iterable, Mapping

from cdcl.engine.scheme import Scheme
from cdcl.lab.conflict import Conflict
from cdcl.lab.plugin import DipChooser, LearningScheme, Lesson

class CythonScheme(Scheme):
    def __init__(self, options: Mapping[str, object], scheme: LearningScheme) -> None: ...

class PythonScheme(Scheme):
    def __init__(
        self, options: Mapping[str, object], learn: Callable[[Conflict, Lesson], Iterable[int]]
    ) -> None: ...

class ChosenDip(Scheme):
    def __init__(self, options: Mapping[str, object], chooser: DipChooser) -> None: ...
