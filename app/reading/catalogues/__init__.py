"""Suppliers' lists of sections."""
