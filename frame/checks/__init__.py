"""Every check of a frame. Importing this package registers them, in the order in which results list them."""

# isort: off
from coldframe.frame.checks import members, paper, deflections, between_frames, stability, joints  # noqa: F401
from coldframe.frame.checks import holes, restraints, brackets, bases, dimensions  # noqa: F401
