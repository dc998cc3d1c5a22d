"""Which shapes can be made, and which of those EN 1993-1-3 lets one calculate."""

import math

from coldframe.sections.errors import SectionError
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import (
    Shape,
    design_thickness,
    flange_of,
    fold_extent,
    fold_length,
    gap_between,
    inner_radius,
    midline,
    plate_width,
    plates_between,
    turn,
    web_of,
)
from coldframe.sections.steel import Material, Steel

TOLERANCE = 1e-9  # a 19 mm lip on a 95 mm flange is on the limit, not past it
UNLIMITED = 1e9
# The rules credit even a vanishing groove with holding the plate, which finite strips do not bear out.
LEAST_GROOVE = 4.0

POSSIBLE, BAD_NUMBER, NO_CORE, BAD_ANGLE, NO_PLATE, NO_ROOM, TIGHT_FOLDS, CROSSING = range(8)
FAULTS = {
    BAD_NUMBER: "its dimensions must be finite and above zero, with at most two web stiffeners",
    NO_CORE: "its coating is as thick as the sheet",
    BAD_ANGLE: "the lip's angle must lie between 20° and 170°, and the fold's between 95° and 175°",
    NO_PLATE: "the sheet is too thick for its depth, width or lips",
    NO_ROOM: "its stiffeners or folds do not fit into the web or flange",
    TIGHT_FOLDS: "a lip, stiffener or flat is too short for the radius of the folds at its ends",
    CROSSING: "its plates touch or cross",
}

# In the order of `limited_values`.
LIMITS = (
    ("the core thickness in mm", "EN 1993-1-3 3.2.4"),
    ("depth/thickness", "EN 1993-1-3 Table 5.1"),
    ("width/thickness", "EN 1993-1-3 Table 5.1"),
    ("the bottom flange's width/thickness", "EN 1993-1-3 Table 5.1"),
    ("lip/thickness", "EN 1993-1-3 Table 5.1"),
    ("the bottom lip/thickness", "EN 1993-1-3 Table 5.1"),
    ("return lip/thickness", "EN 1993-1-3 Table 5.1"),
    ("lip/width", "EN 1993-1-3 Eq. 5.2a"),
    ("the bottom lip/width", "EN 1993-1-3 Eq. 5.2a"),
    ("return lip/width", "EN 1993-1-3 Eq. 5.2b"),
    ("return lip/the bottom flange's width", "EN 1993-1-3 Eq. 5.2b"),
    ("the lip's angle in degrees", "EN 1993-1-3 5.5.3.2(1)"),
    ("the corners' inner radius in mm", "EN 1993-1-3 5.1(6)"),
    ("the web stiffener's leg/thickness", "a shallower groove does not stiffen"),
    ("the flange stiffener's leg/thickness", "a shallower groove does not stiffen"),
)
NO_FOLD_RULE = "EN 1993-1-3 has no rule for a folded flange: `coldframe shell` can analyse it"


@jitable
def limited_values(shape: Shape, material: Material) -> tuple[tuple[float, float, float], ...]:
    """Each limited quantity with its least and greatest value. Ratios take the design thickness."""
    t = design_thickness(shape.thickness, material)
    b, c, d = shape.width, shape.lip, shape.return_lip
    b2 = shape.bottom_width if shape.bottom_width > 0 else b
    c2 = shape.bottom_lip if shape.bottom_lip > 0 else c
    widest, longest, least_return = (90.0, 60.0, 0.1) if d > 0 else (60.0, 50.0, 0.0)
    return (
        (shape.thickness - material.coating, 0.45, 15.0),
        (shape.depth / t, 0.0, 500.0),
        (b / t, 0.0, widest),
        (b2 / t, 0.0, widest if b2 != b else UNLIMITED),
        (c / t, 0.0, longest),
        (c2 / t, 0.0, longest if c2 != c else UNLIMITED),
        (d / t, 0.0, 50.0),
        (c / b, 0.2, 0.6),
        (c2 / b2, 0.2, 0.6) if b2 != b or c2 != c else (0.0, 0.0, UNLIMITED),
        (d / b, least_return, 0.3),
        (d / b2, least_return, 0.3) if b2 != b else (0.0, 0.0, UNLIMITED),
        (shape.lip_angle, 45.0, 135.0),
        (inner_radius(shape, material), 0.0, 0.04 * t * material.E / material.fy),
        (shape.web_stiffener / t, LEAST_GROOVE if shape.web_stiffener > 0 else 0.0, UNLIMITED),
        (shape.flange_stiffener / t, LEAST_GROOVE if shape.flange_stiffener > 0 else 0.0, UNLIMITED),
    )


@jitable
def excess(value: float, least: float, greatest: float) -> float:
    """How far a value lies outside its limits, as a share of the limit."""
    if value < least * (1 - TOLERANCE):
        return 1 - value / least
    if value > greatest * (1 + TOLERANCE):
        return value / greatest - 1
    return 0.0


@jitable
def shape_fault(shape: Shape, material: Material) -> int:
    """POSSIBLE, or the key in FAULTS of the first reason why this shape cannot be made."""
    for value in shape:
        if not 0 <= value < UNLIMITED:
            return BAD_NUMBER
    count = shape.web_stiffeners
    if shape.thickness == 0 or (count != 0 and count != 1 and count != 2):
        return BAD_NUMBER
    if shape.thickness <= material.coating:
        return NO_CORE
    if not (20 <= shape.lip_angle <= 170 and 95 <= shape.fold_angle <= 175):
        return BAD_ANGLE
    t = shape.thickness
    top, bottom, web = flange_of(shape, 1.0), flange_of(shape, -1.0), web_of(shape)
    width = min(top.width, bottom.width)
    if min(min(top.lip, bottom.lip), min(width, web.height)) < t / 2 or 0 < shape.return_lip < t:
        return NO_PLATE
    across, down = fold_extent(shape)
    flat = min(width - across - top.groove, web.height - 2 * down)
    if web.grooves > 0:
        flat = min(flat, min(web.offset, web.height - web.offset) - web.groove / 2 - down)
    if web.grooves == 2:
        flat = min(flat, web.height - 2 * web.offset - web.groove)
    if flat < t:
        return NO_ROOM
    return _fold_fault(shape, material)


@jitable
def _fold_fault(shape: Shape, material: Material) -> int:
    plates = plates_between(midline(shape), shape.thickness)
    before = 0.0
    for i in range(len(plates)):
        after = fold_length(shape, material, turn(plates[i], plates[i + 1])) if i + 1 < len(plates) else 0.0
        if before + after > plate_width(plates[i]) * (1 + TOLERANCE) or plate_width(plates[i]) < 1e-3:
            return TIGHT_FOLDS
        before = after
    for i in range(len(plates)):
        for j in range(i + 2, len(plates)):
            if gap_between(plates[i], plates[j]) < shape.thickness * (1 - TOLERANCE):
                return CROSSING
    return POSSIBLE


@jitable
def violation(shape: Shape, material: Material) -> float:
    """Zero for a section that may be calculated; otherwise it grows with the distance from the limits."""
    fault = shape_fault(shape, material)
    if fault in (BAD_NUMBER, NO_CORE, NO_PLATE):
        return 10.0
    total = 0.0 if fault == POSSIBLE and shape.fold == 0 else 1.0
    for value, least, greatest in limited_values(shape, material):
        total += excess(value, least, greatest)
    return total


def shape_faults(channel: Channel, steel: Steel) -> list[str]:
    """Why this shape cannot be made, whatever the design rules say. Empty if it can."""
    fault = shape_fault(channel.as_row(), steel.material)
    return [] if fault == POSSIBLE else [f"the shape is impossible: {FAULTS[fault]}"]


def limit_breaches(channel: Channel, steel: Steel) -> list[str]:
    """Why EN 1993-1-3's design by calculation does not cover this section. Empty if it does."""
    breaches = shape_faults(channel, steel)
    shape, material = channel.as_row(), steel.material
    if shape_fault(shape, material) in (BAD_NUMBER, NO_CORE, NO_PLATE):
        return breaches
    if channel.fold:
        return [*breaches, NO_FOLD_RULE]
    for (what, source), (value, least, greatest) in zip(LIMITS, limited_values(shape, material), strict=True):
        if excess(value, least, greatest):
            side, limit = ("below", least) if value < least else ("above", greatest)
            digits = 6 if math.isclose(value, limit, rel_tol=0.01) else 3
            breaches.append(f"{what} is {value:.{digits}g}, {side} the limit of {limit:.3g} ({source})")
    return breaches


def frame_breaches(channel: Channel, steel: Steel) -> list[str]:
    """`limit_breaches`, and what a frame needs besides. Stiffeners point inwards, so webs always meet."""
    breaches = limit_breaches(channel, steel)
    if not channel.is_symmetric:
        breaches.append("a frame's moments reverse, so its sections must be the same either way up")
    return breaches


def require_within_limits(channel: Channel, steel: Steel) -> None:
    """Raise SectionError with every breach."""
    if breaches := limit_breaches(channel, steel):
        raise SectionError(f"section {channel.label}: {'; '.join(breaches)}")
