"""What goes wrong in a learning scheme of the user's own, as one line that says where."""

from collections.abc import Iterator
from contextlib import contextmanager

from cdcl.lab.loading import describe_failure


@contextmanager
def failures_located(learn: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        source = learn.rpartition(":")[0]  # empty for a built-in scheme
        problem = describe_failure(error, source)
        has_own_message = isinstance(error, ValueError | OSError | MemoryError)
        if source and (problem.startswith(f"{source}:") or not has_own_message):
            raise ValueError(problem) from error
        raise
