"""The `cdcl` command. Subcommand NAME is the `command` of the thin module `_NAME`."""

from cdcl.cli._main import main

__all__ = ["main"]
