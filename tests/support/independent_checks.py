"""Every check of a frame and its joints, worked again from the formulas on the independent analysis."""

import copy
from collections import defaultdict
from itertools import pairwise, product

import numpy as np
from support import independent_joints as joints
from support.independent_design import GRAVITY, JOINT_MEMBERS
from support.independent_frame import MEMBERS, SIDES, E, Load
from support.independent_restraints import restraint_checks, stay_stiffness
from support.independent_rules import (
    CURVE_A,
    CURVE_B,
    GAMMA_M2,
    bolt_stiffness,
    buckling_resistance,
    effective_share,
    interaction,
    tearing_resistance,
)

G = E / 2.6


class Pair:
    """The resistances of two channels back to back."""

    def __init__(self, design, member):
        self.one = one = design.channels[member]
        self.fy = fy = design.fy
        self.connectors = min(
            1000 * design.case["frame"]["connector_spacing_m"], design.geometry.lengths[member] / 3
        )
        self.fitted = design.case["joints"]["connectors"] in ("fitted", "preloaded")
        self.connector_stiffness = 2 * bolt_stiffness(design.diameter, one.core_thickness, one.core_thickness)
        self.connector_strength = 2 * design.lapped_bolt(one.core_thickness, packer=25)
        self.tension, self.compression, self.moment = 2 * one.area * fy, 2 * one.Aeff * fy, 2 * one.Weff * fy
        # EN 1993-1-3 Table 6.1, without stiffening at the support.
        web = one.depth - one.thickness
        slenderness = 0.346 * web / one.core_thickness * np.sqrt(fy / E)
        strength = (
            0.58
            if slenderness <= 0.83
            else 0.48 / slenderness
            if slenderness < 1.4
            else 0.67 / slenderness**2
        )
        self.shear = 2 * web * one.core_thickness * strength * fy

    def _connected(self, whole, single, length):
        """EN 1995-1-1 Annex B for the bolts' give, and then the channels' bending between them."""
        if not self.fitted:
            return 2 * single
        give = np.pi**2 * E * self.one.area / 2 * self.connectors / (self.connector_stiffness * length**2)
        joined = 2 * single + (whole - 2 * single) / (1 + give)
        return max(1 / (1 / joined + (self.connectors / length) ** 2 / (2 * single)), 2 * single)

    def sideways_inertia(self, length):
        return self._connected(self.one.Iz_pair, self.one.Iz, length)

    def connector_shear(self, compression, moment, length):
        one = self.one
        flow = (1 - 2 * one.Iz / self.sideways_inertia(length)) * self.connectors / (2 * one.centroid)
        force = max(compression, 0) + moment / (one.depth - one.thickness)
        return 0.025 * force * max(flow, 1) / self.connector_strength

    def webs(self):
        """The two webs' resistances to compression and to bending."""
        web, t = self.one.depth - self.one.thickness, self.one.core_thickness
        return (
            2 * effective_share(web, t, self.fy, 4.0, 0.22) * web * t * self.fy,
            2 * effective_share(web, t, self.fy, 23.9, 0.11) * web**2 * t / 6 * self.fy,
        )

    def _sideways(self, length):
        """The Euler load about z, and the resistance to twist G·It + π²·E·Iw/L²."""
        one, euler = self.one, np.pi**2 * E / length**2
        twist = 2 * G * one.It + euler * self._connected(one.Iw_pair, one.Iw, length)
        return euler * self.sideways_inertia(length), twist

    def _one_channel_between_connectors(self):
        """EN 1993-1-3 Eq. 6.33 and 6.35, for both channels."""
        one, euler = self.one, np.pi**2 * E / self.connectors**2
        offset = abs(one.centroid) + abs(one.shear_centre)
        polar = (one.Iy + one.Iz) / one.area + offset**2
        flexural, torsional, beta = (
            euler * one.Iy,
            (G * one.It + euler * one.Iw) / polar,
            1 - offset**2 / polar,
        )
        total = flexural + torsional
        return 2 * (total - np.sqrt(total**2 - 4 * beta * flexural * torsional)) / (2 * beta)

    def in_plane_critical(self, length):
        return np.pi**2 * E * 2 * self.one.Iy / length**2

    def axial_buckling(self, in_plane, between_stays):
        flexural, twist = self._sideways(between_stays)
        torsional = twist * 2 * self.one.area / (2 * self.one.Iy + self.one.Iz_pair)
        sideways = min(flexural, torsional, self._one_channel_between_connectors())
        return min(
            buckling_resistance(self.compression, self.in_plane_critical(in_plane), CURVE_A),
            buckling_resistance(self.compression, sideways, CURVE_B),
        )

    def lateral_buckling(self, length):
        flexural, twist = self._sideways(length)
        return buckling_resistance(self.moment, np.sqrt(flexural * twist), CURVE_B)


def in_plane_length(design, member, start):
    lengths, knee = design.geometry.lengths, design.geometry.knees["rafter"]
    if member == "rafter" and start > knee - 2:
        return max(lengths["rafter"], 2 * (lengths["rafter"] - knee))
    return lengths[member]


def with_shear(pair, axial, shear, moment):
    """EN 1993-1-3 Eq. 6.27, which is Eq. 6.23 or 6.25 up to half the shear resistance."""
    direct = np.where(axial > 0, axial / pair.tension, -axial / pair.compression) + abs(moment) / pair.moment
    return (
        direct + (1 - pair.one.Weff_flanges / pair.one.Wpl) * np.maximum(2 * shear / pair.shear - 1, 0) ** 2
    )


def cross_section_checks(pair, diagram):
    axial, shear, moment = diagram.axial, abs(diagram.shear), diagram.moment
    direct = with_shear(pair, axial, 0.0, moment)
    yield "compression with bending", direct[axial <= 0].max(initial=0)
    yield "tension with bending", direct[axial > 0].max(initial=0)
    yield "shear", shear.max() / pair.shear
    yield "shear with bending", with_shear(pair, axial, shear, moment)[shear > pair.shear / 2].max(initial=0)


def holed_section_checks(design, member, diagram):
    """By the parallel axis theorem, with a hole in one channel's stretched flange, at each purlin or rail."""
    one = design.channels[member]
    hole, y = design.hole * one.core_thickness, (one.depth - one.thickness) / 2
    shift = hole * y / (one.area - hole)
    modulus = (one.Wel * y - hole * y**2 - (one.area - hole) * shift**2) / (y + shift)
    at_lines = abs(diagram.at[..., None] - np.array(design.geometry.restraints[member])).min(axis=-1) < 2
    stress = diagram.axial.clip(min=0) / (2 * (one.area - 3 * hole)) + abs(diagram.moment) / (2 * modulus)
    yield "net section at a stay or cleat", stress[at_lines].max() / min(design.fy, 0.9 * design.fu / 1.25)


def buckling_lengths(design, member, pair):
    """For each length between stays: its ends, Nb, and Mb with the inner and the outer flange compressed."""
    for start, end in pairwise(design.stay_places[member]):
        purlins = [at for at in design.geometry.restraints[member] if start - 2 < at < end + 2]
        axial = pair.axial_buckling(in_plane_length(design, member, start), end - start)
        yield (
            start,
            end,
            axial,
            pair.lateral_buckling(end - start),
            pair.lateral_buckling(max(np.diff(purlins))),
        )


def buckling_checks(pair, lengths, diagram):
    middles = diagram.at.mean(axis=1)
    for start, end, axial, inner, outer in lengths:
        within = (start < middles) & (middles < end)
        compression, moment = -diagram.axial[within].min(), diagram.moment[within]
        flanges = {
            "buckling, inner flange compressed": interaction(compression, axial, -moment.min(), inner),
            "buckling, outer flange compressed": interaction(compression, axial, moment.max(), outer),
        }
        yield max(flanges.items(), key=lambda item: item[1])  # a length is reported under its worse flange
        yield "shear in the connectors", pair.connector_shear(compression, abs(moment).max(), end - start)


def brace_moment(design, factor):
    weight = factor * 2 * GRAVITY * design.mass("knee") * np.sin(design.geometry.knee_angle)
    return weight * design.geometry.lengths["knee"] ** 2 / 8


def brace_checks(design, pair, force, factor):
    length = design.geometry.lengths["knee"]
    yield "tension", force / pair.tension
    yield "compression", -force / pair.compression
    yield "shear in the connectors", pair.connector_shear(-force, brace_moment(design, factor), length)
    yield (
        "buckling under compression with bending",
        interaction(
            -force,
            pair.axial_buckling(length, length),
            brace_moment(design, factor),
            pair.lateral_buckling(length),
        ),
    )


def eccentricity(design, joint):
    """From the node to the centre of the group; the rafter stops clear of the column's inner flange."""
    centre = 3 * design.hole + design.groups[joint].length / 2
    if joint == "eaves in rafter":
        return centre + joints.meeting(design, "rafter", "column")[1]
    return centre + joints.STAND_OFF if joint == "base" and not design.has_stiff_bases else 0.0


def moment_groups(design):
    """For each group that carries moment, the stretch of its member from the node to the farthest bolts."""
    length = design.geometry.lengths["rafter"]
    reach = {joint: 3 * design.hole + design.groups[joint].length for joint in ("apex", "base")}
    stretches = {
        "apex": (length - joints.apex_cut(design) - reach["apex"], length),
        "base": (0.0, joints.STAND_OFF + reach["base"]),
    }
    return {joint: stretches[joint] for joint in design.moment_joints}


def greatest_forces(diagram, stretch):
    places, forces = np.linspace(*stretch, 20), (diagram.axial, diagram.shear, diagram.moment)
    within = [np.interp(places, diagram.at.ravel(), force.ravel()) for force in forces]
    return [values[np.argmax(abs(values))] for values in within]


def on_the_group(design, joint, forces):
    """The moment about its centre, and the force on its worst bolt."""
    group, (along, across, moment) = design.groups[joint], forces
    turning = abs(moment) + abs(across) * eccentricity(design, joint)
    (x, y), count = abs(group.bolts).max(axis=0), len(group.bolts)
    return turning, np.hypot(
        abs(along) / count + turning * y / group.polar, abs(across) / count + turning * x / group.polar
    )


def joint_checks(design, joint, pair, forces, member_forces):
    group, hole, t = design.groups[joint], design.hole, pair.one.core_thickness
    (along, across, _), (turning, bolt) = forces, on_the_group(design, joint, forces)
    packer = (design.gap(JOINT_MEMBERS[joint]) - design.plates[joint][0]) / 2
    yield "bolt bearing", bolt / (2 * design.bearing(group, t, design.fu))
    yield "bolt shear", bolt / (2 * design.bolt_shear(packer))

    squash, bending = pair.webs()
    is_compact = joint in ("eaves in column", "knee in column", "knee in rafter")
    push = np.hypot(along, across) if is_compact else max(-along, 0)
    bending = 0.8 * pair.moment if joint in design.moment_joints else bending
    yield "local buckling of the webs at a bracket", push / squash + turning / bending

    web = pair.one.bolt_flat
    u = min(group.gauge / (group.rows - 1), web - group.gauge)
    strength = min(1.0, 1 + 3 / group.columns * (hole / u - 0.3)) * design.fu / GAMMA_M2
    at_end = not joint.startswith("knee")
    area = 2 * ((web * t if at_end else pair.one.area) - group.rows * hole * t)
    lost = 2 * hole * t * (np.unique(group.bolts[:, 1]) ** 2).sum()
    resistance = pair.moment * (1 - lost / (2 * pair.one.Ieff))
    for axial, bending in [(along, turning)] if at_end else member_forces:
        gross = pair.tension if axial > 0 else pair.compression
        yield "net section", abs(axial) / min(area * strength, gross) + abs(bending) / resistance
    if at_end:
        yield "block tearing", along / tearing_resistance(group, hole, 2 * t, design.fy, design.fu)
    if joint in design.moment_joints:
        shear = group.inner_shear(turning) + abs(across)
        yield "web shear in the bolt group", max(shear / pair.shear, with_shear(pair, along, shear, turning))


def beside_the_knee(design, member, diagram):
    """(N, M) just before and just after the brace."""
    i = np.argmin(abs(diagram.at[:, 0] - design.geometry.knees[member]))
    return [(diagram.axial[place], diagram.moment[place]) for place in ((i - 1, -1), (i, 0))]


def deflections(design):
    frame, length = design.service_frame, design.geometry.lengths["rafter"]
    sway = max(abs(solution.sway[side]) for solution in design.service for side in SIDES)
    apex = max(abs(solution.apex) for solution in design.service)
    rafter = 0.0
    outward = design.geometry.outward("left", "rafter")
    slips = []
    for at in frame.mesh["rafter"][1:-1]:
        shares = {0.0: at / length - 1, at: 1.0, length: -at / length}
        slips.append(
            design.slip_movement(
                Load(points={("left", "rafter", x): share * outward for x, share in shares.items()})
            )
        )
    for solution in design.service:
        for side in SIDES:
            diagram = solution.diagrams[side, "rafter"]
            chord = np.interp(diagram.at, [0, length], [diagram.deflection[0, 0], diagram.deflection[-1, -1]])
            rafter = max(
                rafter,
                (
                    abs(diagram.deflection - chord)
                    + np.interp(diagram.at, frame.mesh["rafter"], [0, *slips, 0])
                ).max(),
            )
    return {
        "eaves_sway_mm": sway + design.slip_sway(),
        "apex_deflection_mm": apex
        + design.slip_movement(Load(points={("left", "rafter", length): (0.0, 1.0)})),
        "rafter_deflection_mm": rafter,
    }


def between_frames(design):
    """From a second-order analysis of an inner frame, and another of an end frame under half a bay."""
    end = copy.copy(design)
    end.spacing /= 2
    for loads in ("permanent", "added", "imposed", "snows", "winds"):  # cached for the whole bay
        vars(end).pop(loads, None)
    end.imposed = end.imposed[: len(design.imposed)]
    return max(
        abs(inner.sway[side] - outer.sway[side])
        for inner, (_, load) in zip(design.service, end.combinations(1.0, 1.0), strict=True)
        for outer in [design.service_frame.solve(load)]
        for side in SIDES
    )


def envelope(design):
    found = deflections(design) | {"between_frames_mm": between_frames(design)}
    found["alpha_cr"] = min(design.frame.critical_factor(solution) for _, solution in design.ultimate[::2])
    for member in ("column", "rafter"):
        diagrams = [solution.diagrams[side, member] for _, solution in design.ultimate for side in SIDES]
        found[member] = {
            "moment_kNm": max(abs(diagram.moment).max() for diagram in diagrams) / 1e6,
            "compression_kN": max(0, *(-diagram.axial.min() for diagram in diagrams)) / 1e3,
            "tension_kN": max(0, *(diagram.axial.max() for diagram in diagrams)) / 1e3,
            "shear_kN": max(abs(diagram.shear).max() for diagram in diagrams) / 1e3,
        }
    forces = [solution.brace[side] / 1e3 for _, solution in design.ultimate for side in SIDES]
    found["knee"] = {
        "moment_kNm": max(brace_moment(design, factor) for factor, _ in design.ultimate) / 1e6,
        "compression_kN": max(0, -min(forces)),
        "tension_kN": max(0, *forces),
    }
    return found


def forces_at_joints(design):
    """For each combination and side: its solution, and each group's forces."""
    for (_, solution), side in product(design.ultimate, SIDES):
        forces = design.joint_forces(solution, side)
        for joint, stretch in moment_groups(design).items():
            forces[joint] = greatest_forces(solution.diagrams[side, JOINT_MEMBERS[joint]], stretch)
        yield solution, side, forces


def greatest_at_joints(design):
    rows = defaultdict(list)
    for _, _, at_joints in forces_at_joints(design):
        for joint, forces in at_joints.items():
            along, across, moment = forces
            rows[joint].append(
                (-along, along, abs(across), *on_the_group(design, joint, forces), abs(moment))
            )
    return {joint: joints.Greatest(*np.max(values, axis=0).clip(0)) for joint, values in rows.items()}


def utilisations(design, found):
    """The greatest utilisation of each (check, member), given the design's envelope."""
    worst = defaultdict(float)

    def keep(member, checks):
        for name, value in checks:
            worst[name, member] = max(worst[name, member], value)

    pairs = {member: Pair(design, member) for member in design.geometry.lengths}
    lengths = {
        member: list(buckling_lengths(design, member, pairs[member])) for member in ("column", "rafter")
    }
    for factor, solution in design.ultimate:
        for side, member in MEMBERS:
            keep(member, cross_section_checks(pairs[member], solution.diagrams[side, member]))
            keep(member, holed_section_checks(design, member, solution.diagrams[side, member]))
            keep(member, buckling_checks(pairs[member], lengths[member], solution.diagrams[side, member]))
        for side in SIDES:
            keep("knee", brace_checks(design, pairs["knee"], solution.brace[side], factor))
    for solution, side, at_joints in forces_at_joints(design):
        for joint, forces in at_joints.items():
            member = JOINT_MEMBERS[joint]
            is_knee = joint.startswith("knee")
            through = beside_the_knee(design, member, solution.diagrams[side, member]) if is_knee else []
            keep(f"joint: {joint}", joint_checks(design, joint, pairs[member], forces, through))

    greatest = greatest_at_joints(design)
    for joint, most in greatest.items():
        keep(f"joint: {joint}", joints.bracket_checks(design, joint, most))
    keep("joint: base", joints.base_checks(design, greatest["base"]))
    push, own_moment = greatest["brace end"].push, 1e6 * found["knee"]["moment_kNm"]
    stays = {member: stay_stiffness(design, member) for member in lengths}
    keep("joint: brace end", joints.brace_system_checks(design, pairs["knee"], push, own_moment, stays))
    for member in lengths:
        keep(member, restraint_checks(design, member, push))

    limits, geometry = design.case["deflection_limits"], design.geometry
    worst["eaves sway", "frame"] = found["eaves_sway_mm"] * limits["eaves_height_over"] / geometry.height
    worst["sway between frames", "frame"] = (
        found["between_frames_mm"] * limits["between_frames_over"] / design.spacing
    )
    worst["apex deflection", "frame"] = found["apex_deflection_mm"] * limits["span_over"] / geometry.span
    worst["rafter deflection", "rafter"] = (
        found["rafter_deflection_mm"] * limits["rafter_over"] / geometry.lengths["rafter"]
    )
    worst["frame stability (alpha_cr)", "frame"] = 3 / found["alpha_cr"]
    return {key: value for key, value in worst.items() if value > 0}
