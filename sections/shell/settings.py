"""What a shell analysis is asked to do. Imports nothing heavy, so that bad input is refused at once."""

from dataclasses import dataclass

from coldframe.sections.errors import SectionError
from coldframe.sections.limits import shape_faults
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

LOADS = ("cantilever", "bending", "compression")
RESTRAINTS = ("continuous", "thirds")
CANTILEVER_LENGTH = 1400.0


@dataclass(frozen=True)
class ShellSettings:
    load: str = "cantilever"
    length: float | None = None  # the paper's cantilever, or three distortional half-waves
    drift: float = 0.04  # of the cantilever
    mesh: float | None = None  # an element's side where buckles form: 20 mm, or a tenth of a small depth
    layers: int = 1  # of elements through the sheet
    imperfection: float | None = None  # in thicknesses, negative for the other way; else by the mode
    time_limit: float = 1800.0  # seconds, for each run of the solver
    restraint: str | None = (
        None  # of the web's edges, sideways: continuous for the cantilever, else at thirds
    )

    def __post_init__(self) -> None:
        if self.load not in LOADS:
            raise SectionError(f"load: {self.load!r} is not one of {', '.join(LOADS)}")
        if self.restraint not in (None, *RESTRAINTS):
            raise SectionError(f"restraint: {self.restraint!r} is not one of {', '.join(RESTRAINTS)}")
        for name, value, least, most, unit in [
            ("length", self.length, 100, 10_000, " mm"),
            ("drift", self.drift, 0.001, 0.15, " rad (0.04 is 4%)"),
            ("mesh", self.mesh, 2, 100, " mm"),
            ("layers", self.layers, 1, 4, ""),
            ("imperfection", self.imperfection, -5, 5, " thicknesses"),
            ("time limit", self.time_limit, 0.1, 1e6, " s"),
        ]:
            if value is not None and not least <= value <= most:
                raise SectionError(f"{name}: {value:g} is not between {least:g} and {most:g}{unit}")
        if self.imperfection is not None and abs(self.imperfection) < 0.01:
            raise SectionError("imperfection: at least 0.01 thicknesses, or the member may never buckle")


def require_possible(channel: Channel, steel: Steel) -> None:
    """A shell model needs a shape that can be made, but not one within EN 1993-1-3's limits."""
    if faults := shape_faults(channel, steel):
        raise SectionError(f"section {channel.label}: {faults[0]}")
    if not 20 <= channel.depth <= 2000 or max(channel.width, channel.bottom_width) > 2000:
        raise SectionError(
            f"section {channel.label}: a depth of 20 to 2000 mm is needed, and no wider flange"
        )
