"""The finite strip method's second opinion on a frame's sections, where they are not standard ones."""

from coldframe.frame.findings import Check, secondary_sections
from coldframe.frame.geometry import MEMBERS
from coldframe.frame.inputs import SECONDARY
from coldframe.frame.verification import Verified
from coldframe.sections.catalogue import standard_catalogue
from coldframe.sections.finite_strip import SecondOpinion, second_opinion

# The formulas that take an axial force, its resistance, a moment and its resistance.
_INTERACTIONS = ("axial_with_bending", "buckling_interaction")


def second_opinions(verified: Verified) -> dict[str, SecondOpinion]:
    """By member."""
    standard = {channel.dimensions for channel in standard_catalogue()}
    channels = [*verified.design.members, *(channel for channel, _ in secondary_sections(verified))]
    return {
        member: second_opinion(channel, verified.problem.steel)
        for member, channel in zip((*MEMBERS, *SECONDARY), channels, strict=False)
        if channel.dimensions not in standard
    }


def _utilisation_by_direct_strength(check: Check, opinion: SecondOpinion) -> float:
    """With each resistance lowered in proportion, and never raised."""
    compression, bending = max(1.0, opinion.compression.ratio), max(1.0, opinion.bending.ratio)
    if check.calls and check.calls[-1].function.__name__ in _INTERACTIONS and "tension" not in check.name:
        N, N_Rd, M, M_Rd = check.calls[-1].arguments
        return check.calls[-1].function(N, N_Rd / compression, M, M_Rd / bending)
    if "compression" in check.name:
        return check.utilisation * compression
    return check.utilisation * bending if "bending" in check.name or "buckling" in check.name else 0.0


def opinion_warnings(opinions: dict[str, SecondOpinion], checks: list[Check]) -> list[str]:
    lines = []
    for member, opinion in opinions.items():
        found = [opinion.bending.warning] if member in SECONDARY else opinion.warnings
        if reasons := "; ".join(filter(None, found)):
            own = [check for check in checks if check.member == member]
            if not own:  # the frame buckles
                lines.append(f"The {member}'s section: {reasons}.")
                continue
            used = max(_utilisation_by_direct_strength(check, opinion) for check in own)
            advice = (
                ", so confirm this section by tests or shell analysis before relying on it"
                if used > 1
                else ""
            )
            lines.append(
                f"The {member}'s section: {reasons}. "
                f"By that method its utilisation is about {used:.2f}{advice}."
            )
    return lines
