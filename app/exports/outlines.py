"""A result's members as shapes in elevation, in mm from the left base."""

from collections.abc import Iterator

from coldframe.frame.results.frame import FrameResult, Member
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Point


def size_of(frame: FrameResult) -> Point:
    """The width and the height of the centre lines."""
    xs, ys = zip(*(end for member in frame.members for end in (member.start, member.end)), strict=True)
    return max(xs), max(ys)


def rectangle(member: Member, start: float, end: float) -> list[Point]:
    """As deep as the member, over a part of its length."""
    half = member.channel.depth / 2
    return [member.at(*corner) for corner in ((start, -half), (end, -half), (end, half), (start, half))]


def carriers(frame: FrameResult) -> Iterator[tuple[Member, Channel]]:
    """Each member that carries purlins or rails, with their section."""
    return ((member, lines.channel) for lines in frame.lines for member in frame.slots[lines.slot])
