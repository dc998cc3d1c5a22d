"""All that an assessment works in and leaves its findings in. A kernel allocates nothing."""

from typing import NamedTuple

import numpy as np

from coldframe.frame.checks.ledger import Ledger
from coldframe.frame.checks.registry import REGISTRY
from coldframe.frame.model.loading import Loading
from coldframe.frame.model.response import Response, empty_response
from coldframe.frame.model.topology import MOST_EFFECTS, MOST_PATTERNS, Frame
from coldframe.frame.solvers.direct import Equations
from coldframe.sections.formulas.records import Flags, Floats, empty, to_record

SECTION, BUCKLING = range(2)  # of Work.along
PUSH, INNER, OUTER = range(3)  # of Work.peaks: the compression, and the moments that compress each flange


class Work(NamedTuple):
    """What is kept by station is kept on each slot's first member."""

    frame: Frame
    ledger: Ledger
    equations: Equations
    loading: Loading
    response: Response
    stayed: Flags  # [station]: whether a stay stands there, between the frame's nodes
    along: Floats  # [station, SECTION or BUCKLING]: the worst utilisation
    peaks: Floats  # [row, copy, space of the element in hand, PUSH to OUTER]
    influence: Floats  # [pattern, watched effect], and then rows for screening's own use


def empty_work(frame: Frame, loading: Loading, stations: int, compiled: bool) -> Work:
    ledger, response = empty(Ledger), empty_response(frame, len(loading.combinations), stations)
    ledger.places, ledger.kinds = max(len(frame.slots), len(frame.groups), len(frame.limits)), len(REGISTRY)
    peaks = np.zeros((len(response.loads), max(slot.copies for slot in frame.slots), stations, 3))
    arrays = np.zeros(stations, dtype=np.bool_), np.zeros((stations, 2)), peaks
    influence = np.zeros((MOST_PATTERNS + 4, MOST_EFFECTS))
    work = Work(frame, ledger, empty(Equations), loading, response, *arrays, influence)
    return Work._make([*map(to_record, work[:3]), *work[3:]]) if compiled else work
