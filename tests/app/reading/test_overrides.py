"""--set, the files that a case names, and saved cases."""

import json
import pickle

import pytest
from support.case_files import CATALOGUE, REFERENCE, STORE, refusal, written

from coldframe.reading.convert import fixed_sections_of, national_of, parent_catalogue_of
from coldframe.reading.reader import case_from_dict, read_case, with_catalogue, with_values


@pytest.fixture
def own(tmp_path):
    """A case in a folder of its own, with a catalogue and a national annex beside it."""
    folder = tmp_path / "job"
    folder.mkdir()
    written(folder, CATALOGUE, "mill.csv")
    written(folder, "GAMMA_Q: 1,4\nimposed_kN_m2: 750 Pa\nminimum_height_m: {iii: 8}\n", "annex.yaml")
    extra = "sections: {catalogue: mill.csv, knee: k-200}\nnational_annex: annex.yaml\n"
    return written(folder, STORE.read_text() + extra)


def names(case):
    return [channel.name for channel in parent_catalogue_of(case)]


def test_an_override_replaces_its_key_whole():
    wind = read_case(STORE, ["LOADS.Wind={peak_pressure_kN_m2: 0.8}"]).loads.wind
    assert (wind.peak_pressure_kN_m2, wind.basic_velocity_m_s, wind.terrain) == (0.8, None, None)


def test_null_restores_the_default_and_the_last_override_wins():
    case = read_case(STORE, ["frame.clear_height_m=3", "frame.clear_height_m=null", "name=Shed #2: =1+1"])
    assert (case.frame.clear_height_m, case.name) == (2.4, "Shed #2: =1+1")


def test_one_item_of_a_list_can_be_set():
    assert read_case(REFERENCE, ["loads.wind.internal.1=-0.5"]).loads.wind.internal == (0.2, -0.5)


@pytest.mark.parametrize(
    ("override", "cause"),
    [
        ("frame.span_m", "write KEY=VALUE"),
        ("frame.span_m=", "has no value"),
        ("frame..span_m=1", "is not a key"),
        ("frame.pitch_deg={min: 6", "--set frame.pitch_deg: `{min: 6` is not valid YAML"),
        ("loads.wind.internal.2=0", "numbered from 0 to 1"),
    ],
)
def test_a_malformed_override_is_refused(override, cause):
    assert cause in refusal(read_case, REFERENCE, [override])


def test_files_are_found_from_the_case_and_from_the_working_folder(own, tmp_path, monkeypatch):
    written(tmp_path, CATALOGUE + "K250,250,75,20,2\n", "mill.csv")
    monkeypatch.chdir(tmp_path)
    assert names(read_case(own)) == ["K200", "K300"]
    assert names(read_case(own, ["sections.catalogue=mill.csv"])) == ["K200", "K300", "K250"]
    assert read_case(own).catalogue_name == "mill.csv"


def test_a_missing_file_matters_only_if_it_is_still_named(own):
    (own.parent / "mill.csv").unlink()
    assert "line 22: sections.catalogue" in refusal(read_case, own)
    assert len(names(read_case(own, ["sections={catalogue: standard}"]))) == 26


def test_a_national_file_is_read_and_can_be_overridden(own):
    national = national_of(read_case(own, ["national_annex.xi=0.9"]))
    assert (national.gamma_Q, national.xi, national.minimum_height[3]) == (1.4, 0.9, 8000)
    assert read_case(own).loads.imposed_kN_m2 == 0.75
    written(own.parent, "base: uk\ngama_Q: 1.4\n", "annex.yaml")
    assert "annex.yaml, line 2: gama_q: unknown key; did you mean gamma_Q?" in refusal(read_case, own)


def test_the_users_catalogue_becomes_the_parents_of_a_derived_one(own):
    case = read_case(own)
    derived = with_catalogue(case, "optimised")
    assert derived == read_case(own, ["sections.catalogue=optimised"])
    assert (derived.sections.catalogue, names(derived)) == ("optimised", ["K200", "K300"])
    standard = with_catalogue(case, "standard")
    assert len(names(standard)) == 26 and fixed_sections_of(standard) == fixed_sections_of(case)


def test_a_case_needs_no_file_once_it_is_read(own):
    case = read_case(own)
    for path in own.parent.iterdir():
        path.unlink()
    saved = case_from_dict(json.loads(json.dumps(case.to_dict())))
    assert saved == case and saved.defaults_taken == case.defaults_taken
    assert names(with_values(pickle.loads(pickle.dumps(case)), {"frame.span_m": 9})) == ["K200", "K300"]


def test_defaults_are_taken_anew_for_new_values():
    case = with_values(read_case(STORE), {"frame.eaves_height_m": 5, "steel.grade": "S280GD"})
    assert (case.frame.knee.depth_m.max, case.steel.ultimate_MPa) == (2.4, 360)


def test_a_saved_result_reads_as_its_case_and_takes_overrides_alike(tmp_path):
    result = {"feasible": True, "case": read_case(REFERENCE).to_dict() | {"version": "0.1.0"}}
    path = written(tmp_path, json.dumps(result), "result.json")
    assert read_case(path) == read_case(REFERENCE)
    overrides = ["basis=eurocode", "frame.spacing_m=3"]
    assert read_case(path, overrides) == read_case(REFERENCE, overrides)
    assert read_case(path, overrides).steel.coating_mm == 0.04


def test_a_saved_eurocode_case_goes_back_to_the_paper_basis():
    saved = read_case(REFERENCE, ["basis=eurocode", "frame.spacing_m=3"]).to_dict()
    assert case_from_dict(saved, "saved", ["basis=phan2020"]) == read_case(REFERENCE, ["frame.spacing_m=3"])


def test_every_value_in_an_edited_saved_case_stands():
    saved = read_case(STORE).to_dict()
    saved["joints"]["bolt"] = "M20"
    case = case_from_dict(saved)
    assert (case.joints.bolt, case.joints.hole_clearance_mm, case.joints.slip_mm) == ("M20", 1, 0.5)
    assert "joints.bolt" not in case.defaults_taken


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"case": {"name": "a",\n', "line 2: is not valid JSON"),
        ('{"case": {"name": "a", "name": "b"}}', "name: is repeated"),
        ('{"results": {}}', "neither a case nor the result of one"),
        ("[" * 100_000, "limit"),
    ],
    ids=lambda value: value[:12],
)
def test_a_damaged_result_is_refused(tmp_path, text, cause):
    assert cause in refusal(read_case, written(tmp_path, text, "result.json"))


def test_a_mapping_that_holds_itself_is_refused():
    data = {}
    data["frame"] = data
    assert "limit" in refusal(case_from_dict, data)
