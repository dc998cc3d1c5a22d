"""Brackets, the brace with its plates, and bases, worked from docs/joints.md on the independent analysis."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import brentq
from support.independent_design import JOINT_MEMBERS
from support.independent_frame import E, beam_matrices
from support.independent_rules import (
    BOLT_CLASSES,
    CURVE_B,
    CURVE_C,
    GAMMA_M2,
    STRESS_AREAS,
    buckling_resistance,
    interaction,
    plate_strengths,
    tearing_resistance,
)

CLEARANCE, STAND_OFF, CONCRETE = 10.0, 20.0, 8.9


class Greatest(NamedTuple):
    """Of any combination, at one bolt group."""

    push: float
    pull: float
    shear: float
    moment: float  # about the group's centre
    bolt: float
    at_node: float  # the moment


def meeting(design, member, other):
    """From the node along a member that butts to the other's face and to its cut end; and its edges' skew."""
    geometry = design.geometry
    angle = {
        ("knee", "column"): geometry.knee_angle,
        ("knee", "rafter"): np.pi / 2 - geometry.knee_angle - geometry.pitch,
        ("rafter", "column"): np.pi / 2 - geometry.pitch,
    }[member, other]
    face = design.channels[other].depth / 2 / np.sin(angle)
    skew = design.channels[member].depth / 2 / abs(np.tan(angle))
    return face, face + skew + CLEARANCE / np.sin(angle), skew


def apex_cut(design):
    return design.channels["rafter"].depth / 2 * np.tan(design.geometry.pitch) + CLEARANCE


def strip_factor(thickness, length, fy):
    """χ of a flat strip as a strut, on curve c."""
    return buckling_resistance(fy, np.pi**2 * E * thickness**2 / 12 / length**2, CURVE_C) / fy


def buckling_length(design, joint):
    end = 3 * design.hole
    if joint == "base":
        return 2 * (STAND_OFF + end)
    if joint == "apex":
        return 2 * (2 * apex_cut(design) - CLEARANCE + end)
    if joint == "brace end":
        return max(meeting(design, "knee", other)[0] for other in ("column", "rafter"))
    face, cut, skew = meeting(design, "rafter", "column")
    return max(face, 2 * (cut + end - face + skew))


def net_stress(depth, thickness, lip, hole, rows, axial, shear, moment):
    """Elastic, through holes at `rows` from the middle. The four lips are half as thick as the whole."""
    flat, lips = (depth - len(rows) * hole) * thickness, 2 * lip * thickness
    inertia = thickness * (depth**3 / 12 - hole * sum(y**2 for y in rows)) + lips * depth**2 / 4
    direct = axial / (flat + lips) + moment * depth / 2 / inertia
    return np.hypot(direct, np.sqrt(3) * 1.5 * shear / flat)


def bracket_checks(design, joint, most):
    group, (t, lip) = design.groups[joint], design.plates[joint]
    fy, fu = plate_strengths(t)
    yield "bolt bearing on the bracket", most.bolt / design.bearing(group, t, fu)
    through = joint in ("eaves in column", "knee in column", "knee in rafter")
    pull = np.hypot(max(most.push, most.pull), most.shear) if through else most.pull
    yield "block tearing of the bracket", pull / tearing_resistance(group, design.hole, t, fy, fu)
    if through:
        return
    depth, shear = design.channels[JOINT_MEMBERS[joint]].depth, most.shear
    if joint in design.moment_joints:
        shear += group.inner_shear(most.moment)
    rows, axial = np.unique(group.bolts[:, 1]), max(most.push, most.pull)
    stress = net_stress(depth, t, lip, design.hole, rows, axial, shear, most.moment)
    yield "net section of the bracket", stress / min(fy, 0.9 * fu / GAMMA_M2)

    length = buckling_length(design, joint)
    flat = strip_factor(t / 2 if lip else t, length, fy) * depth * t
    lips = strip_factor(lip, length, fy) * 2 * lip * t if lip else 0.0
    yield (
        "buckling of the bracket",
        (most.push / (flat + lips) + most.moment / (depth * (flat / 6 + lips / 2))) / fy,
    )


def stepped_column(plates, plate_inertia, middle, middle_inertia):
    """The exact critical force of a pinned column with a plate at each end, by beam elements."""
    parts = (plates[0], plate_inertia), (middle, middle_inertia), (plates[1], plate_inertia)
    elements = [(length / 4, E * inertia) for length, inertia in parts for _ in range(4)]
    matrices, across = np.zeros((2, 26, 26)), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
    for i, (length, rigidity) in enumerate(elements):
        for whole, part in zip(matrices, beam_matrices(length, 0.0, rigidity), strict=True):
            whole[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += part[across]
    free = np.ix_(*[np.setdiff1d(np.arange(26), [0, 24])] * 2)
    return 1 / eigh(matrices[1][free], matrices[0][free], eigvals_only=True)[-1]


def stepped_bound(plate, plate_inertia, middle, middle_inertia):
    """The lesser root of the manual's equation."""
    ends, brace = np.pi**2 * E * plate_inertia / (2 * plate) ** 2, np.pi**2 * E * middle_inertia / middle**2
    return brentq(
        lambda N: np.pi**2 * plate / (2 * middle) * N / brace - (1 - N / ends) * (1 - N / brace),
        0,
        min(ends, brace),
    )


def brace_parts(design):
    """Each plate's free length, Whitmore's width, and the length between the brace's first bolts."""
    ends = [meeting(design, "knee", other) for other in ("column", "rafter")]
    group, end = design.groups["brace end"], 3 * design.hole
    width = min(group.gauge + 2 * group.length * np.tan(np.pi / 6), design.channels["knee"].depth)
    between = design.geometry.lengths["knee"] - sum(cut + end for _, cut, _ in ends)
    return [cut + end - face for face, cut, _ in ends], width, between


def brace_system_checks(design, pair, push, own_moment, stay_stiffness):
    (plates, width, between), t = brace_parts(design), design.plates["brace end"][0]
    plate, fy, holds = max(plates), plate_strengths(t)[0], []
    for member, stiffness in stay_stiffness.items():
        one, length = design.channels[member], design.geometry.lengths[member]
        offset = np.sqrt(meeting(design, "knee", member)[0] ** 2 - one.depth**2 / 4)
        holds.append(1 / (1 / stiffness + offset**2 * (offset + length) / (3 * E * one.Iz)))
    bowing = stepped_bound(plate, width * t**3 / 12, between, pair.sideways_inertia(between))
    swaying = min(holds) / 2 * (between + 2 * plate) / 2
    critical = bowing * swaying / (bowing + swaying)
    axial = buckling_resistance(pair.compression, critical, CURVE_B)
    lateral = pair.lateral_buckling(design.geometry.lengths["knee"])
    yield "buckling of the brace with its brackets", interaction(push, axial, own_moment, lateral)
    if push < axial:  # beyond that the brace has failed, and the plate is not listed
        moment = push * np.pi * plate / 150 / (1 - push / critical)
        yield "buckling of the knee bracket", (push + 4 * moment / t) / (width * t * fy)


def anchor_forces(design, most):
    """One anchor's pull without and with prying, its shear, and its lever to the upstand."""
    base = design.base
    lever = base.gauge / 2 - design.plates["base"][0] / 2
    pull = most.pull / base.anchors + (most.at_node / (2 * base.spacing) if base.anchors == 4 else 0.0)
    return pull, pull * (1 + lever / (2 * 2 * base.anchor)), most.shear / base.anchors, lever


def base_checks(design, most):
    base, depth = design.base, design.channels["column"].depth
    pull, prying, shear, lever = anchor_forces(design, most)
    fub = min(BOLT_CLASSES[design.bolt_class][1], 800)
    strength = fub * STRESS_AREAS[base.anchor] / GAMMA_M2
    tension = prying / (0.85 * 0.9 * strength)
    yield "holding-down bolts", max(tension, shear / ((0.44 - 0.0003 * 0.8 * fub) * strength) + tension / 1.4)

    t, fy = base.thickness, plate_strengths(base.thickness)[0]
    hinge = min(4 * lever, depth / (base.anchors / 2), 2 * lever + depth - base.spacing)
    yield "bending of the base plate", pull * lever / (hinge * t**2 / 4 * fy)

    spread = t * np.sqrt(fy / (3 * CONCRETE))
    wide = min(design.plates["base"][0] + 2 * spread, base.width)
    if base.anchors == 2:
        force, long = most.push, min(depth + 2 * spread, base.length)
    else:
        outside = min((depth - base.spacing) / 2 + spread, (base.length - base.spacing) / 2)
        force, long = most.push / 2 + most.at_node / base.spacing, 2 * min(outside, base.spacing / 2)
    yield "bearing under the base plate", force / (CONCRETE * wide * long)
