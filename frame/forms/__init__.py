"""The forms that a frame can have. Each declares its variables, builds a topology and places its nodes."""
