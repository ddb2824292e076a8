"""Hypothesis runs seeded and quick; `--hypothesis-profile=thorough` searches longer, at random."""

from hypothesis import HealthCheck, settings

PATIENT = {"deadline": None, "database": None, "suppress_health_check": [HealthCheck.too_slow]}
settings.register_profile("quick", max_examples=100, derandomize=True, **PATIENT)
settings.register_profile("thorough", max_examples=5000, derandomize=False, **PATIENT)
settings.load_profile("quick")
