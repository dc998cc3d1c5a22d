"""The report's drawings and charts."""
