"""The rules for bolts, brackets, bases, stays and cleats."""
