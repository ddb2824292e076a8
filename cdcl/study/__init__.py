"""Experiments over learning schemes, instances and seeds."""
