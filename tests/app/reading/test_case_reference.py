"""The examples, the published JSON Schema and docs/case.md all agree with the reader."""

import json
import re

import jsonschema
import pytest
import yaml
from support.case_files import REFERENCE, ROOT, refusal, written

from coldframe.commands.init import example_cases
from coldframe.reading.case import completion, fields
from coldframe.reading.case.bases import BASES
from coldframe.reading.case.json_schema import FILE_NAME, case_schema
from coldframe.reading.case.keys import inner_group, leaves
from coldframe.reading.case.schema import Case
from coldframe.reading.catalogues import file as catalogue_file
from coldframe.reading.files import table_file, text_file, yaml_file
from coldframe.reading.files.document import is_within
from coldframe.reading.files.quantities import Quantity
from coldframe.reading.reader import case_from_dict, read_case
from coldframe.sections.shapes.channel import FEATURE_KEYS
from coldframe.sections.steel import steel_for

PUBLISHED = json.loads((ROOT / "cases" / FILE_NAME).read_text())
VALIDATOR = jsonschema.Draft202012Validator(PUBLISHED)
PAGE = (ROOT / "docs" / "case.md").read_text("utf-8")
BLOCKS = re.findall(r"```\w+\n(.*?)```", PAGE, re.DOTALL)
ROWS = {
    key: rest
    for key, *rest in re.findall(
        r"(?m)^\| `([\w.]+)`([ *†]*)\|(.*?)\|(.*?)\|.*\|$", PAGE.split("## Changing")[0]
    )
}


def described_keys(group=Case, prefix=""):
    for name, field in group.model_fields.items():
        if inner := inner_group(group, name):
            yield from described_keys(inner, f"{prefix}{name}.")
        else:
            yield prefix + name, field


def test_the_published_schema_is_not_stale():
    jsonschema.Draft202012Validator.check_schema(PUBLISHED)
    assert case_schema() == PUBLISHED, "renew it as app/reading/case/json_schema.py says"


@pytest.mark.parametrize("name", example_cases())
def test_every_example_reads_without_warning_and_fits_the_schema(name):
    case = read_case(ROOT / "cases" / f"{name}.yaml")
    assert case.warnings == ()
    VALIDATOR.validate(yaml.safe_load(example_cases()[name]))
    VALIDATOR.validate(case.to_dict())


@pytest.mark.parametrize(
    "change", [{"span_m": -1}, {"span_m": "wide"}, {"spam_m": 1}, {"pitch_deg": {"min": 6}}]
)
def test_the_schema_flags_mistakes(change):
    data = yaml.safe_load(BLOCKS[0])
    assert VALIDATOR.is_valid(data)
    assert not VALIDATOR.is_valid(data | {"frame": data["frame"] | change})


@pytest.mark.parametrize(("table", "catalogue"), [(4, "standard"), (5, "optimised")])
@pytest.mark.parametrize("geometry", ["tested", "searched"])
@pytest.mark.parametrize(("state", "states"), [("uls", "[uls]"), ("sls", "[uls, sls]")])
def test_the_papers_rows_are_the_reference_case_but_for_what_they_vary(
    table, catalogue, geometry, state, states
):
    row = read_case(ROOT / "cases" / f"table{table}_{geometry}_{state}.yaml")
    tested = ["frame.pitch_deg=10", "frame.spacing_m=3.6", "frame.knee={depth_m: 1.36, angle_deg: 50}"]
    changes = [f"name={row.name}", f"limit_states={states}", f"sections.catalogue={catalogue}"]
    assert row == read_case(REFERENCE, changes + (tested if geometry == "tested" else []))


def test_the_page_gives_every_key_with_its_range_unit_and_marks():
    assert set(ROWS) == {key for key, _ in described_keys()}
    eurocode_only = [key for _, keys in BASES["phan2020"].left_out for key in keys]
    for key, field in described_keys():
        marks, allowed, default = ROWS[key]
        kind = next(item for item in field.metadata if isinstance(item, fields.Kind))
        assert ("*" in marks) == isinstance(kind, fields.Searched), key
        assert ("†" in marks) == any(is_within(key, outer) for outer in eurocode_only), key
        assert not field.is_required() or "required" in default, key
        kind = getattr(kind, "number", getattr(kind, "item", kind))
        if isinstance(kind, Quantity):
            assert allowed.strip() == f"{kind.least:.10g} to {kind.shown(kind.greatest)}", key
        elif isinstance(kind, fields.Choice):
            assert allowed.strip() == ", ".join(kind.words), key


def test_the_pages_defaults_are_those_that_the_reader_takes(tmp_path):
    path, groups = written(tmp_path, BLOCKS[0]), ["rates.frame_per_kg=2", "loads.wind.dominant_opening={}"]
    case = read_case(path, groups)
    stated = {key: found[1] for key in case.defaults_taken if (found := re.match(" `(.*?)`", ROWS[key][2]))}
    assert read_case(path, groups + [f"{key}={value}" for key, value in stated.items()]) == case
    in_words = {key: value for key, value, _ in leaves(case) if key in set(case.defaults_taken) - set(stated)}
    assert in_words == {
        "frame.knee.depth_m": (0.3, 1.6),
        "frame.clear_height_m": 2.4,
        "steel.ultimate_MPa": 460,
        "rates.secondary_per_kg": 2,
        "rates.fittings_per_kg": 2,
    }


def test_the_pages_examples_work(tmp_path):
    least, messages, table, listed, _ = BLOCKS
    path = written(tmp_path, least.replace("span_m: 12", "span_m: 12000").replace("eaves", "eves"))
    assert refusal(read_case, path).replace(str(path), "case.yaml") == messages.strip()
    for text, name, count in ((table, "mill.csv", 2), (listed, "mill.yaml", 3)):
        sections, warnings = catalogue_file.read_catalogue(
            written(tmp_path, text, name), steel_for("eurocode")
        )
        assert (len(sections), warnings) == (count, [])
    data = yaml.safe_load(least)
    data["loads"]["wind"]["internal"] = [0.2, -0.3]
    data["frame"]["clear_height_m"] = 3
    for override in re.findall(r'(?m)^\| `--set "?(.*?)"?`', PAGE):
        assert case_from_dict(data, "case", [override]) != case_from_dict(data)


def test_the_page_states_the_limits_and_the_catalogues_columns():
    stated = PAGE.split("## Limits")[1]
    assert yaml_file.LONGEST_YAML == table_file.LONGEST_CSV
    for text in (
        f"CSV file | {yaml_file.LONGEST_YAML // 10**6} MB",
        f"result | {text_file.LARGEST_FILE // 10**6} MB",
        f"{table_file.LARGEST_WORKBOOK // 10**6} MB unpacked, {table_file.MOST_SHEETS} sheets",
        f"{yaml_file.DEEPEST_NESTING} levels",
        f"{yaml_file.MOST_ALIASES}, and {yaml_file.MOST_VALUES:,}",
        f"{catalogue_file.MOST_SECTIONS:,} sections",
        f"{fields.LONGEST_TEXT} characters",
        f"{completion.MOST_CANDIDATES:,} for",
    ):
        assert text in stated
    assert all(f"`{key}`" in PAGE for key in FEATURE_KEYS)
