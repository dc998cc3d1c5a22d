"""The report's tables of inputs, combinations, reactions and checks."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import FrameResult
from coldframe.loads.combinations import IMPOSED_NAMES, SNOW_NAMES, Combination
from coldframe.report.figures.diagrams import ORIGINS
from coldframe.results.calculation import Calculation
from coldframe.results.summary import Data
from coldframe.results.verdict import precedence
from coldframe.sections.shapes.channel import Channel


class Input(NamedTuple):
    key: str
    value: str
    is_default: bool


def _written(value: Any) -> str:
    if isinstance(value, Mapping):
        if "min" in value:
            return f"{value['min']:g} to {value['max']:g}"
        channel = Channel.from_dict(value)
        return ", ".join(dict.fromkeys((channel.label, channel.dimensions)))
    if isinstance(value, list | tuple):
        return ", ".join(map(_written, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _flattened(values: Mapping[str, Any], above: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in values.items():
        if isinstance(value, Mapping) and not ("min" in value or "thickness_mm" in value):
            yield from _flattened(value, f"{above}{name}.")
        elif isinstance(value, list) and value and isinstance(value[0], Mapping):
            yield from _flattened(
                {str(place): item for place, item in enumerate(value, 1)}, f"{above}{name}."
            )
        else:
            yield above + name, value


def inputs(case: Data) -> list[Input]:
    """Every key of the case. A range or a section is one value, and a list of groups is numbered."""
    defaults = tuple(f"{key}." for key in case["defaults_taken"])
    given = {key: value for key, value in case.items() if key not in ("defaults_taken", "version")}
    return [Input(key, _written(value), f"{key}.".startswith(defaults)) for key, value in _flattened(given)]


def national_values(frame: FrameResult) -> dict[str, str]:
    """The national parameters that are single numbers. The tables show in the loads that they give."""
    return {key: _written(value) for key, value in frame.actions.national.items()}


class Pattern(NamedTuple):
    factors: Combination
    arrangements: str
    combinations: int


def combination_patterns(frame: FrameResult) -> list[Pattern]:
    """Each set of factors once, with its arrangements of imposed load or snow, and a count."""
    counts: Counter[Combination] = Counter()
    arranged: dict[Combination, dict[str, None]] = {}
    for combination in (row.factors for row in frame.combinations):
        factors = combination._replace(imposed_case=0, snow_case=0, wind_case=0)
        counts[factors] += 1
        names = arranged.setdefault(factors, {})
        if combination.imposed:
            names[IMPOSED_NAMES[combination.imposed_case]] = None
        if combination.snow:
            names[SNOW_NAMES[combination.snow_case]] = None
    return [Pattern(factors, ", ".join(arranged[factors]), count) for factors, count in counts.items()]


def short_names(frame: FrameResult, checks: Sequence[Check]) -> dict[str, str]:
    """The checks' combinations, with each wind case by its number."""
    names, winds = {}, list(frame.actions.wind_cases)
    for check in checks:
        if check.row is not None and (factors := frame.combinations[check.row].factors).wind:
            case = factors.wind_case
            names[check.combination] = check.combination.replace(f" ({winds[case]})", str(case + 1))
    return names


def wind_cases(frame: FrameResult) -> list[tuple[str, list[float], float]]:
    """Each one's name, its net pressures in kN/m², and the share of a bay that its frame carries."""
    return [
        (name, [pressure * 1e3 for pressure in pressures], bays)
        for name, (*pressures, bays) in frame.actions.wind_cases.items()
    ]


def reaction_rows(data: Data) -> list[list[Data]]:
    """Every base, for each load case."""
    return [list(bases) for _, bases in groupby(data["reactions"], lambda row: row["load_case"])]


def restraints(frame: FrameResult) -> Iterator[tuple[str, list[float]]]:
    """Where the purlins or rails, and the stays, stand on each member, in m."""
    for slot, (member, *_) in frame.slots.items():
        for lines in (lines for lines in frame.lines if lines.slot == slot):
            along = f"along the {slot} " * (slot != "column")
            yield f"{lines.name}s, m {along}{ORIGINS[member.role]}", [at / 1e3 for at in member.restraints]
        if member.stays:
            yield f"stays on each {slot}, m {ORIGINS[member.role]}", [at / 1e3 for at in member.stays]


def by_member(calculation: Calculation) -> dict[str, list[Check]]:
    """Members first, then the frame, the joints, purlins and rails; each with its worst check first."""
    members: dict[str, list[Check]] = {name: [] for name in (*calculation.frame.slots, "frame")}
    for check in calculation.checks:
        members.setdefault(check.member, []).append(check)
    return {name: sorted(own, key=precedence, reverse=True) for name, own in members.items() if own}


def _kind(check: Check) -> str:
    if check.kind.mode in ("deflection", "stability"):
        return check.name
    return "buckling" if check.kind.mode == "buckling" else "resistance"


def governing(checks: list[Check]) -> list[Check]:
    """Of one member's sorted checks: the worst in buckling and in resistance, deflections, and failures."""
    worst = {_kind(check): check for check in reversed(checks)}
    return [check for check in checks if check is worst[_kind(check)] or check.utilisation > 1]
