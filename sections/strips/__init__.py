"""Elastic buckling by finite strips, and the Direct Strength Method."""
