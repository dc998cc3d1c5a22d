"""Assessing designs: a population at a time in a compiled kernel, or one in full for a result."""
