"""A saved design may hold a Z, a hat or the like. No rule here covers it, so the design fails."""

from coldframe.frame.findings import Check, secondary_sections
from coldframe.frame.geometry import MEMBERS
from coldframe.frame.inputs import SECONDARY
from coldframe.frame.verification import Verified
from coldframe.sections.designations import why_not_a_channel

UTILISATION = 999.0  # it stands for a resistance that is not known


def shape_checks(verified: Verified, others: list[Check]) -> list[Check]:
    """A failure for each member that is not a lipped channel, which governs over the other checks."""
    sections = [*verified.design.members, *(section for section, _ in secondary_sections(verified))]
    utilisation = max(UTILISATION, *(check.utilisation + 1 for check in others))
    return [
        Check(
            f"the shape of {section.label}: {why_not_a_channel(section.other_shape)}",
            "scope",
            member,
            "any",
            utilisation,
            "the other figures are those of a lipped channel of its sizes, and do not apply",
        )
        for member, section in zip((*MEMBERS, *SECONDARY), sections, strict=False)
        if section.other_shape
    ]


def shape_advice(checks: list[Check]) -> list[str]:
    keys = ", ".join(f"sections.{check.member}" for check in checks)
    return [
        f"Only lipped channels can be checked: {checks[0].where}.",
        f"What helps this check: a lipped channel for {keys}, or a new search with `optimise`.",
    ]
