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
        "bracket plates, but for the buckling of those at the knees; the webs' local buckling at a bracket",
        "the redistribution of moments by slip in the joints, which can reach a few per cent",
        "foundations and holding-down bolts: the reactions are given for them",
        "the strength and stiffness of stays, and of the connectors that join each pair, which must not "
        "slip: use fitted or preloaded bolts, or screws",
        "web crippling: every load must reach a web through bolts or a cleat, never by bearing on a flange",
        "cleats of purlins and rails, which must hold the web clear of the frame and stop it twisting",
        "sheeting and its screws: taken as trapezoidal steel at least 0.66 mm thick, screwed through "
        "troughs at most 120 mm wide, and stiff enough in its plane to hold the flange "
        "(EN 1993-1-3 10.1.1 and 10.1.5)",
        "load down the roof's slope and the weight of the walls, which the sheeting must carry in its plane",
        "axial force in purlins and rails from the gables, the bracing or the stays; eaves beams; "
        "gable rails",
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
        "A pair's lateral and warping stiffness is reduced for the spacing of its connectors.",
        "Slip in every bolt group, each in its worst direction, is added to the deflections, and its sway"
        " to the sway imperfection. By default a group slips by half the holes' clearance: "
        "`joints.slip_mm` sets it.",
        "Brackets are as thick as two of the thickest webs, in the same steel. A member's end passes its "
        "axial force through the webs alone.",
        "Purlins, rails, wall cladding as heavy as the roof's, and {fittings:.0%} of the members' "
        "weight for fittings add to the permanent load, but never resist uplift.",
        "Deflections include the permanent load.",
        "Reactions are unfactored, with the wind from the left: mirror them for wind from the right.",
    ),
)

WORDING = {"eurocode": EUROCODE, "phan2020": PHAN2020}
