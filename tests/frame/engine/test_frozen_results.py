"""One fixed design of each example keeps the checks, forces, reactions and weights that it had.

The figures are coldframe's own, from a frame model that was written for the knee-braced frame alone. They
show that nothing has changed, and not that it is right. Change them only with a rule that is meant to change.
"""

import json
from pathlib import Path

import pytest
from pytest import approx
from support.frozen import figures

import coldframe

pytestmark = pytest.mark.usefixtures("no_advice")

FROZEN = {
    name: example
    for path in sorted((Path(__file__).parents[2] / "data/frozen").glob("*.json"))
    for name, example in json.loads(path.read_text(encoding="utf-8")).items()
}


@pytest.mark.parametrize("name", FROZEN)
def test_an_examples_fixed_design_gives_what_it_gave(name):
    for decimals, found in figures(coldframe.check(FROZEN[name]["case"]).to_dict()).items():
        frozen, last_place = FROZEN[name][decimals], 1.001 * 10.0 ** -int(decimals)
        assert found.keys() == frozen.keys()
        for key, values in frozen.items():
            assert found[key] == approx(values, rel=1e-6, abs=last_place), key
