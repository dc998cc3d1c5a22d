"""The finite strip method's second opinion on a frame's sections, where they are not standard ones."""

from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import FrameResult
from coldframe.sections.catalogue import standard_catalogue
from coldframe.sections.finite_strip import SecondOpinion, second_opinion

# The formulas that take an axial force, its resistance, a moment and its resistance.
_INTERACTIONS = ("axial_with_bending", "buckling_interaction")


def second_opinions(frame: FrameResult) -> dict[str, SecondOpinion]:
    """By member."""
    standard = {channel.dimensions for channel in standard_catalogue()}
    return {
        member: second_opinion(channel, frame.steel)
        for member, channel in frame.channels.items()
        if channel.dimensions not in standard
    }


def _utilisation_by_direct_strength(check: Check, opinion: SecondOpinion) -> float:
    """With each resistance lowered in proportion, and never raised."""
    ratios = {"N": max(1.0, opinion.compression.ratio), "M": max(1.0, opinion.bending.ratio)}
    if check.kind.actions == "NM" and check.calls[-1].function.__name__ in _INTERACTIONS:
        N, N_Rd, M, M_Rd = check.calls[-1].arguments
        return check.calls[-1].function(N, N_Rd / ratios["N"], M, M_Rd / ratios["M"])
    return check.utilisation * max((ratios[action] for action in check.kind.actions), default=0.0)


def opinion_warnings(
    frame: FrameResult, opinions: dict[str, SecondOpinion], checks: list[Check]
) -> list[str]:
    lines = []
    for member, opinion in opinions.items():
        found = opinion.warnings if member in frame.slots else [opinion.bending.warning]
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
