"""The parts of a building. Each gives its mass and lists its pieces."""
