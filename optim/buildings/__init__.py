"""The search for the lightest building."""
