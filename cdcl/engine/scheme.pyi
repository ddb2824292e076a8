from collections.abc import Mapping

class Scheme:
    def __init__(self, options: Mapping[str, object]) -> None: ...
