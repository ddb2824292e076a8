"""The file that `-o` names, for the subcommands that save an explanation."""

from cdcl.explain._explanation import writer_for
from cdcl.solving import _is_input


def check_output(output: str, file: str) -> None:
    """Before the work is done, not after."""
    if _is_input(output, file):
        raise ValueError(f"{output}: the output would overwrite the input")
    writer_for(output)
