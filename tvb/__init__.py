"""Two-vertex bottlenecks of a digraph."""
