"""The sizes of a saved design's joints and fittings. What it does not hold is left to be sized."""

from coldframe.frame.model.fittings import FOOT_THICKNESSES, LONGEST_LIP, STAY_BOLTS, THICKEST_LIPPED
from coldframe.frame.model.joints import is_base
from coldframe.frame.model.topology import STRUT, Frame
from coldframe.frame.results.design import Details, Fittings
from coldframe.reading.saved import Saved
from coldframe.sections.en1993.joints.bases import ANCHOR_SIZES

MOST_BOLT_LINES = 20
THINNEST, THICKEST_BRACKET, THICKEST_ANGLE = 1.0, 100.0, 12.0  # mm


def _bolts(saved: Saved, group: str) -> tuple[int, int, int]:
    key = f"bolts.groups.{group}"
    rows, columns = (saved.count(f"{key}.{lines}", 2, MOST_BOLT_LINES) for lines in ("rows", "columns"))
    return rows, columns, saved.count(f"{key}.length_mm", 1, 100_000)


def _bracket(saved: Saved, name: str, is_gusset: bool) -> tuple[float, float]:
    """The first release saved only two thicknesses. A gusset's is in two keys, of which the lesser counts."""
    summary = f"bolts.{f'{name}_' * is_gusset}bracket_thickness_mm"
    if not saved.has("brackets"):
        return saved.size(summary, THINNEST, THICKEST_BRACKET), 0.0
    keys = f"brackets.{name}.thickness_mm", *[summary] * is_gusset
    thickness = min(saved.size(key, THINNEST, THICKEST_BRACKET) for key in keys)
    lip = saved.size(f"brackets.{name}.lip_mm", 0, LONGEST_LIP)
    if lip and thickness > THICKEST_LIPPED:
        raise saved.error(
            f"brackets.{name}.lip_mm", f"must be 0 on a bracket thicker than {THICKEST_LIPPED:g} mm"
        )
    return thickness, lip


def _base(saved: Saved, name: str) -> tuple[float, float]:
    key, sizes = f"brackets.{name}.anchors.size", {f"M{size:g}": size for size in ANCHOR_SIZES}
    if (anchor := saved.value(key, str)) not in sizes:
        raise saved.error(key, f"must be one of {', '.join(sizes)}")
    return saved.size(f"brackets.{name}.plate.thickness_mm", THINNEST, FOOT_THICKNESSES[-1]), sizes[anchor]


def _fittings(saved: Saved, bases: list[str], slots: list[str]) -> Fittings | None:
    if not any(map(saved.has, ("stay_legs", "cleats", *(f"brackets.{name}.plate" for name in bases)))):
        return None

    def thickness(key: str) -> float:
        return saved.size(f"{key}.thickness_mm", THINNEST, THICKEST_ANGLE)

    return Fittings(
        {name: _base(saved, name) for name in bases},
        {
            slot: (thickness(f"stay_legs.{slot}"), saved.count(f"stay_legs.{slot}.bolts", 1, max(STAY_BOLTS)))
            for slot in slots
        },
        {slot: thickness(f"cleats.{slot}") for slot in slots},
    )


def saved_details(saved: Saved, frame: Frame) -> Details | None:
    """`frame` gives the names to look for."""
    if not saved.has("bolts"):
        return None
    stayed = [slot.name for slot in frame.slots if slot.role != STRUT]
    struts = [slot.name for slot in frame.slots if slot.role == STRUT]
    bases = [frame.brackets[seat.bracket].name for seat in frame.seats if is_base(frame, seat)]
    positions = filter(saved.has, ("purlins.positions_m", "rails.positions_m"))
    return Details(
        {group.name: _bolts(saved, group.name) for group in frame.groups},
        {slot: tuple(1e3 * at for at in saved.distances(f"stays.{slot}_m")) for slot in stayed},
        {one.name: _bracket(saved, one.name, one.name in struts) for one in frame.brackets},
        _fittings(saved, bases, stayed),
        lines_at_nodes=any(saved.distances(key)[:1] == [0] for key in positions),
    )
