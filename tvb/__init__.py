"""Two-vertex bottlenecks of a digraph: every pair of vertices that separates a source from a sink.

`bottlenecks` finds them in linear time, and `tvb.testing` checks other implementations.
"""

from tvb._bottlenecks import Bottlenecks, Side, bottlenecks

__all__ = ["Bottlenecks", "Side", "bottlenecks"]
