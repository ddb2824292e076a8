"""A status line that rewrites itself, on standard error and only on a terminal."""

import os
import sys
import time

_SECONDS_BETWEEN_DRAWS = 0.2
_START_OF_LINE = "\r"
_ERASE_TO_END = "\x1b[K"


class ProgressLine:
    """Use in a `with` statement, which erases the line. A quick run shows nothing."""

    def __init__(self) -> None:
        self._enabled = bool(sys.stderr and sys.stderr.isatty() and os.getenv("TERM") != "dumb")
        self._started = self._last_draw = time.monotonic()
        self._visible = False

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def show(self, text: str) -> None:
        now = time.monotonic()
        if self._enabled and now - self._last_draw >= _SECONDS_BETWEEN_DRAWS:
            self._last_draw = now
            self._visible = True
            # A line that wraps could not be overwritten.
            width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            self._draw(f"{self.seconds:.1f} s  {text}"[: width - 1])

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *exception: object) -> None:
        self.erase()

    def erase(self) -> None:
        if self._visible:
            self._visible = False
            self._draw("")

    def _draw(self, text: str) -> None:
        print(_START_OF_LINE + text + _ERASE_TO_END, end="", file=sys.stderr, flush=True)
