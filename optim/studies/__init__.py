"""Searches over many frames: trade-offs, and which sections to stock."""
