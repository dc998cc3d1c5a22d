"""Section properties that no design code changes."""
