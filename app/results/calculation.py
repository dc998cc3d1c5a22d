"""All that lies behind one result. It is the only thing that the writers of a frame see."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass

from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import FrameResult
from coldframe.reading.case.schema import Case
from coldframe.results.search import SearchRecord
from coldframe.results.summary import Data
from coldframe.sections.finite_strip import SecondOpinion


@dataclass(frozen=True, eq=False, repr=False)
class Calculation:
    case: Case
    frame: FrameResult
    checks: tuple[Check, ...]  # the frame's that hold, and a failure for each section that no rule covers
    opinions: Mapping[str, SecondOpinion]  # by member
    search: SearchRecord | None
    _data: Data

    @property
    def data(self) -> Data:
        """A copy of the content of result.json."""
        return copy.deepcopy(self._data)

    def __deepcopy__(self, memo: object) -> "Calculation":
        return self
