"""The largest inputs that cdcl accepts. Anything larger is refused with a message."""

__all__ = ["MAX_INPUT_BYTES", "MAX_LINE_BYTES", "MAX_TOTAL_WEIGHT", "MAX_VARIABLE"]

MAX_VARIABLE = 100_000_000
"""The largest variable id, in a clause or in a header."""

MAX_TOTAL_WEIGHT = 2**63 - 1
"""The sum of the weights of an optimisation problem."""

MAX_LINE_BYTES = 256 * 2**20
"""The longest line of an input file. A reader holds a whole line in memory."""

MAX_INPUT_BYTES = 32 * 2**30
"""The size of an input file after decompression."""
