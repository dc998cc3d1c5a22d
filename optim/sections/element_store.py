"""Where a coil's optima are kept: shipped with the package for the usual steels, else in the user's cache."""

import functools
import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from importlib import resources
from pathlib import Path
from typing import Any

from coldframe.optim.runner.store import content_key, source_digest
from coldframe.optim.sections.element import Optimum
from coldframe.optim.sections.element_settings import ElementSettings
from coldframe.sections.formulas.cache_files import read_checked, user_cache, write_checked
from coldframe.sections.shapes.channel import Channel, parse_channel
from coldframe.sections.steel import Steel, steel_for

SHIPPED = {
    "optima_eurocode.json": steel_for("eurocode"),
    "optima_phan2020.json": steel_for("phan2020", yield_strength=390),
}


def inputs_of(steel: Steel, settings: ElementSettings) -> dict[str, Any]:
    """All that the optima depend on but the parent and the code. The grade's name and fu play no part."""
    return {
        "steel": steel.material._asdict(),
        "moments_kNm": [round(moment / 1e6, 9) for moment in settings.moments],
        "restraint_spacing_mm": float(settings.restraint_spacing),
        "limits_mm": {
            key: float(size) for key, size in asdict(settings.limits).items() if size < float("inf")
        },
        "family": settings.family,
        "ga": asdict(settings.ga),
        "seed": settings.seed,
    }


def shipped_optima(parent: Channel, steel: Steel, settings: ElementSettings) -> tuple[Optimum, ...] | None:
    inputs = inputs_of(steel, settings)
    for name in SHIPPED:
        shipped = _shipped(name)
        if shipped["inputs"] == inputs and parent.dimensions in shipped["optima"]:
            return _from_rows(shipped["optima"][parent.dimensions])
    return None


@functools.cache
def _shipped(name: str) -> Any:
    return json.loads(resources.files(__package__).joinpath(name).read_bytes())


def shipped_text(optima: Mapping[Channel, Iterable[Optimum]], steel: Steel, settings: ElementSettings) -> str:
    """The content of a shipped file, with one optimum to a line."""
    coils = (
        f'  "{parent.dimensions}": [' + ",".join(f"\n   {json.dumps(row)}" for row in _to_rows(found)) + "]"
        for parent, found in optima.items()
    )
    inputs = json.dumps(inputs_of(steel, settings))
    return f'{{\n "inputs": {inputs},\n "optima": {{\n' + ",\n".join(coils) + "\n }\n}\n"


def cached_optima(parent: Channel, steel: Steel, settings: ElementSettings) -> tuple[Optimum, ...] | None:
    """None if there is no entry, or it is not exactly as it was written."""
    path = _cache_path(parent, steel, settings)
    content = read_checked(path) if path else None
    return None if content is None else _from_rows(json.loads(content))


def cache_optima(parent: Channel, steel: Steel, settings: ElementSettings, optima: Iterable[Optimum]) -> None:
    if path := _cache_path(parent, steel, settings):
        write_checked(path, json.dumps(_to_rows(optima)).encode())


def _cache_path(parent: Channel, steel: Steel, settings: ElementSettings) -> Path | None:
    folder, key = user_cache(), content_key(parent.dimensions, inputs_of(steel, settings), code_digest())
    return None if folder is None else folder / "optima" / f"{key}.txt"


@functools.cache
def code_digest() -> str:
    """Of the code that a derived section may depend on. The shipped optima do not depend on it."""
    from importlib.metadata import version

    source = source_digest("coldframe.sections", "coldframe.optim", suffixes=(".py",))
    return content_key(source, version("numpy"), version("pymoo"))


def _to_rows(optima: Iterable[Optimum]) -> list[dict[str, Any]]:
    return [
        {
            "section": optimum.channel.dimensions,
            "fixed_lip": optimum.fixed_lip,
            "MEd_kNm": round(optimum.moment / 1e6, 6),
            "Mb_kNm": round(optimum.resistance / 1e6, 6),
        }
        for optimum in optima
    ]


def _from_rows(rows: Iterable[Mapping[str, Any]]) -> tuple[Optimum, ...]:
    return tuple(
        Optimum(parse_channel(row["section"]), row["fixed_lip"], row["MEd_kNm"] * 1e6, row["Mb_kNm"] * 1e6)
        for row in rows
    )
