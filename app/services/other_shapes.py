"""A saved design may hold a Z, a hat or the like. No rule here covers it, so the design fails."""

from coldframe.frame.results.checks import Check, Kind
from coldframe.frame.results.frame import FrameResult
from coldframe.sections.shapes.designations import why_not_a_channel

UTILISATION = 999.0  # it stands for a resistance that is not known


def shape_checks(frame: FrameResult, others: list[Check]) -> list[Check]:
    """A failure for each member that is not a lipped channel, which governs over the other checks."""
    sections = {**frame.sections, **{lines.name: lines.channel for lines in frame.lines}}
    utilisation = max(UTILISATION, *(check.utilisation + 1 for check in others))
    return [
        Check(
            Kind(
                f"the shape of {section.label}: {why_not_a_channel(section.other_shape)}",
                "scope",
                "resistance",
                ("section",),
            ),
            member,
            "any",
            utilisation,
            "the other figures are those of a lipped channel of its sizes, and do not apply",
        )
        for member, section in sections.items()
        if section.other_shape
    ]


def shape_advice(checks: list[Check]) -> list[str]:
    keys = ", ".join(f"sections.{check.member}" for check in checks)
    return [
        f"Only lipped channels can be checked: {checks[0].where}.",
        f"What helps this check: a lipped channel for {keys}, or a new search with `optimise`.",
    ]
