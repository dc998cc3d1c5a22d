"""The frame's geometry: defaults that follow from the building's size, and whether it can be built at all."""

import math
from collections.abc import Iterator
from itertools import product

from coldframe.frame.forms.knee import Knee, knee_of
from coldframe.frame.model.rules import SHORTEST_ELEMENT
from coldframe.reading.case.bases import BASES
from coldframe.reading.case.fields import Range, ends
from coldframe.reading.case.schema import Case, FrameKeys, KneeKeys
from coldframe.reading.convert import bay_counts, millimetres

DEFAULT_BAYS = 10
SNAP = 0.01  # how far a spacing may be from a whole division, or a knee's length from its depth and angle
CLEAR_SHARE, DOOR_HEIGHT, KNEE_ROOM = 0.6, 2.1, 0.9
LEAST_KNEE_DEPTH = 0.3
KNEE_ANGLES = Range(20.0, 70.0)


def settle_frame(case: Case, warnings: list[str]) -> Case:
    basis, frame = BASES[case.basis], case.frame
    defaults = {key: getattr(basis, key) for key in ("pitch_deg", "spacing_m")}
    frame = frame.model_copy(update={k: v for k, v in defaults.items() if k not in frame.model_fields_set})
    if basis.whole_building:
        frame = _with_clear_height(case, _in_whole_bays(case, frame, warnings))
    frame = frame.model_copy(update={"knee": _two_of_three(case, frame)})
    _check_knee(case, frame)
    return case.model_copy(update={"frame": frame})


def _in_whole_bays(case: Case, frame: FrameKeys, warnings: list[str]) -> FrameKeys:
    length, spacing = frame.length_m, frame.spacing_m
    if length is None:
        if isinstance(spacing, Range):
            raise case.error("frame.length_m", "is required, to divide the building into whole bays")
        length = round(DEFAULT_BAYS * spacing, 9)
        warnings.append(f"frame.length_m is not given: taken as {DEFAULT_BAYS} bays, {length:g} m")
    if not bay_counts(length, spacing):
        if "spacing_m" not in case.frame.model_fields_set:
            spacing = length  # too short for two bays
        elif isinstance(spacing, Range):
            cause = f"no whole number of bays in {length:g} m is {spacing.min:g} to {spacing.max:g} m wide"
            raise case.error("frame.spacing_m", f"{cause}; {_nearest_spacings(length, spacing.min)}")
        else:
            bays = max(1, round(length / spacing))
            if abs(length / bays - spacing) > SNAP * length / bays * (1 + 1e-9):
                cause = f"{spacing:g} m does not divide the length of {length:g} m into whole bays"
                raise case.error("frame.spacing_m", f"{cause}; {_nearest_spacings(length, spacing)}")
            if abs(length / bays - spacing) > 1e-3:
                warnings.append(f"frame.spacing_m: {spacing:g} m is taken as {_division(length, bays)}")
            spacing = length / bays
    return frame.model_copy(update={"length_m": length, "spacing_m": spacing})


def _nearest_spacings(length: float, spacing: float) -> str:
    fewer = max(1, math.floor(length / spacing))
    return f"the nearest that work are {_division(length, fewer + 1)} and {_division(length, fewer)}"


def _division(length: float, bays: int) -> str:
    return f"{round(length / bays, 3):g} m ({bays} bay{'s' if bays > 1 else ''})"


def _with_clear_height(case: Case, frame: FrameKeys) -> FrameKeys:
    eaves, clear = frame.eaves_height_m, frame.clear_height_m
    if clear is None:
        has_room_for_a_door = eaves - DOOR_HEIGHT >= KNEE_ROOM - 1e-9
        clear = round(max(CLEAR_SHARE * eaves, DOOR_HEIGHT if has_room_for_a_door else 0.0), 3)
    is_fixed = sum(isinstance(value, float) for _, value in frame.knee) >= 2
    if not is_fixed and millimetres(eaves - clear) < SHORTEST_ELEMENT:
        cause = f"{clear:g} m leaves no room for a knee brace under eaves {eaves:g} m high"
        raise case.error("frame.clear_height_m", cause)
    if clear >= eaves:
        raise case.error("frame.clear_height_m", f"{clear:g} m is not below the eaves, at {eaves:g} m")
    return frame.model_copy(update={"clear_height_m": clear})


def _two_of_three(case: Case, frame: FrameKeys) -> KneeKeys:
    knee = frame.knee
    given = sum(value is not None for _, value in knee)
    if given == 3:
        _check_agreement(case, frame)
        return knee.model_copy(update={"length_m": None})
    if given < 2 and knee.depth_m is None:
        eaves, clear = frame.eaves_height_m, frame.clear_height_m
        deepest = round(eaves / 2 if clear is None else eaves - clear, 3)
        least = LEAST_KNEE_DEPTH if deepest >= 1.5 * LEAST_KNEE_DEPTH else SHORTEST_ELEMENT / 1e3
        knee = knee.model_copy(update={"depth_m": Range(least, deepest) if least < deepest else deepest})
    if knee.angle_deg is None and knee.length_m is None:
        knee = knee.model_copy(update={"angle_deg": KNEE_ANGLES})
    return knee


def _check_agreement(case: Case, frame: FrameKeys) -> None:
    pitch, depth, angle, length = frame.pitch_deg, *(value for _, value in frame.knee)
    cause = "give two of depth_m, angle_deg and length_m, as the third follows from them"
    if not any(isinstance(value, Range) for value in (pitch, depth, angle, length)):
        follows = knee_of(ends(pitch).min, depth, angle, 0.0).length
        if abs(follows - length) <= SNAP * length:
            return
        if follows < frame.span_m:
            cause += f": this depth and angle make it {follows:.3f} m long, not {length:g} m"
    raise case.error("frame.knee", f"{cause} (to drop one with --set, make it null)")


def _check_knee(case: Case, frame: FrameKeys) -> None:
    """A fixed knee that comes too low is not bad input: that frame fails its check of headroom."""
    knee, eaves, clear = frame.knee, frame.eaves_height_m, frame.clear_height_m
    is_searched = any(isinstance(value, Range) for _, value in knee)
    room = millimetres(eaves - clear) if is_searched and clear is not None else math.inf
    shallowest = math.inf
    for brace in _knees(frame):
        if _misfit(frame, brace) == 0:
            shallowest = min(shallowest, brace.depth)
            if shallowest <= room + 1e-6:
                return
    if shallowest < math.inf:
        default = "" if case.frame.clear_height_m is not None else " (the default)"
        raise case.error(
            "frame.clear_height_m",
            f"{clear:g} m{default} leaves {room / 1e3:g} m for the knee brace, but frame.knee needs at least "
            f"{shallowest / 1e3:.2f} m; lower one of them",
        )
    nearest = min(_knees(frame), key=lambda brace: _misfit(frame, brace))
    which = "no knee brace in these ranges fits" if is_searched else "the knee brace does not fit"
    raise case.error("frame.knee", f"{which}: {_why_not(frame, nearest)}")


def _knees(frame: FrameKeys) -> Iterator[Knee]:
    """A grid over the ranges, fine enough to find any part of them that a search could."""
    knee = frame.knee
    room = frame.eaves_height_m - (frame.clear_height_m or 0.0)
    depths = _steps(knee.depth_m, 40, also=(SHORTEST_ELEMENT / 1e3, room))
    angles, lengths = _steps(knee.angle_deg, 40), _steps(knee.length_m, 40)
    for pitch, depth, angle, length in product(_steps(frame.pitch_deg, 4), depths, angles, lengths):
        yield knee_of(pitch, millimetres(depth), angle, millimetres(length))


def _steps(value: float | Range | None, count: int, also: tuple[float, ...] = ()) -> list[float]:
    if not isinstance(value, Range):
        return [value or 0.0]
    steps = [value.min * (value.max / value.min) ** (step / count) for step in range(count)]
    return [*steps, value.max, *(extra for extra in also if value.min < extra < value.max)]


def _members(frame: FrameKeys, brace: Knee) -> tuple[float, float]:
    """The lengths of the column and the rafter."""
    return millimetres(frame.eaves_height_m), millimetres(frame.span_m) / 2 / math.cos(brace.pitch)


def _misfit(frame: FrameKeys, brace: Knee) -> float:
    """By how many mm the brace misses the column or the rafter; 0 if it fits."""
    column, rafter = _members(frame, brace)
    return max(
        0.0, SHORTEST_ELEMENT - min(column - brace.depth, brace.depth, brace.reach, rafter - brace.reach)
    )


def _why_not(frame: FrameKeys, brace: Knee) -> str:
    column, rafter = _members(frame, brace)
    depth, length, margin = brace.depth / 1e3, brace.length / 1e3, SHORTEST_ELEMENT / 1e3
    if brace.angle + brace.pitch >= math.pi / 2 - 1e-9:
        return "it never meets the rafter, as its angle and the pitch add up to 90° or more"
    if brace.depth > column - SHORTEST_ELEMENT:
        return f"it comes {depth:.3g} m down a column that is {column / 1e3:g} m high"
    if brace.reach > rafter - SHORTEST_ELEMENT:
        return f"it reaches {brace.reach / 1e3:.3g} m up a rafter that is {rafter / 1e3:.3g} m long"
    if brace.reach < SHORTEST_ELEMENT and length <= depth:
        return f"a brace {length:.3g} m long cannot reach the rafter from {depth:.3g} m down the column"
    return f"each of its ends must be at least {margin:g} m from the eaves"
