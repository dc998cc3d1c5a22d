"""Rules that run as plain Python, print their own working, and compile into kernels."""
