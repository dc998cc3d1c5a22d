"""Every check of a frame. Importing this package registers them, in the order in which results list them."""

# isort: off
from coldframe.frame.checks import members, paper, deflections, stability, joints, dimensions  # noqa: F401
