"""Conflicts as Python objects, and users' own learning schemes. `cdcl` exports the names."""
