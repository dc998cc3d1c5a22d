"""One frame's small steel, weighed from the outlines that docs/joints.md describes. Masses are in kg."""

import numpy as np
from support.independent_design import JOINT_MEMBERS
from support.independent_joints import STAND_OFF, apex_cut, meeting
from support.independent_restraints import LINES, stay_reach

DENSITY = 7.85e-6


def leg_lengths(design):
    """For half a frame: each leg's group, and its length on the member's centre line."""
    extent = {joint: group.length + 6 * design.hole for joint, group in design.groups.items()}
    yield "base", STAND_OFF + extent["base"]
    yield "apex", apex_cut(design) + extent["apex"]
    for joint, host, member, other in (
        ("eaves in rafter", "eaves in column", "rafter", "column"),
        ("brace end", "knee in column", "knee", "column"),
        ("brace end", "knee in rafter", "knee", "rafter"),
    ):
        face, cut, _ = meeting(design, member, other)
        yield joint, cut + extent[joint] - face
        depth = design.channels[other].depth
        middle, half = np.sqrt(face**2 - depth**2 / 4), face * design.channels[member].depth / depth
        yield host, max(extent[host] / 2, middle + half) + max(extent[host] / 2, half - middle)


def cleat_area(design, member):
    """A tongue of two bolts, as tall as the purlin, and a face of one bolt's width."""
    one, height, hole = design.channels[member], design.channels[LINES[member]].depth, design.hole
    buried = np.ceil((one.depth - one.web_flat) / 2 + 1.5 * hole) + 1.5 * hole
    return 7 * hole * (height + 5 + buried) + 3.5 * hole * height


def masses(design):
    base, packer = design.base, 9 * design.hole**2
    volumes = dict.fromkeys(("bracket", "stay", "cleat", "packer"), 0.0)
    volumes["base plate"], bolts = base.width * base.length * base.thickness, 0
    for joint, length in leg_lengths(design):
        member, (t, lip), count = JOINT_MEMBERS[joint], design.plates[joint], len(design.groups[joint].bolts)
        volumes["bracket"] += t * length * (design.channels[member].depth + (t + 5 + 2 * lip if lip else 0))
        volumes["packer"] += count * packer * (design.gap(member) - t)
        bolts += count
    for member, length in design.geometry.lengths.items():
        count = 2 * (max(3, np.ceil(length / 1000 / design.case["frame"]["connector_spacing_m"])) + 1)
        volumes["packer"] += count * packer * design.gap(member)
        bolts += count
    for member, stay in design.stays.items():
        legs = 2 * (len(design.stay_places[member]) - (member == "column"))
        length = np.sqrt(2) * stay_reach(design, member) + 3 * design.hole * (2 * stay.bolts - 1)
        volumes["stay"] += legs * length * (2 * stay.width - stay.thickness) * stay.thickness
        lines, t = len(design.geometry.restraints[member]), design.cleats[member].thickness
        volumes["cleat"] += lines * 2 * t * cleat_area(design, member)
        volumes["packer"] += lines * 2 * packer * (design.gap(member) - 2 * t)
        bolts += legs * 2 * stay.bolts + lines * 6
    fasteners = 6.5e-5 * (bolts * design.diameter**3 + 2 * base.anchors * base.anchor**3)
    return {part: 2 * DENSITY * volume for part, volume in volumes.items()} | {"fasteners": 2 * fasteners}
