"""The design in a saved result, read back so that it can be checked as it stands."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from coldframe.reading.case.bases import BASES
from coldframe.reading.case.completion import completed
from coldframe.reading.case.fields import Range
from coldframe.reading.case.overrides import parse_override
from coldframe.reading.case.schema import FORMAT, Case
from coldframe.reading.errors import InputError
from coldframe.reading.files.text_file import read_text, shown_path
from coldframe.reading.reader import case_from_dict, read_case, with_values

MEMBERS = "column", "rafter", "knee"
BAY_TOLERANCE = 0.0015  # m
KNEE_TOLERANCES = {"depth_m": 0.0015, "angle_deg": 0.11, "length_m": 0.0015}
_MISSING = object()


@dataclass(frozen=True)
class Saved:
    source: str
    design: Mapping[str, Any]
    result: Mapping[str, Any] = field(default_factory=dict)  # all that was saved

    def error(self, key: str, cause: str) -> InputError:
        return InputError(f"{self.source}: design.{key}: {cause}")

    def _find(self, key: str) -> Any:
        found: Any = self.design
        for part in key.split("."):
            if not isinstance(found, Mapping) or part not in found:
                return _MISSING
            found = found[part]
        return found

    def has(self, key: str) -> bool:
        return self._find(key) is not _MISSING

    def value(self, key: str, kind: type | tuple[type, ...] = (int, float)) -> Any:
        if (found := self._find(key)) is _MISSING:
            raise self.error(key, "is missing")
        if (
            isinstance(found, bool)
            or not isinstance(found, kind)
            or (isinstance(found, float) and not math.isfinite(found))
        ):
            raise self.error(key, "is not of the kind that `optimise` writes there")
        return found

    def count(self, key: str, least: int, most: int) -> int:
        value = self.value(key)
        if value != int(value) or not least <= value <= most:
            raise self.error(key, f"must be a whole number from {least} to {most}")
        return int(value)

    def size(self, key: str, least: float, most: float) -> float:
        if not least <= self.value(key) <= most:
            raise self.error(key, f"must be from {least:g} to {most:g} mm")
        return float(self.value(key))

    def _shared(self, group: str, key: str) -> str | None:
        """A setting that each entry of a group repeats, if the design holds it."""
        names = self.value(group, dict) if self.has(group) else ()
        keys = [own for name in names if self.has(own := f"{group}.{name}.{key}")]
        for other in keys[1:]:
            if self.value(other, str) != self.value(keys[0], str):
                raise self.error(other, f"must be the same as design.{keys[0]}: a frame has only one {key}")
        return str(self.value(keys[0], str)) if keys else None

    def distances(self, key: str) -> list[float]:
        found: list[float] = self.value(key, list)
        if not all(
            isinstance(at, int | float) and not isinstance(at, bool) and 0 <= at < 1e3 for at in found
        ):
            raise self.error(key, "must be a list of distances in m")
        return found

    def require_equal_bays(self, count: int, length_m: float) -> None:
        """The list must be the bays being checked, or those from before a change of spacing or length."""
        if "bays_m" not in self.design:
            return
        bays = self.distances("bays_m")

        def are(number: float, each: float) -> bool:
            return len(bays) == number > 0 and all(abs(bay - each) <= BAY_TOLERANCE for bay in bays)

        saved = self.value("bays") if "bays" in self.design else count
        if not (
            are(count, length_m / count)
            or are(saved, self.value("spacing_m"))
            or are(saved, length_m / max(saved, 1))
        ):
            raise self.error(
                "bays_m",
                f"is not the {count} equal bays of {length_m / count:.3f} m that design.spacing_m gives. "
                "Only equal bays can be checked: change design.spacing_m instead",
            )

    def fixing(self, case: Case) -> dict[str, Any]:
        """The case's keys that hold the design as it is."""
        knee = {key: self.value(f"knee.{key}") for key, given in case.frame.knee if given is not None}
        values = {f"frame.{key}": self.value(key) for key in ("pitch_deg", "spacing_m")} | {
            "frame.knee": knee
        }
        values |= {f"sections.{member}": self.value(f"sections.{member}", dict) for member in MEMBERS}
        if BASES[case.basis].whole_building:
            values |= {
                f"sections.{kind}": self.value(f"{kind}s.section", dict) for kind in ("purlin", "rail")
            }
            for key, saved in (("bolt", "size"), ("bolt_class", "class")):
                values[f"joints.{key}"] = self.value(f"bolts.{saved}", str)
            for key, held in (("plate_grade", ("brackets", "grade")), ("connectors", ("connectors", "kind"))):
                if (setting := self._shared(*held)) is not None:
                    values[f"joints.{key}"] = setting
        return values

    def differences(self, design: Mapping[str, Any]) -> list[str]:
        """Where the design that was checked is not the one saved, since those values follow from others."""
        pairs = [(f"knee.{key}", design["knee"][key], most) for key, most in KNEE_TOLERANCES.items()]
        if "bays" in design and "bays" in self.design:
            pairs += [("bays", design["bays"], 0), ("bolts.hole_mm", design["bolts"]["hole_mm"], 0)]
            pairs += [(f"bolts.{key}", t, 0) for key, t in design["bolts"].items() if "bracket" in key]
            groups = design["bolts"]["groups"].items()
            pairs += [(f"bolts.groups.{name}.gauge_mm", group["gauge_mm"], 0) for name, group in groups]
            pairs += [(f"{kind}.lines", design[kind]["lines"], 0) for kind in ("purlins", "rails")]
            pairs += [(f"connectors.{m}.count", design["connectors"][m]["count"], 0) for m in MEMBERS]
            pairs += [(key, value, 0) for key, value in _following_sizes(design) if self.has(key)]
        return [
            f"{self.source}: design.{key} is {self.value(key):g}, but the frame checked has {value:g}"
            for key, value, most in pairs
            if abs(self.value(key) - value) > most + 1e-9
        ] + list(self._moved_lines(design))

    def _moved_lines(self, design: Mapping[str, Any]) -> Iterator[str]:
        """The end ones stand by the members' cut ends, which move with the sections and the bolts."""
        for kind in ("purlins", "rails"):
            if kind in design and self.has(key := f"{kind}.positions_m"):
                then, now = self.distances(key), design[kind]["positions_m"]
                if len(then) != len(now) or any(
                    abs(a - b) > BAY_TOLERANCE for a, b in zip(then, now, strict=True)
                ):
                    listed = ", ".join(f"{at:.3f}" for at in now)
                    yield f"{self.source}: design.{key} is not where the frame checked has them: {listed} m"


def _following_sizes(design: Mapping[str, Any]) -> Iterator[tuple[str, float]]:
    for name, bracket in design["brackets"].items():
        yield f"brackets.{name}.thickness_mm", bracket["thickness_mm"]
        if "plate" in bracket:
            yield f"brackets.{name}.anchors.count", bracket["anchors"]["count"]
            for key in ("length_mm", "width_mm", "weld_throat_mm"):
                yield f"brackets.{name}.plate.{key}", bracket["plate"][key]
    for group, key in (("pairs", "gap_mm"), ("stay_legs", "width_mm"), ("cleats", "width_mm")):
        yield from ((f"{group}.{member}.{key}", own[key]) for member, own in design[group].items())


def saved_in(data: Any, source: str) -> Saved | None:
    """None unless `data` is a result."""
    if not isinstance(data, Mapping) or "case" not in data:
        return None
    if data.get("format") != FORMAT:
        raise InputError(
            f"{source}: format: this version reads results of format {FORMAT}; upgrade coldframe"
        )
    if not isinstance(data.get("design"), Mapping):
        raise InputError(f"{source}: design: is missing")
    return Saved(source, data["design"], data)


def read_saved(path: str | Path) -> Saved | None:
    """The design in a file, if that is a result."""
    try:
        data = json.loads(read_text(path))
    except InputError:
        raise
    except (ValueError, RecursionError):
        return None
    return saved_in(data, shown_path(path))


def free_keys(case: Case) -> list[str]:
    """What is still to be searched."""
    frame, sections = case.frame, case.sections
    values = {"pitch_deg": frame.pitch_deg, "spacing_m": frame.spacing_m} | {
        f"knee.{k}": v for k, v in frame.knee
    }
    free = [
        f"frame.{key}" for key, value in values.items() if isinstance(value, Range) and value.min < value.max
    ]
    shared = ("column", "rafter") if sections.shared_profile and (sections.column or sections.rafter) else ()
    return free + [f"sections.{m}" for m in MEMBERS if getattr(sections, m) is None and m not in shared]


def require_fixed(case: Case) -> None:
    if free := free_keys(case):
        cause = f"is still to be chosen. `check` needs one frame: fix {', '.join(free)}; or run `optimise`"
        raise case.error(free[0], cause)


def require_channels(case: Case) -> None:
    """A saved result opens with sections of other shapes, but no search may use them."""
    if (given := case._provenance.given).keeps_other_shapes:
        completed(replace(given, keeps_other_shapes=False))


def fixed_case(case: Case, saved: Saved, overrides: Sequence[str] = ()) -> Case:
    """The case with the saved design in place of its ranges, and then the overrides."""
    fixed = with_values(case, saved.fixing(case), "design")
    return with_values(fixed, dict(map(parse_override, overrides)), "--set") if overrides else fixed


def read_for_check(path: str | Path, overrides: Sequence[str] = ()) -> tuple[Case, Saved | None]:
    """A case file, or a saved result with its design fixed."""
    saved = read_saved(path)
    return (
        (read_case(path, overrides), None)
        if saved is None
        else (fixed_case(read_case(path, keep_other_shapes=True), saved, overrides), saved)
    )


def result_for_check(data: Mapping[str, Any]) -> tuple[Case, Saved | None]:
    """The same, of a result's `to_dict()`; or of a case as a mapping."""
    saved = saved_in(data, "result")
    return (
        (case_from_dict(data), None)
        if saved is None
        else (fixed_case(case_from_dict(data["case"], "result", keep_other_shapes=True), saved), saved)
    )
