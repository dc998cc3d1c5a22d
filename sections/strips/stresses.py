"""A section's critical stresses by finite strips: shipped for the usual sections, else kept in the cache.

They do not depend on the yield strength, so every grade shares them.
"""

import functools
import hashlib
import json
from collections.abc import Iterable
from importlib import resources
from pathlib import Path
from typing import Any

from coldframe.sections.formulas.cache_files import read_checked, user_cache, write_checked
from coldframe.sections.mechanics.critical import UNUSED, Buckling, Critical, Load
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel
from coldframe.sections.strips.signature_curve import critical_modes

SHIPPED = "stresses.json"
_SOURCES = ("strips/signature_curve.py", "shapes/geometry.py", "mechanics/gross.py")


def strip_stresses(channel: Channel, steel: Steel, load: Load) -> Buckling:
    """Calculated afresh, to six figures so that every machine finds what is shipped."""
    local, distortional = (float(f"{mode.stress:.6g}") for mode in critical_modes(channel, steel, load))
    return Buckling(local, distortional)


@functools.lru_cache(maxsize=4096)
def critical_stresses(channel: Channel, steel: Steel) -> Critical:
    """Those that the steel's rules take."""
    if not steel.whole_section:
        return UNUSED
    key = _key(channel, steel)
    found = _shipped().get(key) or _cached(key, channel, steel)
    return Critical(Buckling(*found[0]), Buckling(*found[1]))


def shipped_text(channels: Iterable[Channel], steel: Steel) -> str:
    """The content of the shipped file, with one section to a line."""
    lines = (f' "{_key(channel, steel)}": {json.dumps(_calculated(channel, steel))}' for channel in channels)
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _key(channel: Channel, steel: Steel) -> str:
    t = channel.thickness
    numbers = steel.design_thickness(t), steel.inner_radius(t), steel.elastic_modulus, steel.poisson
    return " ".join([channel.dimensions, *(f"{number:.10g}" for number in numbers)])


def _calculated(channel: Channel, steel: Steel) -> Critical:
    return Critical(strip_stresses(channel, steel, "bending"), strip_stresses(channel, steel, "compression"))


@functools.cache
def _shipped() -> Any:
    return json.loads(resources.files(__package__).joinpath(SHIPPED).read_bytes())


def _cached(key: str, channel: Channel, steel: Steel) -> Any:
    path = _cache_path(key)
    if path and (content := read_checked(path)):
        return json.loads(content)
    found = _calculated(channel, steel)
    if path:
        write_checked(path, json.dumps(found).encode())
    return found


def _cache_path(key: str) -> Path | None:
    folder, name = user_cache(), hashlib.sha256(_code() + key.encode()).hexdigest()[:32]
    return None if folder is None else folder / "strips" / f"{name}.txt"


@functools.cache
def _code() -> bytes:
    """A digest of all that the stresses depend on but the section."""
    from importlib.metadata import version

    sources = (resources.files("coldframe.sections").joinpath(name).read_bytes() for name in _SOURCES)
    return hashlib.sha256(b"".join([*sources, version("cufsm-rs-py").encode()])).digest()
