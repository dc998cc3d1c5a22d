"""Whatever a reader is given, it raises InputError or returns something that is sound."""

import json
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st
from support.case_files import CATALOGUE, REFERENCE, STORE, written

from coldframe.exports.tables import xlsx_bytes
from coldframe.reading import convert
from coldframe.reading.case.keys import dotted_keys
from coldframe.reading.case.schema import Case
from coldframe.reading.catalogues.file import read_catalogue
from coldframe.reading.errors import InputError
from coldframe.reading.reader import case_from_dict, read_case, with_values
from coldframe.sections.limits import limit_breaches
from coldframe.sections.steel import steel_for

many = settings(max_examples=int(os.environ.get("FUZZ_EXAMPLES", 60)))

STEEL = steel_for("eurocode")
CASES = [read_case(STORE), read_case(REFERENCE)]
INNER = ["national_annex.walls.A", "national_annex.base", "sections.column.depth_mm", "frame.pitch_deg.min"]
KEYS = st.sampled_from([*dotted_keys(Case), *INNER, "loads.wind.internal.0", "sections.catalogue.0"])
WORDS = st.sampled_from(
    ["min", "max", "name", "h", "b", "c", "t", "base", "uk", "C30030", "1,5", "3 m", "", "~x"]
)
SCALARS = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(0, 40),
    st.floats(0, 6),
    st.integers(),
    st.floats(),
    WORDS,
    st.text(max_size=8),
)
VALUES = st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=4),
    max_leaves=6,
)
PIECES = st.binary(max_size=3) | st.text("\t\n ,;:-.0159e[]{}&*!|>'\"#?%“”−x", max_size=5).map(str.encode)
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 8), PIECES), min_size=1, max_size=3)
YAML_CATALOGUE = b"sections:\n- {name: A, h: 200, b: 65, c: 18, t: 2}\n- 300x90x25x3\n- C24025\n"
CATALOGUES = {
    "mill.csv": CATALOGUE.encode(),
    "mill.yaml": YAML_CATALOGUE,
    "mill.xlsx": xlsx_bytes({"Sections": [{"h": 200, "b": 65, "c": 18, "t": 2}]}),
}


def damaged(content, edits):
    for where, dropped, piece in edits:
        start = int(where * len(content))
        content = content[:start] + piece + content[start + dropped :]
    return content


def assert_sound(case):
    assert case_from_dict(json.loads(json.dumps(case.to_dict(), allow_nan=False))) == case
    assert convert.parent_catalogue_of(case)
    assert case.basis == "phan2020" or convert.bay_counts_of(case)
    for conversion in (convert.actions_of, convert.national_of, convert.element_settings_of):
        conversion(case)


@many
@given(st.sampled_from(CASES), st.dictionaries(KEYS, VALUES, min_size=1, max_size=2))
def test_any_value_at_any_key(case, values):
    try:
        changed = with_values(case, values)
    except InputError:
        return
    assert_sound(changed)


@many
@given(KEYS | st.text(max_size=5), st.text(max_size=12) | PIECES.map(lambda piece: os.fsdecode(piece)))
def test_any_override(key, text):
    try:
        case = read_case(STORE, [f"{key}={text}"])
    except InputError:
        return
    assert_sound(case)


@many
@given(
    st.sampled_from(
        [STORE.read_bytes(), REFERENCE.read_bytes(), json.dumps({"case": CASES[0].to_dict()}).encode()]
    ),
    EDITS,
)
def test_any_damage_to_a_case(content, edits):
    with tempfile.TemporaryDirectory() as folder:
        try:
            case = read_case(written(Path(folder), damaged(content, edits)))
        except InputError as error:
            assert str(error).startswith(folder)
            return
    assert_sound(case)


@many
@given(st.sampled_from(list(CATALOGUES)), EDITS)
def test_any_damage_to_a_catalogue(name, edits):
    with tempfile.TemporaryDirectory() as folder, suppress(InputError):
        sections, _ = read_catalogue(written(Path(folder), damaged(CATALOGUES[name], edits), name), STEEL)
        assert sections and not any(limit_breaches(section, STEEL) for section in sections)
