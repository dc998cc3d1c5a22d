"""A frame's case in the program's own terms."""

from dataclasses import dataclass

from coldframe.frame.engine.basis import Basis
from coldframe.frame.forms.form import Form
from coldframe.frame.model.builder import Builder
from coldframe.frame.model.rules import DesignParameters
from coldframe.frame.model.topology import Frame
from coldframe.frame.parts.part import Part
from coldframe.loads.models import LoadModel
from coldframe.sections.steel import Steel


@dataclass(frozen=True)
class Problem:
    basis: Basis
    form: Form
    rules: DesignParameters
    loads: LoadModel
    steel: Steel
    parts: tuple[Part, ...] = ()  # that the frames carry

    def topology(self) -> Frame:
        parts = [part.name for part in self.parts]
        builder = Builder(self.rules, self.form.sections, parts, self.loads.slopes, self.loads.surfaces)
        self.form.build(builder)
        return builder.finish()

    def bays(self, count: float) -> tuple[float, ...]:
        """The length of each. They are equal, and a frame that is studied alone has none."""
        return (self.rules.length / max(count, 1),) * int(count)
