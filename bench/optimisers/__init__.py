"""The suites of the optimisers: MaxSAT and hitting sets, beside RC2 and SCIP."""
