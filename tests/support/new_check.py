"""Add a check, and print what becomes of it: `python new_check.py`. Registering lasts for the process."""

import json

import numpy as np

import coldframe
from coldframe.frame.checks.ledger import Ledger, Location
from coldframe.frame.checks.members import CROSS_SECTION, Forces, at_cross_section
from coldframe.frame.checks.registry import number_of
from coldframe.frame.results.checks import STRONGER
from coldframe.sections.en1993.pairs import Resistances, force_ratio
from coldframe.sections.formulas.compiler import compiled
from coldframe.sections.formulas.records import empty, to_record


@CROSS_SECTION.check("a tenth of the shear resistance", "the client's brief", STRONGER)
def low_shear(capacity, demand):
    return force_ratio(demand.V, capacity.shear / 10)


def at_one_section(ledger, capacity, forces):
    return at_cross_section(ledger, capacity, forces, Location(0, 0, 0, 0.0), True)


def in_a_kernel():
    """The search's kernel takes a minute to compile. This one makes the same call as it does."""
    ledger, capacity = to_record(empty(Ledger)), Resistances(*np.full(len(Resistances._fields), 100.0))
    worst = compiled(at_one_section, allocates=False)(ledger, capacity, Forces(0.0, 30.0, 0.0))
    return worst, ledger["utilisation"][0, number_of(low_shear)]


def too_late():
    try:
        CROSS_SECTION.check("another", "", STRONGER)(lambda capacity, demand: 0.0)
    except RuntimeError as error:
        return str(error)


if __name__ == "__main__":
    from frames import simple_store

    result = coldframe.check(simple_store({"sections.knee": "C17020"}))
    result.save("out")
    print(json.dumps({"result": result.to_dict(), "kernel": in_a_kernel(), "late": too_late()}))
