"""Two solvers for one model: OpenSeesPy for results, and direct stiffness for the search."""
