"""The searches for the best section from a coil."""
