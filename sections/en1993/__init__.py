"""The rules of EN 1993, a plain function for each clause."""
