"""Why a design that passed when it was saved fails when it is checked: the rules that are new or stricter."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import FrameResult
from coldframe.loads.combinations import Combination
from coldframe.results.verdict import BUCKLES, precedence

_NOT_ALWAYS_MADE = (  # so a result that lacks one may still have known it
    BUCKLES,
    "shear with bending",
    "compression with bending",
    "tension with bending",
    "buckling, outer flange compressed",
    "buckling, inner flange compressed",
)
_OF_THE_BRACE = "buckling of the knee bracket"


def _factors(frame: FrameResult, check: Check) -> Combination | None:
    return None if check.row is None else frame.combinations[check.row].factors


def _of_a_section(_: FrameResult, check: Check) -> bool:
    return (
        bool(check.kind.actions)
        or check.name == "net section"
        or check.kind.mode in ("deflection", "stability")
    )


def _of_a_slipping_pair(frame: FrameResult, check: Check) -> bool:
    of_a_pair = check.member in frame.slots or check.name == _OF_THE_BRACE
    return of_a_pair and check.kind.mode == "buckling" and not frame.rules.fitted_connectors


# What the first release did not have, and whether it bears on a check.
_STRICTER: dict[str, Callable[[FrameResult, Check], object]] = {
    "ordinary connectors slip, so a pair buckles as two channels": _of_a_slipping_pair,
    "the knee brace and its brackets, in `joints.plate_grade`, buckle as one": (
        lambda _, check: check.name == _OF_THE_BRACE
    ),
    "packers lower a bolt's shear resistance": lambda _, check: check.name == "bolt shear",
    "members are cut short for a gap, and brackets have their designed outlines": (
        lambda _, check: check.kind.mode == "dimension"
    ),
    "the distortional stress is no more than the whole section's, and the Direct Strength Method caps each "
    "resistance": _of_a_section,
    "section properties follow the real corners": _of_a_section,
    "wind reaches a frame by its purlins' reactions": (
        lambda frame, check: (factors := _factors(frame, check)) and factors.wind
    ),
    "the imposed load may lie on one slope alone": (
        lambda frame, check: (factors := _factors(frame, check)) and factors.imposed and factors.imposed_case
    ),
    "the fittings load the frame with all their weight": lambda _, check: check.row is not None,
}


def _names(saved: Mapping[str, Any], key: str) -> set[str]:
    rows = saved.get(key)
    return (
        {str(row.get("name")) for row in rows if isinstance(row, Mapping)}
        if isinstance(rows, list)
        else set()
    )


def _listed(checks: Iterable[Check]) -> str:
    members: dict[str, dict[str, None]] = {}
    for check in checks:
        members.setdefault(check.name, {})[check.member.removeprefix("joint: ")] = None
    return "; ".join(f"{name} ({', '.join(own)})" for name, own in members.items())


def changed_rules(saved: Mapping[str, Any], frame: FrameResult, checks: Sequence[Check]) -> list[str]:
    """`saved` is the earlier result. One without `design.brackets` is from the first release."""
    made = _names(saved, "checks")
    if saved.get("feasible") is not True or not frame.bays or not made:
        return []
    known = made | _names(saved, "requirements") | set(_NOT_ALWAYS_MADE)
    if "eaves sway" not in made:  # its case left out the deflections
        known |= {check.name for check in checks if check.kind.mode == "deflection"}
    failing = sorted((check for check in checks if check.utilisation > 1), key=precedence, reverse=True)
    lines = []
    if new := [check for check in failing if check.name not in known]:
        lines.append(
            f"This design passed when it was saved, and fails checks that are new since: {_listed(new)}."
        )
    by_rules: dict[str, list[Check]] = {}
    for check in failing if "brackets" not in saved["design"] else ():
        rules = "; ".join(rule for rule, bears in _STRICTER.items() if bears(frame, check))
        if rules and check.name in known:
            by_rules.setdefault(rules, []).append(check)
    return lines + [
        f"This design passed when it was saved, and fails checks that it had: {_listed(own)}. Besides any "
        "change to the case, these rules bear on them, "
        f"and are new or stricter since: {rules}."
        for rules, own in by_rules.items()
    ]
