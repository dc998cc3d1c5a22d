"""Results and progress as they are shown in a terminal."""
