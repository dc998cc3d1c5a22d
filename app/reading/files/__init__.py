"""Text, tables and YAML as people write them."""
