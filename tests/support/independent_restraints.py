"""Stays and cleats, worked from docs/joints.md on the independent analysis.

The product's code was read for the cleat's shape and load paths, the flange's own length Lb, and two terms of
a stay's stiffness. The purlin's own checks, which are tested elsewhere, are taken from the result.
"""

import numpy as np
from scipy.optimize import brentq
from support.independent_design import GRAVITY, in_series
from support.independent_frame import SIDES, E
from support.independent_rules import (
    CURVE_B,
    CURVE_C,
    GAMMA_M2,
    bolt_stiffness,
    buckling_resistance,
    effective_share,
    plate_strengths,
)

SHARE = 0.55
LINES = {"column": "rails", "rafter": "purlins"}


def flange_force(design, member, signs):
    """The greatest N/2 + M/hp, in the outer flange (1) or the inner (-1)."""
    one = design.channels[member]
    diagrams = [solution.diagrams[side, member] for _, solution in design.ultimate for side in SIDES]
    return max(
        (-diagram.axial / 2 + sign * diagram.moment / (one.depth - one.thickness)).max()
        for diagram in diagrams
        for sign in signs
    )


def demands(design, member, flange, places, brace, least=0.025):
    """The force and the stiffness that one span must give."""
    one, geometry = design.channels[member], design.geometry
    squash = design.fy * min(one.Aeff, 2 * one.Weff / (one.depth - one.thickness))
    stiffness = np.pi**2 * E * min(one.Iz / one.Aeff, np.sqrt(one.Iz * one.Iw) / one.Weff) / design.fy

    def spare(length):
        return buckling_resistance(1.0, stiffness / length**2, CURVE_B) - min(1.15 * flange / squash, 0.9999)

    spacing = max(min(np.diff(places)), brentq(spare, 1, 1e6))
    factor = 2 * (4 - 2 / max(len(places) - 2, 1))
    out_of_line = 1 / 500 + 2 * np.sqrt(2) * design.case["joints"]["slip_mm"] / spacing
    angle = geometry.knee_angle if member == "column" else np.pi / 2 - geometry.knee_angle - geometry.pitch
    for_the_brace = 4 / geometry.lengths["knee"] + np.sin(angle) / one.depth
    return (
        SHARE * (max(least, factor * out_of_line) * flange + least * brace),
        SHARE * (factor * flange / spacing + for_the_brace * brace),
    )


def stay_reach(design, member):
    return design.channels[member].depth + design.channels[LINES[member]].depth / 2 + 5


def cleat_bolts(design, member):
    """In the purlin: their pitch, and their middle's height over the flange."""
    depth = design.channels[LINES[member]].depth
    return max(depth - 4 * design.hole, 3 * design.hole), 5 + depth / 2


def cleat_stiffness(design, member):
    """It slides on its two bolts, up the purlin as well as along it, and rocks on them."""
    sheets = design.cleats[member].thickness, design.channels[LINES[member]].core_thickness
    bolt, (pitch, rise) = bolt_stiffness(design.diameter, *sheets), cleat_bolts(design, member)
    return in_series(2 * bolt, 2 * bolt, bolt * pitch**2 / 2 / rise**2)


def stay_stiffness(design, member):
    """Along the building. The leg and its bolts are at 45°, and it is bolted off its centroid."""
    stay, purlin, reach = design.stays[member], design.channels[LINES[member]], stay_reach(design, member)
    t, d = stay.thickness, design.diameter
    leg = in_series(
        E * (2 * stay.width - t) * t / (np.sqrt(2) * reach) / 2.5,
        *(stay.bolts * bolt_stiffness(d, t, one.core_thickness) for one in (design.channels[member], purlin)),
    )
    purlin = 2 * E * purlin.Ieff / (design.spacing * reach**2)
    return in_series(leg / 2, cleat_stiffness(design, member), purlin)


def stay_strength(design, member):
    stay = design.stays[member]
    b, t, fy = stay.width, stay.thickness, plate_strengths(stay.thickness)[0]
    bolt = design.lapped_bolt(t, *(design.channels[name].core_thickness for name in (member, LINES[member])))
    squash, share = (2 * b - t) * t * fy, effective_share(b, t, fy, 0.43, 0.188)
    critical = np.pi**2 * E * (2 * b - t) * t * b**2 / 24 / (2 * stay_reach(design, member) ** 2)
    return min(stay.bolts * bolt, share * buckling_resistance(squash, critical, CURVE_C) / 2.5) / np.sqrt(2)


def own_checks(design, member):
    return {check.name: check for check in design.sized.checks if check.member == LINES[member][:-1]}


def purlin_reactions(design, member):
    """At one end: square to the sheeting, from its shear check; and in the sheeting's plane, by hand."""
    purlin, loads, pitch = design.channels[LINES[member]], design.case["loads"], design.geometry.pitch
    (width,) = (lines.width for lines in design.sized.lines if lines.slot == member)
    area, weight = width * design.spacing / 2e3, 1.35 * GRAVITY * purlin.mass * design.spacing / 2
    square = own_checks(design, member)["shear"].utilisation * purlin.shear_resistance
    if member == "column":
        return square, 1.35 * loads["permanent_kN_m2"] * area + weight
    on_plan = max(0.8 * loads["ground_snow_kN_m2"], loads["imposed_kN_m2"])
    variable = max(on_plan * np.cos(pitch) * area, 1000.0)
    down = 1.35 * (loads["permanent_kN_m2"] + loads["services_kN_m2"]) * area + weight + 1.5 * variable
    return square, down * np.sin(pitch)


def cleat_checks(design, member, force):
    one, purlin, cleat = design.channels[member], design.channels[LINES[member]], design.cleats[member]
    (reaction, along), (pitch, rise) = purlin_reactions(design, member), cleat_bolts(design, member)
    t, b, fy, offset = cleat.thickness, cleat.width, plate_strengths(cleat.thickness)[0], 2 * design.hole
    square, buried = reaction + force, np.ceil((one.depth - one.web_flat) / 2 + 1.5 * design.hole)
    twist = reaction * (purlin.shear_centre - purlin.centroid + purlin.width / 2)
    in_purlin = np.hypot(square / 2, force / 2 + (square * offset + force * rise) / pitch)
    in_member = np.hypot(along / 2, square / 2 + (twist + along * (rise + buried)) / (4 * design.hole))
    pull = along / 2 + twist / pitch
    yield (
        "bolts of a cleat",
        max(
            in_purlin / design.lapped_bolt(t, purlin.core_thickness),
            in_member / design.lapped_bolt(t, one.core_thickness, packer=design.gap(member) / 2 - t),
            pull / (0.5 * 2 * design.diameter * purlin.core_thickness * design.fu / GAMMA_M2),
        ),
    )
    strength = buckling_resistance(fy, np.pi**2 * E * t**2 / 12 / buried**2, CURVE_C)
    tongue = (square / (b * t) + 6 * (twist + along * rise) / (t * b**2)) / strength
    tongue += force * (5 + one.thickness) / (b * t**2 / 4 * fy)
    yield "plate of a cleat", max(tongue, pull * offset / (purlin.depth / 2 * t**2 / 4 * fy))


def purlin_under_a_stay(design, member, force):
    """A parabola of its own loads and a triangle of the stay's, added along the span."""
    purlin, own = design.channels[LINES[member]], own_checks(design, member)
    name = "its purlin or rail under a stay's force"
    (check,) = (check for check in design.sized.checks if (check.name, check.member) == (name, member))
    resistance, x = check.calls[-1].arguments[-1], np.linspace(0, 1, 201)
    assert resistance <= 1.0001 * purlin.Weff * design.fy
    bending = 4 * x * (1 - x) * max(own[kind].utilisation for kind in ("bending", "free flange buckling"))
    stay = force * ((1 - x) * stay_reach(design, member) + purlin.Weff / purlin.Aeff) / resistance
    yield name, (bending + stay).max()


def restraint_checks(design, member, brace):
    flange, places = flange_force(design, member, [-1]), design.stay_places[member]
    force, stiffness = demands(design, member, flange, places, brace)
    yield "strength of a stay", force / stay_strength(design, member)
    yield "stiffness of a stay", stiffness / stay_stiffness(design, member)
    yield from purlin_under_a_stay(design, member, demands(design, member, flange, places, brace, 0.015)[0])
    flange, places = flange_force(design, member, [-1, 1]), design.geometry.restraints[member]
    force, stiffness = demands(design, member, flange, places, brace)
    yield "stiffness of a cleat", stiffness / cleat_stiffness(design, member)
    yield from cleat_checks(design, member, force)
