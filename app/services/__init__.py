"""What the commands and the Python interface do. Only these modules start a search."""
