"""The content of result.json, format 1. Keys carry their units."""

import math
from collections.abc import Sequence
from importlib.metadata import version

from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import FrameResult
from coldframe.reading.case.schema import Case
from coldframe.results.gable_sway import gable_warnings, sway_figures
from coldframe.results.joints_data import joints_data
from coldframe.results.search import SearchRecord
from coldframe.results.summary import FORMAT, noun
from coldframe.results.summary import Data as Data
from coldframe.results.verdict import LEFT_OUT, Judged, precedence
from coldframe.results.wording import WORDING

# The weights' rows, by their pieces' part. Those of the first release keep their places.
_FITTINGS = {"bracket": "brackets", "fasteners": "bolts", "stay": "stays"}
_LATER_FITTINGS = {"cleat": "cleats", "packer": "packers", "base plate": "base plates"}


def _metres(mm: float) -> float:
    return round(float(mm) / 1e3, 3)


def _rounded(value: float, digits: int = 4) -> float:
    return round(float(value), digits) + 0.0  # never -0.0


def _rounded_up(utilisation: float) -> float:
    """So that a check that fails never reads 1.0."""
    return math.ceil(utilisation * 1e6) / 1e6


def design_data(frame: FrameResult, case: Case, forces_hold: bool = True) -> Data:
    data: Data = {}
    for key, value in frame.variables.items():
        group, _, name = key.rpartition(".")
        (data.setdefault(group, {}) if group else data)[name] = value
    data["sections"] = {name: channel.to_dict() for name, channel in frame.sections.items()}
    return (
        data | _building_design(frame, case) | joints_data(frame, case, forces_hold) if frame.bays else data
    )


def _building_design(frame: FrameResult, case: Case) -> Data:
    members = {slot: own[0] for slot, own in frame.slots.items()}
    plates = {  # the thickest of each kind
        f"{bolting.gusset}_bracket_thickness_mm".lstrip("_"): float(bolting.thickness)
        for bolting in sorted(frame.boltings, key=lambda bolting: (bolting.gusset, bolting.thickness))
    }
    data: Data = {
        "bays": len(frame.bays),
        "bays_m": [round(bay / 1e3, 9) for bay in frame.bays],
        "bolts": {
            "size": case.joints.bolt,
            "class": case.joints.bolt_class,
            "hole_mm": frame.rules.hole_diameter,
            **plates,
            "groups": {
                b.group: {"rows": b.rows, "columns": b.columns, "length_mm": b.length, "gauge_mm": b.gauge}
                for b in frame.boltings
            },
        },
        "connectors": {
            slot: {
                "count": member.connectors,
                "widest_spacing_m": _metres(member.connector_spacing),
                "kind": case.joints.connectors,
            }
            for slot, member in members.items()
        },
        "stays": {
            f"{slot}_m": [_metres(at) for at in member.stays]
            for slot, member in members.items()
            if member.role != "strut"
        },
    }
    for lines in frame.lines:  # where several slots carry them, the first is described
        described = {
            "section": lines.channel.to_dict(),
            "lines": sum(one.total for one in frame.lines if one.name == lines.name),
            "positions_m": [_metres(at) for at in members[lines.slot].restraints],
            "checked_width_m": _metres(lines.width),
        }
        data.setdefault(f"{lines.name}s", described)
    return data


def deflection_key(name: str) -> str:
    return f"{name.replace(' ', '_')}_mm"


def _envelope(frame: FrameResult, found: Judged) -> Data:
    data: Data = {}
    for slot, members in frame.slots.items():
        forces = [member.forces[frame.rows("uls")] for member in members]
        data[slot] = {
            "moment_kNm": _rounded(max(member.peak_moment for member in members) / 1e6),
            "compression_kN": _rounded(max(0, *(-own[..., 0].min() for own in forces)) / 1e3),
            "tension_kN": _rounded(max(0, *(own[..., 0].max() for own in forces)) / 1e3),
            "shear_kN": _rounded(max(abs(own[..., 1]).max() for own in forces) / 1e3),
        }
        if not found.forces_hold:
            data[slot] = dict.fromkeys(data[slot])
    for name in dict.fromkeys(one.name for one in frame.deflections):
        greatest = max(one.elastic + one.slip for one in frame.deflections if one.name == name)
        data[deflection_key(name)] = _rounded(greatest) if found.deflections_hold else None
    for key, sway in sway_figures(frame).items():
        data[key] = _rounded(sway) if found.deflections_hold else None
    return data | {"alpha_cr": _rounded(frame.alpha_cr) if math.isfinite(frame.alpha_cr) else None}


def _mass(frame: FrameResult, *parts: str) -> float:
    return math.fsum(piece.mass for piece in frame.pieces if piece.part in parts)


def _sizes(frame: FrameResult, case: Case, part: str) -> str:
    """What a row of the weights is made of."""
    sections = dict.fromkeys(piece.section for piece in frame.pieces if piece.part == part)
    if part == "fasteners":
        return ", ".join(f"{section}s" for section in sections)
    if part not in _FITTINGS | _LATER_FITTINGS:
        return ", ".join(sections)
    return f"{case.joints.plate_grade} {'angle' if part in ('stay', 'cleat') else 'plate'}"


def _weights(frame: FrameResult, case: Case) -> list[Data]:
    """Each part's pieces: for one frame and its bay, and for the whole building where there is one."""
    rules, frames = frame.rules, len(frame.bays) + 1
    bay, floor = rules.span * frame.design.layout.spacing / 1e6, rules.span * rules.length / 1e6
    rows, carried = [], dict.fromkeys(lines.name for lines in frame.lines)
    fittings = _FITTINGS | _LATER_FITTINGS
    for part in [*frame.slots, *((*_FITTINGS, *carried, *_LATER_FITTINGS) if frame.bays else ())]:
        kg, is_member = _mass(frame, part), part in frame.slots
        row = {
            "part": fittings.get(part, f"{noun(part)}s"),
            "section": _sizes(frame, case, part),
            "frame_kg": _rounded(kg / frames) if is_member or part in fittings else None,
            "frame_kg_m2": _rounded(kg / frames / bay) if is_member else None,
        }
        if frame.bays:
            row |= {"building_kg": _rounded(kg), "building_kg_m2": _rounded(kg / floor)}
        rows.append(row)
    return rows


def piece_rows(frame: FrameResult) -> list[Data]:
    """The rows of pieces.csv."""
    return [
        {
            "mark": piece.mark,
            "part": piece.part,
            "section": piece.section,
            **{
                f"{axis}{number}_m": _rounded(mm / 1e3, 6)
                for number, end in enumerate((piece.start, piece.end), 1)
                for axis, mm in zip("xyz", end, strict=True)
            },
            "mass_kg": _rounded(piece.mass, 6),
            "cut_length_mm": None if piece.cut_length is None else round(piece.cut_length),
            "bolts": piece.bolts or None,
            "use": piece.use,
        }
        for piece in frame.pieces
    ]


def _reactions(frame: FrameResult) -> list[Data]:
    return [
        {
            "load_case": case.name,
            "base": side,
            "horizontal_kN": _rounded(x / 1e3),
            "vertical_kN": _rounded(y / 1e3),
            "moment_kNm": _rounded(moment / 1e6),
        }
        for case in frame.load_cases
        for side, x, y, moment in case.reactions
    ]


def _actions(frame: FrameResult) -> Data:
    return {
        "permanent_kN_m2": _rounded(frame.rules.permanent * 1e3),
        "services_kN_m2": _rounded(frame.rules.services * 1e3),
        "imposed_kN_m2": _rounded(frame.actions.imposed * 1e3),
        "snow_kN_m2": _rounded(frame.actions.snow * 1e3),
        "peak_pressure_kN_m2": _rounded(frame.actions.peak_pressure * 1e3),
        "sway_imperfection": _rounded(frame.lean, 6),
        "ultimate_combinations": len(frame.rows("uls")),
        "service_combinations": len(frame.rows("sls")),
    }


def search_data(search: SearchRecord, final: float) -> Data:
    """Objectives are in kg/m² (of the building, where there is one), or in cost if the case gives rates."""
    passing = [objective for objective in search.runs if objective is not None]
    return {
        "candidates": search.candidates,
        "runs": [objective and round(objective, 4) for objective in search.runs],
        "spread": round(max(passing) / min(passing) - 1, 4) if passing else None,
        "final": round(final, 4),
        "on_bounds": dict(search.on_bounds),
        "finalists_rejected": search.rejected,
        "interrupted": search.interrupted,
    }


def check_data(check: Check) -> Data:
    return {
        "name": check.name,
        "clause": check.clause,
        "member": check.member,
        "combination": check.combination,
        "utilisation": _rounded_up(check.utilisation),
        "where": check.where,
    }


def result_data(case: Case, frame: FrameResult, found: Judged, solver: str, warnings: Sequence[str]) -> Data:
    """All but the advice, the second opinions and the search."""
    rules, wording, weights = frame.rules, WORDING[case.basis], _weights(frame, case)
    members = _mass(frame, *frame.slots) / (len(frame.bays) + 1)
    governing = check_data(max(found.checks, key=precedence))
    data: Data = {
        "format": FORMAT,
        "feasible": frame.passes and governing["utilisation"] <= 1,
        "weight_kg_m2": _rounded(members / (rules.span * frame.design.layout.spacing) * 1e6, 6),
    }
    if frame.bays:
        mass = sum(row["building_kg"] for row in weights)
        data |= {
            "building_kg_m2": _rounded(mass / (rules.span * rules.length) * 1e6, 6),
            "building_tonnes": _rounded(mass / 1e3),
        }
    if case.rates is not None:
        data["cost_per_m2"] = _rounded(frame.objective, 6)
    skipped = [] if rules.check_deflections else ["deflections: limit_states leaves out sls"]
    skipped += [LEFT_OUT] if found.void else []
    return data | {
        "utilisation": governing["utilisation"],
        "governing": governing,
        "verified_by": solver,
        "caveat": wording.caveat,
        "design": design_data(frame, case, found.forces_hold),
        "weights": weights,
        "checks": [check_data(check) for check in found.checks],
        "requirements": [
            {
                "name": r.kind.name,
                "clause": r.kind.clause,
                "member": r.member,
                "needed_mm": _rounded(r.needed, 2),
                "provided_mm": _rounded(r.provided, 2),
            }
            for r in frame.requirements
        ],
        "envelope": _envelope(frame, found),
        "actions": _actions(frame),
        "reactions": _reactions(frame),
        "not_checked": [*skipped, *wording.not_checked],
        "notes": [
            *frame.actions.notes,
            *(note.format(**rules._asdict() | {"fittings": frame.fittings}) for note in wording.notes),
        ],
        "warnings": [*case.warnings, *warnings, *(gable_warnings(frame) if found.deflections_hold else ())],
        "case": case.to_dict() | {"version": version("coldframe")},
    }
