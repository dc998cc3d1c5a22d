"""A result's design, loaded and analysed afresh from the stated assumptions.

The national values are the recommended ones. Only the case, the sizes that were chosen (bolts, plates, stays,
purlins) and the section properties are taken from the product.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from support.independent_frame import MEMBERS, SIDES, E, Frame, Geometry, Load, Stiffness
from support.independent_rules import BOLT_CLASSES, GAMMA_M2, STRESS_AREAS, bearing_resistance, bolt_stiffness

from coldframe.reading.saved import result_for_check
from coldframe.sections.calculation import properties
from coldframe.services.calculations import checked

GRAVITY = 9.81
DOWN = np.array([0.0, -1.0])
STRENGTHS = {"S350GD": (350.0, 420.0), "S390GD": (390.0, 460.0)}  # EN 10346


@dataclass(frozen=True)
class Group:
    """Bolts on a grid: `columns` along the member over `length`, `rows` across it over `gauge`."""

    rows: int
    columns: int
    length: float
    gauge: float
    bolt_stiffness: float

    @cached_property
    def bolts(self):
        def line(count, extent):
            return np.linspace(-extent / 2, extent / 2, count) if count > 1 else [0.0]

        return np.array(list(product(line(self.columns, self.length), line(self.rows, self.gauge))))

    @cached_property
    def polar(self):
        return (self.bolts**2).sum()

    @property
    def radius(self):
        return np.hypot(*self.bolts.T).max()

    @property
    def sliding_stiffness(self):
        return self.bolt_stiffness * len(self.bolts)

    @property
    def turning_stiffness(self):
        return self.bolt_stiffness * self.polar

    def inner_shear(self, moment):
        """The bolts on one side of the centre push one way, and the others push back."""
        return moment * self.bolts[:, 0].clip(0).sum() / (self.bolts[:, 0] ** 2).sum()


JOINT_MEMBERS = {
    "base": "column",
    "eaves in column": "column",
    "eaves in rafter": "rafter",
    "knee in column": "column",
    "knee in rafter": "rafter",
    "brace end": "knee",
    "apex": "rafter",
}


def in_series(*stiffnesses):
    return 1 / sum(1 / stiffness for stiffness in stiffnesses)


def at_nodes(member, places):
    """The model keeps the first and the last purlin or rail at the member's nodes."""
    ends = {member.restraints[0]: 0.0, member.restraints[-1]: member.length}
    return np.array([ends.get(at, at) for at in places])


def calculated(case):
    """The product's calculation of a case or a saved result."""
    return checked(*result_for_check(case))


class Design:
    def __init__(self, calculation):
        self.case = case = calculation.data["case"]
        self.sized = sized = calculation.frame
        frame, knee = case["frame"], case["frame"]["knee"]
        self.spacing = sized.bays[0]
        self.fy, self.fu = STRENGTHS[case["steel"]["grade"]]
        members = {slot: both[0] for slot, both in sized.slots.items()}
        shapes = {slot: member.channel for slot, member in members.items()}
        shapes |= {f"{lines.name}s": lines.channel for lines in sized.lines}
        self.channels = {member: properties(shape, sized.steel) for member, shape in shapes.items()}
        sheeted = {slot: members[slot] for slot in ("column", "rafter")}
        self.geometry = Geometry(
            span=1000 * frame["span_m"],
            height=1000 * frame["eaves_height_m"],
            pitch=np.radians(frame["pitch_deg"]),
            knee_depth=1000 * knee["depth_m"],
            knee_angle=np.radians(knee["angle_deg"]),
            restraints={slot: at_nodes(member, member.restraints) for slot, member in sheeted.items()},
        )
        self.stay_places = {slot: np.union1d(at_nodes(m, m.stays), [0.0]) for slot, m in sheeted.items()}
        self.stays = {slot: member.stay for slot, member in sheeted.items()}
        self.cleats = {slot: member.cleat for slot, member in sheeted.items()}
        self.base, self.fittings = sized.bases[0], sized.fittings
        self.diameter, self.bolt_class = float(case["joints"]["bolt"][1:]), case["joints"]["bolt_class"]
        self.hole = self.diameter + case["joints"]["hole_clearance_mm"]
        self.plates = {one.group: (one.thickness, one.lip) for one in sized.boltings}
        self.groups = {
            one.group: Group(one.rows, one.columns, one.length, one.gauge, self._bolt_stiffness(one.group))
            for one in sized.boltings
        }
        self.has_stiff_bases = case["joints"]["base_stiffness_kNm_rad"] > 0
        self.moment_joints = ("apex", "base") if self.has_stiff_bases else ("apex",)
        self.frame = self.frame_with({key: 2 * self.channels[key[1]].Ieff for key in MEMBERS})

    def thinnest_plate(self, joint):
        joined = {"base": ["column"], "apex": ["rafter"], "eaves": ["column", "rafter"]}
        members = joined.get(joint.split()[0], ["column", "rafter", "knee"])
        return 2 * max(self.channels[member].thickness for member in members)

    def _bolt_stiffness(self, joint):
        web = self.channels[JOINT_MEMBERS[joint]].core_thickness
        return 2 * bolt_stiffness(self.diameter, web, self.thinnest_plate(joint) / 2)

    def gap(self, member):
        cleats = 2 * self.cleats[member].thickness if member in self.cleats else 0.0
        return max(cleats, *(t for joint, (t, _) in self.plates.items() if JOINT_MEMBERS[joint] == member))

    def bolt_shear(self, packer):
        """Of one plane, by EN 1993-1-8 Table 3.4 and Eq. 3.3."""
        d, (alpha_v, fub) = self.diameter, BOLT_CLASSES[self.bolt_class]
        return min(1.0, 9 * d / (8 * d + 3 * packer)) * alpha_v * fub * STRESS_AREAS[d] / GAMMA_M2

    def lapped_bolt(self, *sheets, packer=0.0):
        """In single shear, 1.5 holes from the edge, with the members' steel for every sheet."""
        bearing = bearing_resistance(
            1.5 * self.hole / (3 * self.diameter), self.diameter, min(sheets), self.fu
        )
        return min(bearing, self.bolt_shear(packer))

    def bearing(self, group, thickness, fu):
        """EN 1993-1-3 Table 8.4, within the further limits of EN 1993-1-8 Table 3.4."""
        pitch = min(group.length / (group.columns - 1), group.gauge / (group.rows - 1))
        alpha = min(1.0, pitch / (3 * self.hole) - 0.25, BOLT_CLASSES[self.bolt_class][1] / fu)
        return bearing_resistance(alpha, self.diameter, thickness, fu)

    def frame_with(self, inertias):
        axial = {member: 2 * E * self.channels[member].area for member in self.geometry.lengths}
        chain = (
            "brace end",
            "brace end",
            "knee in column",
            "knee in rafter",
            "eaves in column",
            "eaves in rafter",
        )
        brace = in_series(
            axial["knee"] / self.geometry.lengths["knee"],
            *(self.groups[name].sliding_stiffness for name in chain),
        )
        foundation = 1e6 * self.case["joints"]["base_stiffness_kNm_rad"]
        base = in_series(foundation, self.groups["base"].turning_stiffness) if foundation else 0.0
        bending = {key: E * inertia for key, inertia in inertias.items()}
        return Frame(
            self.geometry, Stiffness(axial, bending, brace, self.groups["apex"].turning_stiffness / 2, base)
        )

    def mass(self, member):
        """kg/mm of one channel, from its midline with the coating and the rounded corners."""
        return self.channels[member].mass

    def _members_weight(self):
        weight = {member: 2 * GRAVITY * self.mass(member) for member in self.geometry.lengths}
        half_brace = weight["knee"] * self.geometry.lengths["knee"] / 2
        return Load(
            {key: weight[key[1]] * DOWN for key in MEMBERS},
            {(side, member, self.geometry.knees[member]): half_brace * DOWN for side, member in MEMBERS},
        )

    def _on_members(self, member, left, right=None):
        return Load(
            {("left", member): left * DOWN, ("right", member): (left if right is None else right) * DOWN}
        )

    def _line(self, key):
        return self.case["loads"][key] / 1000 * self.spacing

    @cached_property
    def permanent(self):
        return self._members_weight() + self._on_members("rafter", self._line("permanent_kN_m2"))

    @cached_property
    def added(self):
        """The permanent load that never resists uplift."""
        spread = {
            member: GRAVITY
            * self.mass(part)
            * self.spacing
            * len(self.geometry.restraints[member])
            / self.geometry.lengths[member]
            for member, part in (("column", "rails"), ("rafter", "purlins"))
        }
        return (
            self.fittings * self._members_weight()
            + self._on_members("column", spread["column"] + self._line("permanent_kN_m2"))
            + self._on_members("rafter", spread["rafter"] + self._line("services_kN_m2"))
        )

    @cached_property
    def imposed(self):
        """On both slopes, and as a free action on either alone."""
        full = self._line("imposed_kN_m2") * np.cos(self.geometry.pitch)
        return [self._on_members("rafter", a * full, b * full) for a, b in ((1, 1), (1, 0), (0, 1))]

    @cached_property
    def snows(self):
        """EN 1991-1-3 Figure 5.3, up to 30 degrees."""
        full = 0.8 * self._line("ground_snow_kN_m2") * np.cos(self.geometry.pitch)
        return [self._on_members("rafter", a * full, b * full) for a, b in ((1, 1), (1, 0.5), (0.5, 1))]

    @cached_property
    def winds(self):
        wind = self.case["loads"]["wind"]
        line = wind["peak_pressure_kN_m2"] / 1000 * self.spacing
        surfaces = dict(
            zip(MEMBERS, ("windward_wall", "windward_roof", "leeward_wall", "leeward_roof"), strict=True)
        )
        return [
            Load(
                {
                    key: (inside - case[name][0]) * line * self.geometry.outward(*key)
                    for key, name in surfaces.items()
                }
            )
            for case in wind["external"]["cases"]
            for inside in wind["internal"]
        ]

    def combinations(self, heavy, variable):
        """EN 1990 Eq. 6.10 or 6.14b in full, as (factor on the braces' weight, load)."""
        actions = [Load(), *self.imposed, *self.snows, *self.winds]
        for snow, wind in product(self.snows, self.winds):
            actions += [snow + 0.6 * wind, wind + 0.5 * snow]
        permanents = [
            ((1 + self.fittings) * heavy, heavy * (self.permanent + self.added)),
            (1.0, self.permanent),
        ]
        return [(factor, load + variable * action) for factor, load in permanents for action in actions]

    def joint_forces(self, solution, side):
        """Each group's (force along its member, force across it, moment at its node)."""
        column, rafter = solution.diagrams[side, "column"], solution.diagrams[side, "rafter"]
        brace, angle = solution.brace[side], self.geometry.knee_angle
        to_rafter = np.pi / 2 - angle - self.geometry.pitch

        def end(diagram, i):
            return diagram.axial[i, i], diagram.shear[i, i], diagram.moment[i, i]

        return {
            "base": end(column, 0),
            "eaves in column": end(column, -1),
            "eaves in rafter": end(rafter, 0),
            "knee in column": (brace * np.cos(angle), brace * np.sin(angle), 0.0),
            "knee in rafter": (brace * np.cos(to_rafter), brace * np.sin(to_rafter), 0.0),
            "brace end": (brace, 0.0, 0.0),
            "apex": end(rafter, -1),
        }

    def slip_movement(self, unit_load):
        """Virtual work: every group slides, and turns until its farthest bolt bears, the worst way."""
        solution = self.frame.solve(unit_load, second_order=False)
        work = 0.0
        for side in SIDES:
            forces = self.joint_forces(solution, side)
            # The eaves' sway is that of the rafter's end, so a load there passes through both groups alike.
            if ("left", "column", self.geometry.height) in unit_load.points:
                forces["eaves in rafter"] = forces["eaves in column"]
            for name, (along, across, moment) in forces.items():
                count = 2 if name == "brace end" else 1
                work += count * (np.hypot(along, across) + abs(moment) / self.groups[name].radius)
        return self.case["joints"]["slip_mm"] * work

    def slip_sway(self):
        return self.slip_movement(Load(points={("left", "column", self.geometry.height): (1.0, 0.0)}))

    @cached_property
    def imperfection(self):
        """EN 1993-1-1 Eq. 5.5 for two columns, and the lean that slip allows."""
        height = self.geometry.height
        return np.clip(2 / np.sqrt(height / 1000), 2 / 3, 1) * np.sqrt(0.75) / 200 + self.slip_sway() / height

    def leaning(self, load, direction):
        """The load, with the forces that stand for the frame's lean."""
        reactions = self.frame.solve(load, second_order=False).reactions
        push = direction * self.imperfection * abs(sum(reactions[side][1] for side in SIDES)) / 2
        return load + Load(points={(side, "column", self.geometry.height): (push, 0.0) for side in SIDES})

    @cached_property
    def ultimate(self):
        return [
            (factor, self.frame.solve(self.leaning(load, direction)))
            for factor, load in self.combinations(1.35, 1.5)
            for direction in (1, -1)
        ]

    @cached_property
    def service_frame(self):
        """Ific of EN 1993-1-3 Eq. 7.1 at each member's greatest stress."""
        solutions = [self.frame.solve(load) for _, load in self.combinations(1.0, 1.0)]
        inertias = {}
        for side, member in MEMBERS:
            channel = self.channels[member]
            moment = max(
                abs(solution.diagrams[s, member].moment).max() for solution in solutions for s in SIDES
            )
            stress = min(moment / (2 * channel.Wel), self.fy)
            inertias[side, member] = 2 * (channel.Iy - stress / self.fy * (channel.Iy - channel.Ieff))
        return self.frame_with(inertias)

    @cached_property
    def service(self):
        return [self.service_frame.solve(load) for _, load in self.combinations(1.0, 1.0)]
