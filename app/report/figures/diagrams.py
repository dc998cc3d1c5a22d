"""Forces and deflections drawn on the frame, from the analysis that the checks rest on."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from coldframe.exports.outlines import size_of
from coldframe.frame.results.frame import Floats, FrameResult, Member
from coldframe.report.figures import charts
from coldframe.report.figures.canvas import BLUE, GREEN, INK, ORANGE, PALE, RED, FrameCanvas
from coldframe.report.notation import fixed
from coldframe.results.calculation import Calculation

AXIAL, SHEAR, MOMENT = range(3)  # in a member's forces
ORIGINS = {"column": "above the base", "rafter": "from the eaves"}  # of positions, by a member's role
ROOM = (225.0, 125.0)
TALLEST = 24.0  # pixels, of the greatest value
SMALLEST_LABELLED = 0.04  # of the greatest value


class Figure(NamedTuple):
    title: str
    svg: Markup
    note: str = ""


def frame_canvas(frame: FrameResult, title: str, room: tuple[float, float], colour: str = INK) -> FrameCanvas:
    """With the centre lines drawn."""
    canvas = FrameCanvas(title, size_of(frame), room)
    for member in frame.members:
        canvas.line(canvas.along((member.start, member.end)), colour, 1.2)
    return canvas


def _values(member: Member, rows: list[int], force: int) -> tuple[Floats, Floats]:
    """Positions along a member, and the force [row, position]. A strut has one in its middle for a label."""
    values = member.forces[rows, :, force]
    if member.role == "strut":
        return np.linspace(0, member.length, 3), np.repeat(values[:, :1], 3, axis=1)
    return member.stations, values


def _curves(
    member: Member, alike: list[Member], rows: list[int], force: int
) -> Iterator[tuple[Floats, str, tuple[int, ...]]]:
    """What is drawn on one member of a slot, in which colour, and the signs of the peaks to label."""
    if len(rows) == 1:
        yield _values(member, rows, force)[1][0], BLUE, (1, -1)
        return
    values = np.concatenate([_values(one, rows, force)[1] for one in alike])
    for sign, colour, labelled in ((1, BLUE, member is alike[0]), (-1, ORANGE, member is alike[-1])):
        if labelled or force != AXIAL:  # several members' bands, both ways, would hide one another
            yield sign * np.maximum(sign * values, 0).max(axis=0), colour, (sign,) * labelled


def _force_svg(frame: FrameResult, title: str, rows: list[int], force: int) -> Markup:
    """One row as it is, or the envelope of several, whichever way the wind blows."""
    canvas = frame_canvas(frame, title, ROOM)
    members = [member for member in frame.members if force == AXIAL or member.role != "strut"]
    greatest = max(float(np.abs(member.forces[rows, :, force]).max()) for member in members) or 1.0
    for member in members:
        positions, strut = _values(member, rows, force)[0], member.role == "strut"
        feet = canvas.along(map(member.at, positions))
        for own, colour, labelled in _curves(member, frame.slots[member.slot], rows, force):
            offsets = {MOMENT: -own, SHEAR: own, AXIAL: np.abs(own) * (-0.7 if strut else 0.7)}[force]
            tips = canvas.along(map(member.at, positions, offsets * TALLEST / canvas.scale / greatest))
            canvas.line([feet[0], *tips, feet[-1]], colour, 0.8, fill=f"{colour}26")
            for sign in labelled:
                peak = 1 if strut else int((sign * own).argmax())
                if sign * own[peak] > SMALLEST_LABELLED * greatest:
                    away = tips[peak][0] - feet[peak][0], tips[peak][1] - feet[peak][1]
                    value = own[peak] / (1e6 if force == MOMENT else 1e3)
                    canvas.label(tips[peak], away, fixed(value, 1), colour)
    _same_size(canvas, frame)
    return canvas.svg()


def _same_size(canvas: FrameCanvas, frame: FrameResult) -> None:
    span, ridge = canvas.at(size_of(frame))
    canvas.include((-52, -8), (span + 52, ridge + TALLEST + 6))


def _deflected_svg(frame: FrameResult, title: str, row: int) -> Markup:
    canvas, tips = frame_canvas(frame, title, ROOM, PALE), {}
    factor = TALLEST / canvas.scale / (max(float(np.abs(m.moves[row]).max()) for m in frame.members) or 1.0)
    for member in frame.members:
        points = canvas.along(
            np.array([member.at(at) for at in member.stations]) + factor * member.moves[row]
        )
        canvas.line(points, BLUE, 1.5)
        tips[member] = points[-1]
    for limit in frame.deflections:
        for member in {member.end: member for member in frame.slots[limit.slot]}.values():
            (sway, rise), (x, y) = member.moves[row, -1], tips[member]
            if limit.measure == "sway":
                canvas.label((x, y), (-member.hand, 0.6), f"{'→' if sway > 0 else '←'} {abs(sway):.1f}", BLUE)
            elif limit.measure == "drop":
                above = x, max(y, canvas.scale * member.end[1]) + 3
                canvas.label(above, (0, 1), f"{'↑' if rise > 0 else '↓'} {abs(rise):.1f}", BLUE)
    _same_size(canvas, frame)
    return canvas.svg()


def force_figures(calculation: Calculation) -> list[Figure]:
    frame, ultimate = calculation.frame, calculation.frame.rows("uls")
    notes = "Greatest values are blue, and least orange.", "Tension is blue, and compression orange."
    if all(len(members) == 2 for members in frame.slots.values()):
        notes = (
            "Greatest values are written on the left, and least on the right.",
            "Tension is drawn on the left, and compression on the right.",
        )
    figures = [
        Figure(title, _force_svg(frame, title, ultimate, force), note)
        for title, force, note in (
            ("Moment envelope, kNm", MOMENT, "On the tension side; positive compresses the outer flange."),
            ("Shear envelope, kN", SHEAR, notes[0]),
            ("Axial force envelope, kN", AXIAL, notes[1]),
        )
    ]
    worst = max((c for c in calculation.checks if c.row in ultimate), key=lambda check: check.utilisation)
    title = "Moment in the governing ultimate combination, kNm"
    figures.append(Figure(title, _force_svg(frame, title, [worst.row or 0], MOMENT), worst.combination))
    for measure in ("sway", "drop"):
        if found := [one for one in frame.deflections if one.measure == measure]:
            most = max(found, key=lambda one: one.elastic + one.slip)
            title = f"Shape at the greatest {'sway' if measure == 'sway' else most.name}, mm"
            added = f". Slip adds {most.slip:.1f}\u00a0mm." if most.slip else ""
            note = frame.combinations[most.row].name + added
            figures.append(Figure(title, _deflected_svg(frame, title, most.row), note))
    return figures


def utilisation_figures(frame: FrameResult) -> list[Figure]:
    figures = []
    for member in (members[0] for members in frame.slots.values() if members[0].role != "strut"):
        metres = (member.stations / 1e3).tolist()
        section, buckling = member.utilisation.T.tolist()
        # A length's figure holds up to the stay that ends it, where the ledger has the worse of the two.
        steps = [(at, min(buckling[i : i + 2])) for i in range(len(metres) - 1) for at in metres[i : i + 2]]
        series = [
            charts.Series("cross-section", list(zip(metres, section, strict=True)), BLUE),
            charts.Series("buckling", steps, GREEN),
            charts.Series("limit", [(0.0, 1.0), (metres[-1], 1.0)], RED, dash="4 3"),
        ]
        if member.stays:
            stays = [(at / 1e3, 0.0) for at in member.stays]
            series.append(charts.Series("stay", stays, ORANGE, joined=False, dots=True))
        title = f"Utilisation along the {member.slot}"
        svg = charts.line_chart(title, f"m {ORIGINS[member.role]}", "", series, from_zero=True)
        figures.append(Figure(title, svg))
    return figures
