"""Saving a set of files, whole or not at all."""
