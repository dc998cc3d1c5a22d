"""Running many long tasks in other processes or on a cluster."""
