"""Finished results, as immutable values for the writers."""
