"""Step through a real run of the solver, on a page or in words. docs/explain.md is the manual.

    engine -> _stepper, _observer -> _recording -> _narrator -> _page, _text
                 (compiled)           (events)      (frames)

All facts are read from the compiled code. The Python here words them, and the page shows them.
"""

from cdcl.explain._digraph import explain_bottlenecks
from cdcl.explain._explain import explain
from cdcl.explain._explanation import Explanation
from cdcl.explain._frames import Step

__all__ = ["Explanation", "Step", "explain", "explain_bottlenecks"]
