"""What a part that the frames carry must offer, and the first such part: purlins and rails."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple, Protocol

from coldframe.frame.model.fittings import CLEARANCE
from coldframe.frame.model.joints import GAP
from coldframe.frame.parts.purlin_settings import SecondarySettings
from coldframe.frame.parts.purlins import SecondarySizer, secondary_checks
from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import Member
from coldframe.frame.results.pieces import Piece
from coldframe.loads.models import EurocodeLoads
from coldframe.sections.calculation import properties
from coldframe.sections.formulas.records import Floats, Integers
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel


class Sizing(NamedTuple):
    """By width of sheeting and by rung. A kernel sees only `lines`."""

    sections: Sequence[Channel]
    chosen: Integers  # places among those
    lines: Floats  # the fields of a Line


class Part(Protocol):
    """Its size depends on the pitch and the bays alone, so a search finds it once for each pair of them."""

    @property
    def name(self) -> str: ...

    def size(self, pitch_deg: float, bay: float, widths: Floats) -> Sizing: ...

    def check(self, channel: Channel, pitch_deg: float, bay: float, width: float) -> list[Check]: ...

    def pieces(self, channel: Channel, carrier: Member, bays: Sequence[float]) -> Iterator[Piece]: ...


@dataclass(frozen=True)
class SimpleSpans:
    """Purlins or rails of one section, each a bay long."""

    name: str
    sections: tuple[Channel, ...]  # to choose from
    loads: EurocodeLoads
    steel: Steel
    settings: SecondarySettings
    limit_states: tuple[str, ...]

    @cached_property
    def _sizer(self) -> SecondarySizer:
        return SecondarySizer(
            self.loads, self.sections, self.steel, self.loads.national, self.settings, self.limit_states
        )

    def size(self, pitch_deg: float, bay: float, widths: Floats) -> Sizing:
        return Sizing(self.sections, *self._sizer.choose(self.name, pitch_deg, bay, widths))

    def check(self, channel: Channel, pitch_deg: float, bay: float, width: float) -> list[Check]:
        rules = self.loads, self.steel, self.loads.national, self.settings
        return secondary_checks(self.name, channel, *rules, pitch_deg, bay, width, self.limit_states)

    def pieces(self, channel: Channel, carrier: Member, bays: Sequence[float]) -> Iterator[Piece]:
        mass, label = properties(channel, self.steel).mass, channel.label
        for along in carrier.restraints:
            x, z = carrier.at(along, (carrier.channel.depth + channel.depth) / 2 + CLEARANCE)
            for bay, (near, far) in zip(bays, pairwise(accumulate(bays, initial=0.0)), strict=True):
                ends = (x, near, z), (x, far, z)
                yield Piece(
                    "", self.name, label, *ends, mass * bay, bay - GAP, 0, carrier.slot, channel.dimensions
                )
