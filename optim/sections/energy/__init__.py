"""The search for the shape that dissipates most energy."""
