"""The CDCL engine. Start reading at state.pxd, then search.pyx."""
