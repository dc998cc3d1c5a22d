"""Search algorithms, for any problem."""
