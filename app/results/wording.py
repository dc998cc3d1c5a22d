"""What a result says of its basis: what that is for, what it leaves out, and what it assumes."""

from typing import NamedTuple


class Wording(NamedTuple):
    caveat: str
    not_checked: tuple[str, ...]
    notes: tuple[str, ...]  # a field in braces is one of the design parameters


PHAN2020 = Wording(
    caveat="This reproduces the study of Phan et al. (2020) and is not a design to build.",
    not_checked=(
        "uplift with favourable permanent load (1.0 G + 1.5 W), and unbalanced snow",
        "sway imperfections",
        "shear, and tension with bending",
        "buckling of the inner flange, which purlins and rails do not hold",
        "joints, bolts and the connectors of each pair",
        "purlins, side rails and headroom",
        "longitudinal bracing, gable posts, foundations, fire and earthquake",
    ),
    notes=(
        "Bases, eaves and knee-brace ends are pinned, and the apex is rigid. Bending stiffness is E·Ieff.",
        "g4 to g6 take each member's peak compression with its peak moment in one combination.",
        "A pair of channels buckles as one I-section, held at the restraint spacing on both flanges.",
    ),
)

EUROCODE = Wording(
    caveat="A structural engineer must check this calculation, and design what it leaves out, before "
    "building.",
    not_checked=(
        "longitudinal bracing, and the forces that it puts into the frames",
        "gable posts, and the end frames under wind on the gable",
        "the redistribution of moments by slip in the joints, which can reach a few per cent",
        "the footings, and the anchors' hold in the concrete: the reactions and the anchors' forces are "
        "given for them",
        "web crippling: any other load must reach a web through bolts, never by bearing on a flange",
        "sheeting and its screws: taken as trapezoidal steel at least 0.66 mm thick, screwed through "
        "troughs at most 120 mm wide, and stiff enough in its plane to hold the flange "
        "(EN 1993-1-3 10.1.1 and 10.1.5)",
        "load down the roof's slope and the weight of the walls, which the sheeting must carry in its plane",
        "axial force in purlins and rails from the gables or the bracing; eaves beams; gable rails",
        "snow drifted against taller buildings or parapets, ponding, cranes, hanging loads and impact",
        "fire, earthquake, fatigue, temperature, durability and the stages of erection",
    ),
    notes=(
        "The analysis is second order with E·Ieff, and deflections take Ific at each member's greatest "
        "stress. αcr must be at least 3, which is stricter than EN 1993-1-1.",
        "The eaves and the knee-brace ends are taken as pins, and so are the bases unless a stiffness is "
        "given.",
        "In the plane, a column buckles over its height and a rafter from knee to knee over the apex.",
        "Purlins and rails hold the outer flange only. Axial buckling out of the plane, and lateral-"
        "torsional buckling with the inner flange compressed, run from stay to stay.",
        "Lateral-torsional buckling takes C1 = 1 and neither exemption of EN 1993-1-1 6.3.2.2(4).",
        "Ordinary connectors slip, so a pair buckles sideways and twists as two channels. Fitted or "
        "preloaded ones (`joints.connectors`) join them as far as their stiffness and spacing allow.",
        "Slip in every bolt group, each in its worst direction, is added to the deflections, and its sway"
        " to the sway imperfection. By default a group slips by half the holes' clearance: "
        "`joints.slip_mm` sets it.",
        "A member's end passes its axial force through the webs alone. A pair's webs stand as far apart as "
        "the thickest plate between them, and packers must fill that gap at every other bolt.",
        "Brackets, base plates, stays and cleats take the greatest axial force, shear and moment of any "
        "combination as if those acted together.",
        "A bracket's leg is elastic, and buckles as a strip over twice its free edge. The bolts' stiffness "
        "is that with the thinnest bracket that the joint allows.",
        "The knee brace and its two brackets buckle out of the plane as one column, with no fixity at the "
        "members' faces. It needs the stay at each of its ends.",
        "A base bracket is welded to its plate by two full-strength fillets. The plate bears on grout over "
        "C20/25 concrete or better, at 8.9 MPa; the anchors take all the shear, and prying. A base's given "
        "stiffness must allow for its plate and anchors as well as the footing.",
        "Each stay and cleat holds at least 2.5% of its flange's force, and is stiff enough by Winter's "
        "rule. A purlin or rail takes at least 1.5% on top of its own worst loads, and must itself be held "
        "along the building.",
        "Cleats are bolted between the webs, so that no load bears on a flange. Where a bracket fills that "
        "gap, the cleat is welded to the bracket's edge.",
        "The model has the end purlins and the lowest rail at the nodes, so their spaces are taken as no "
        "shorter than they are. Plates are weighed with no deduction for holes.",
        "Purlins, rails, wall cladding as heavy as the roof's, and {fittings:.0%} of the members' "
        "weight for fittings add to the permanent load, but never resist uplift.",
        "Deflections include the permanent load.",
        "The sway between frames takes each end frame as a bare portal, as stiff as the rest, under half a "
        "bay. Neighbours are taken to slip alike in their bolt holes, and the most that second order adds to "
        "a frame's sway is added whole. Sheeting or bracing can make a gable almost rigid: the next frame's "
        "whole sway, with slip, is then the difference. That figure is given for the frame that sways most, "
        "but is not a check.",
        "Reactions are unfactored, with the wind from the left: mirror them for wind from the right.",
    ),
)

WORDING = {"eurocode": EUROCODE, "phan2020": PHAN2020}
