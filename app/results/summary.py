"""What is read from the content of a result.json. It loads no heavy library."""

import json
from collections.abc import Mapping
from itertools import takewhile
from typing import Any

FORMAT = 1
Data = dict[str, Any]
OPENSEES, BUILT_IN = "opensees", "built-in"  # a result's `verified_by`
SOLVER_NAMES = {OPENSEES: "OpenSeesPy", BUILT_IN: "the built-in solver"}
_NOUNS = {"knee": "knee brace"}
_PHRASES = {"depth": "{} down", "length": "{} long", "angle": "at {}"}


def json_text(data: Data) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def noun(slot: str) -> str:
    """What one member of a slot is called."""
    return _NOUNS.get(slot, slot)


def was_stopped(data: Mapping[str, Any]) -> bool:
    """Whether Ctrl-C ended the search behind a result, or any of those behind a comparison."""
    results = data["results"].values() if "results" in data else [data]
    return any(result["search"] and result["search"]["interrupted"] for result in results)


def own_variables(design: Data) -> dict[str, float]:
    """The form's own, by their dotted keys. In a design they stand between the spacing and the sections."""
    found: dict[str, float] = {}
    for key in takewhile(lambda key: key != "sections", design):
        if isinstance(design[key], dict):
            found |= {f"{key}.{name}": value for name, value in design[key].items()}
        elif key not in ("pitch_deg", "spacing_m") and isinstance(design[key], float):
            found[key] = design[key]
    return found


def variables_in_words(design: Data, in_mm: bool = False) -> dict[str, str]:
    """A phrase for each thing that the form's own variables describe. A drawing's mm have no unit."""
    phrases: dict[str, list[str]] = {}
    for key, value in own_variables(design).items():
        thing, _, rest = key.partition(".")
        name, _, unit = (rest or thing).rpartition("_")
        figure = f"{value:g}°" if unit == "deg" else f"{value:g} {unit}"
        figure = f"{value * 1e3:.0f}" if in_mm and unit == "m" else figure
        phrase = _PHRASES.get(name, f"{name} {{}}").format(figure) if rest else figure
        phrases.setdefault((thing if rest else name).replace("_", " "), []).append(phrase.replace("_", " "))
    return {thing: ", ".join(own) for thing, own in phrases.items()}


def plate_in_words(bracket: Data) -> str:
    thickness, lip = bracket["thickness_mm"], bracket["lip_mm"]
    return f"2 x {thickness / 2:g} mm with {lip:g} mm lips" if lip else f"{thickness:g} mm"


def lines_of(design: Data) -> dict[str, Data]:
    """The purlins and the rails, if there are any."""
    return {key: value for key, value in design.items() if isinstance(value, dict) and "lines" in value}


def objective_of(data: Data) -> float:
    """What the search minimised."""
    return float(data.get("cost_per_m2") or data.get("building_kg_m2") or data["weight_kg_m2"])


def summary_row(data: Data) -> Data:
    """One result in one row of a table."""
    design, governing = data["design"], data["governing"]
    return {
        "feasible": data["feasible"],
        **{key: data[key] for key in ("weight_kg_m2", "building_kg_m2", "cost_per_m2") if key in data},
        **{key: design[key] for key in ("pitch_deg", "spacing_m", "bays") if key in design},
        **{key.replace(".", "_"): value for key, value in own_variables(design).items()},
        **{member: section["name"] for member, section in design["sections"].items()},
        **{key.removesuffix("s"): lines["section"]["name"] for key, lines in lines_of(design).items()},
        "utilisation": data["utilisation"],
        "governing": f"{governing['name']} ({governing['member']})",
    }


def comparison_rows(results: Mapping[str, Data]) -> list[Data]:
    """The saving is against the first catalogue, where both have a frame that passes."""
    first = next(iter(results.values()))
    return [
        {
            "catalogue": name,
            **summary_row(data),
            "saving_percent": round(100 * (1 - objective_of(data) / objective_of(first)), 2)
            if data["feasible"] and first["feasible"]
            else None,
            "interrupted": was_stopped(data),
        }
        for name, data in results.items()
    ]
