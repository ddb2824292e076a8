"""The cycles suite: native cycle propagation beside three other ways to demand acyclicity."""
