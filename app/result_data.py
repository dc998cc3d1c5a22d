"""The content of result.json, format 1. Keys carry their units."""

import math
from importlib.metadata import version
from typing import Any

import numpy as np

from coldframe.cases.schema import Case
from coldframe.equilibrium import LEFT_OUT, Judged, precedence
from coldframe.frame import ledger, workspace
from coldframe.frame.assessment import members_mass, peak_moment
from coldframe.frame.findings import Check, requirements, secondary_sections
from coldframe.frame.geometry import COLUMN, GROUPS, KNEE, MEMBERS, RAFTER, member_length
from coldframe.frame.inputs import SECONDARY
from coldframe.frame.joints import bracket_thickness, group_of
from coldframe.frame.model import AXIAL, SHEAR, SIDES, last_station
from coldframe.frame.resistances import connector_spacing
from coldframe.frame.verification import Verified, restraints
from coldframe.frame.weight import connector_count, secondary_lines
from coldframe.verifier import solver_warnings, verified_by

FORMAT = 1
Data = dict[str, Any]


def _metres(mm: float) -> float:
    return round(float(mm) / 1e3, 3)


def _given(mm: float, derived: float) -> float:
    """A dimension as the case fixed it, to the last digit; or the one that follows, to the mm."""
    return round(mm / 1e3, 9) if mm else _metres(derived)


def _rounded(value: float, digits: int = 4) -> float:
    return round(float(value), digits) + 0.0  # never -0.0


def _rounded_up(utilisation: float) -> float:
    """So that a check that fails never reads 1.0."""
    return math.ceil(utilisation * 1e6) / 1e6


def design_data(verified: Verified, case: Case) -> Data:
    layout, geometry = verified.design.layout, verified.geometry
    data: Data = {
        "pitch_deg": layout.pitch_deg,
        "spacing_m": _given(layout.spacing, 0.0),
        "knee": {
            "depth_m": _given(layout.knee_depth, geometry.knee_depth),
            "angle_deg": layout.knee_angle_deg or round(math.degrees(geometry.knee_angle), 1),
            "length_m": _given(layout.knee_length, geometry.knee_length),
        },
        "sections": {
            name: channel.to_dict() for name, channel in zip(MEMBERS, verified.design.members, strict=True)
        },
    }
    return data | _building_design(verified, case) if verified.problem.basis.whole_building else data


def _building_design(verified: Verified, case: Case) -> Data:
    rules, model, members = verified.problem.rules, verified.model, verified.members
    groups = {name: group_of(rules, members, verified.work, which) for which, name in enumerate(GROUPS)}
    lengths = {name: member_length(verified.geometry, member) for member, name in enumerate(MEMBERS)}
    data: Data = {
        "bays": int(verified.design.layout.bays),
        "bolts": {
            "size": case.joints.bolt,
            "class": case.joints.bolt_class,
            "hole_mm": rules.hole_diameter,
            "bracket_thickness_mm": bracket_thickness(members),
            "knee_bracket_thickness_mm": float(verified.work.figures[workspace.KNEE_PLATE]),
            "groups": {
                name: {"rows": g.rows, "columns": g.columns, "length_mm": g.length, "gauge_mm": g.gauge}
                for name, g in groups.items()
            },
        },
        "connectors": {
            name: {
                "count": connector_count(rules, length),
                "widest_spacing_m": _metres(connector_spacing(rules, length)),
            }
            for name, length in lengths.items()
        },
        "stays": {
            f"{MEMBERS[member]}_m": [_metres(at) for at in verified.stays(member)]
            for member in (COLUMN, RAFTER)
        },
    }
    for kind, (channel, width) in enumerate(secondary_sections(verified)):
        data[f"{SECONDARY[kind]}s"] = {
            "section": channel.to_dict(),
            "lines": 2 * secondary_lines(model, kind),
            "positions_m": [_metres(at) for at in restraints(model, (RAFTER, COLUMN)[kind])],
            "checked_width_m": _metres(width),
        }
    return data


def _envelope(verified: Verified, found: Judged) -> Data:
    work, model, rows = verified.work, verified.model, verified.ultimate_rows
    stations, entries = work.response.stations[rows.start : rows.stop], work.ledger.entries
    data: Data = {}
    for member, name in enumerate(MEMBERS):
        if member == KNEE:
            axial, shear = work.response.brace[rows.start : rows.stop], np.zeros(1)
            sagged = work.ledger.utilisation[ledger.BRACE_BUCKLING, KNEE] >= 0
            moment = entries[ledger.BRACE_BUCKLING, KNEE, 5] if sagged else 0.0
        else:
            own = stations[
                :, :, model.segments[2 * member].first : last_station(model.segments[2 * member + 1]) + 1
            ]
            axial, shear = own[..., AXIAL], own[..., SHEAR]
            moment = max(peak_moment(model, work, row, side, member)[0] for row in rows for side in range(2))
        data[name] = {
            "moment_kNm": _rounded(moment / 1e6),
            "compression_kN": _rounded(max(0, -axial.min()) / 1e3),
            "tension_kN": _rounded(max(0, axial.max()) / 1e3),
            "shear_kN": _rounded(np.abs(shear).max() / 1e3),
        }
        if not found.forces_hold:
            data[name] = dict.fromkeys(data[name])
    deflections = {
        "eaves_sway": ledger.EAVES_SWAY,
        "apex_deflection": ledger.APEX_DEFLECTION,
        "rafter_deflection": ledger.RAFTER_DEFLECTION,
    }
    for name, kind in deflections.items():
        if work.ledger.utilisation[kind, 0] >= 0:
            data[f"{name}_mm"] = _rounded(entries[kind, 0, 3:5].sum()) if found.deflections_hold else None
    alpha = entries[ledger.STABILITY, 0, 3]
    return data | {"alpha_cr": _rounded(alpha) if math.isfinite(alpha) else None}


def _weights(verified: Verified) -> list[Data]:
    """Each part's steel: for one frame and its bay, and for the whole building where there is one."""
    rules, layout, figures = verified.problem.rules, verified.design.layout, verified.work.figures
    members = zip(("columns", "rafters", "knee braces"), verified.design.members, strict=True)
    parts = [
        (name, channel.label, figures[workspace.COLUMNS_MASS + i])
        for i, (name, channel) in enumerate(members)
    ]
    bay, floor, frames = rules.span * layout.spacing / 1e6, rules.span * rules.length / 1e6, layout.bays + 1
    rows: list[Data] = [
        {"part": name, "section": label, "frame_kg": _rounded(kg), "frame_kg_m2": _rounded(kg / bay)}
        for name, label, kg in parts
    ]
    if not verified.problem.basis.whole_building:
        return rows
    for name, figure in (
        ("brackets", workspace.BRACKETS_MASS),
        ("bolts", workspace.BOLTS_MASS),
        ("stays", workspace.STAYS_MASS),
    ):
        rows.append(
            {"part": name, "section": "estimate", "frame_kg": _rounded(figures[figure]), "frame_kg_m2": None}
        )
    masses = [frames * kg for kg in figures[: workspace.PURLINS_MASS]]
    for kind, (channel, _) in enumerate(secondary_sections(verified)):
        rows.append(
            {"part": f"{SECONDARY[kind]}s", "section": channel.label, "frame_kg": None, "frame_kg_m2": None}
        )
        masses.append(figures[workspace.PURLINS_MASS + kind])
    return [
        row | {"building_kg": _rounded(kg), "building_kg_m2": _rounded(kg / floor)}
        for row, kg in zip(rows, masses, strict=True)
    ]


def _reactions(verified: Verified) -> list[Data]:
    return [
        {
            "load_case": name,
            "base": SIDES[side],
            "horizontal_kN": _rounded(x / 1e3),
            "vertical_kN": _rounded(y / 1e3),
            "moment_kNm": _rounded(moment / 1e6),
        }
        for name, bases in verified.reactions.items()
        for side, (x, y, moment) in enumerate(bases)
    ]


def _actions(verified: Verified) -> Data:
    rules, layout = verified.problem.rules, verified.design.layout
    roof = verified.problem.loads.roof_loads(layout.pitch_deg, int(layout.bays))
    return {
        "permanent_kN_m2": _rounded(rules.permanent * 1e3),
        "services_kN_m2": _rounded(rules.services * 1e3),
        "imposed_kN_m2": _rounded(rules.imposed * 1e3),
        "snow_kN_m2": _rounded(roof.snow[0, 0] * 1e3),
        "peak_pressure_kN_m2": _rounded(roof.peak_pressure * 1e3),
        "sway_imperfection": _rounded(verified.strip.lean, 6),
        "ultimate_combinations": len(verified.ultimate_rows),
        "service_combinations": len(verified.service_rows),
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


def result_data(case: Case, verified: Verified, found: Judged) -> Data:
    problem, layout = verified.problem, verified.design.layout
    rules, basis, weights = problem.rules, problem.basis, _weights(verified)
    governing = check_data(max(found.checks, key=precedence))
    data: Data = {
        "format": FORMAT,
        "feasible": verified.passes and governing["utilisation"] <= 1,
        "weight_kg_m2": _rounded(members_mass(verified.work) / (rules.span * layout.spacing) * 1e6, 6),
    }
    if basis.whole_building:
        mass = sum(row["building_kg"] for row in weights)
        data |= {
            "building_kg_m2": _rounded(mass / (rules.span * rules.length) * 1e6, 6),
            "building_tonnes": _rounded(mass / 1e3),
        }
    if case.rates is not None:
        data["cost_per_m2"] = _rounded(verified.objective, 6)
    skipped = [] if rules.check_deflections else ["deflections: limit_states leaves out sls"]
    skipped += [LEFT_OUT] if found.void else []
    return data | {
        "utilisation": governing["utilisation"],
        "governing": governing,
        "verified_by": verified_by(),
        "caveat": basis.caveat,
        "design": design_data(verified, case),
        "weights": weights,
        "checks": [check_data(check) for check in found.checks],
        "requirements": [
            {
                "name": r.name,
                "clause": r.clause,
                "member": r.member,
                "needed_mm": _rounded(r.needed, 2),
                "provided_mm": _rounded(r.provided, 2),
            }
            for r in requirements(verified)
        ],
        "envelope": _envelope(verified, found),
        "actions": _actions(verified),
        "reactions": _reactions(verified),
        "not_checked": [*skipped, *basis.not_checked],
        "notes": [*problem.loads.notes, *basis.notes],
        "warnings": [*case.warnings, *solver_warnings()],
        "case": case.to_dict() | {"version": version("coldframe")},
    }
