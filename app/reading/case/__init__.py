"""A case's keys, their defaults, and the rules that join them."""
