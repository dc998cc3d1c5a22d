"""A frame as data: its topology, its mesh and its loads. Nothing here knows which form it has."""
