"""What a verified design is made of and how it behaves, as immutable values for the writers."""
