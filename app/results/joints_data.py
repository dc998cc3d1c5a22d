"""The keys of a result's `design` that give its brackets, bases, stays, cleats and packers."""

from collections.abc import Iterable

from coldframe.frame.results.frame import Base, FrameResult, Member
from coldframe.reading.case.schema import Case
from coldframe.results.plates import Plate, anchor_centres, distinct_plates
from coldframe.results.summary import Data
from coldframe.sections.shapes.geometry import Point


def _points(points: Iterable[Point], origin: Point = (0.0, 0.0)) -> list[list[float]]:
    return [[round(float(a - b), 1) + 0.0 for a, b in zip(point, origin, strict=True)] for point in points]


def _shape(plate: Plate, count: int) -> Data:
    return {
        "name": plate.name,
        "in_a_frame": count,
        "node_m": [round(float(mm) / 1e3, 3) for mm in plate.node],
        "mass_kg": round(float(plate.mass), 3),
        "outline_mm": _points(plate.outline, plate.node),
        "holes_mm": _points(plate.holes, plate.node),
    }


def _base(base: Base, bolt_class: str, forces_hold: bool) -> Data:
    return {
        "plate": {
            "length_mm": float(base.length),
            "width_mm": float(base.width),
            "thickness_mm": float(base.thickness),
            "weld_throat_mm": base.weld,
            "mass_kg": round(float(base.mass), 3),
        },
        "anchors": {
            "size": f"M{base.anchor:g}",
            "class": min(bolt_class, "8.8", key=float),
            "count": base.anchors,
            "positions_mm": _points(anchor_centres(base)),
            "tension_kN": round(base.tension / 1e3, 4) if forces_hold else None,
            "shear_kN": round(base.shear / 1e3, 4) if forces_hold else None,
        },
    }


def _brackets(frame: FrameResult, case: Case, forces_hold: bool) -> Data:
    data: Data = {}
    for plate, count in distinct_plates(frame):
        leg = plate.legs[0]
        sizes = {"thickness_mm": float(leg.thickness), "lip_mm": float(leg.lip)}
        own = data.setdefault(leg.bracket, sizes | {"grade": case.joints.plate_grade, "shapes": []})
        own["shapes"].append(_shape(plate, count))
        if plate.base:
            own |= _base(plate.base, case.joints.bolt_class, forces_hold)
    return data


def _pair(frame: FrameResult, member: Member) -> Data:
    """What stands between its webs decides each packer."""
    filled = {"connectors": 0.0} | {b.bracket: b.thickness for b in frame.boltings if b.member is member}
    if member.cleat:
        filled["cleats"] = 2 * member.cleat.thickness
    packers = {name: round(float(member.gap - t), 6) for name, t in filled.items() if t < member.gap}
    return {"gap_mm": float(member.gap), "packers_mm": packers}


def joints_data(frame: FrameResult, case: Case, forces_hold: bool) -> Data:
    members = {slot: own[0] for slot, own in frame.slots.items()}
    return {
        "brackets": _brackets(frame, case, forces_hold),
        "pairs": {slot: _pair(frame, member) for slot, member in members.items()},
        "stay_legs": {
            slot: {
                "width_mm": float(stay.width),
                "thickness_mm": float(stay.thickness),
                "length_mm": round(stay.length),
                "bolts": int(stay.bolts),
            }
            for slot, member in members.items()
            if (stay := member.stay)
        },
        "cleats": {
            slot: {
                "thickness_mm": float(cleat.thickness),
                "width_mm": float(cleat.width),
                "height_mm": float(cleat.height),
            }
            for slot, member in members.items()
            if (cleat := member.cleat)
        },
    }
