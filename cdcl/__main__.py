"""`python -m cdcl` is the `cdcl` command."""

import sys

from cdcl.cli import main

if __name__ == "__main__":
    sys.exit(main())
