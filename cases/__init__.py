"""The example cases, and their JSON Schema."""
