"""Z sections in commands, and in a result that version 0.1.0 passed by taking them for channels."""

import json

import pytest
from support.case_files import ROOT, refusal, written

import coldframe
from coldframe.reading.saved import read_for_check
from coldframe.services.problem import problem_of

SAVED = ROOT / "tests/data/result_with_zeds.json"
MEMBERS = ["column", "rafter", "knee", "purlin", "rail"]


def misshapen(data):
    return [check["member"] for check in data["checks"] if "not a lipped channel" in check["name"]]


def test_check_fails_a_saved_result_with_the_reason(run, tmp_path):
    assert json.loads(SAVED.read_text("utf-8"))["feasible"]
    status, out, _ = run("check", SAVED, "--out", "again")
    data = json.loads((tmp_path / "again/result.json").read_text("utf-8"))
    reason = "the shape of Z250-25: it is a Z section, not a lipped channel"
    assert (status, data["feasible"], data["governing"]["name"]) == (1, False, reason)
    assert misshapen(data) == MEMBERS
    assert reason in out and reason in (tmp_path / "again/report.html").read_text("utf-8")


def test_a_result_with_no_channel_at_all_opens_but_is_not_searched_again(tmp_path):
    data = json.loads(SAVED.read_text("utf-8"))
    data["case"]["sections"]["catalogue"].pop()
    data["case"]["sections"]["purlin"] = "Z140-15"
    path = written(tmp_path, json.dumps(data), "result.json")
    case = coldframe.load_case(path)
    result = coldframe.check(case)
    assert not result.feasible and result.design["sections"] == data["design"]["sections"]
    assert "has no section that can be used" in refusal(coldframe.optimise, case)
    assert "has no section that can be used" in refusal(coldframe.optimise, path)


def test_a_result_whose_member_was_derived_from_a_z_opens(tmp_path):
    data = json.loads(SAVED.read_text("utf-8"))
    sections = data["case"]["sections"]
    sections |= {"catalogue": "optimised", "parents": sections["catalogue"], "rail": "Z140-15-160x45x15"}
    case, _ = read_for_check(written(tmp_path, json.dumps(data), "result.json"))
    assert case.sections.rail.other_shape == "Z"


def test_the_catalogue_s_column_fails_a_result_and_the_new_result_remembers(tmp_path):
    path = written(tmp_path, SAVED.read_text("utf-8").replace('"Z', '"P'), "result.json")
    listed = "name,shape,h,b,c,t\nP140-15,Z,140,55,15,1.5\nP200-18,C,200,65,20,1.8\n"
    catalogue = written(tmp_path, listed, "mill.csv")
    first = coldframe.check(coldframe.load_case(path, [f"sections.catalogue={catalogue}"]))
    catalogue.unlink()
    for result in (first, coldframe.check(first)):
        assert (result.feasible, misshapen(result.to_dict())) == (False, ["knee", "purlin", "rail"])


def test_a_search_chooses_only_the_channel_of_a_mixed_list():
    case = coldframe.load_case(SAVED)
    assert [section.name for section in case.sections.catalogue] == ["C300-30"]
    assert {section.name for section in problem_of(case).parts[0].sections} == {"C300-30"}


def test_the_advice_is_followed_to_a_frame_that_passes():
    sizes = [*["300x95x19x3"] * 2, "200x75x20x2.5", *["200x70x20x2"] * 2]
    changes = [f"sections.{member}=C{size}" for member, size in zip(MEMBERS, sizes, strict=True)]
    changed = coldframe.check(coldframe.load_case(SAVED, changes)).to_dict()
    assert not misshapen(changed)
    assert coldframe.check(changed["case"]).feasible  # from a case, since the saved brackets are too thin


@pytest.mark.parametrize("command", ["section", "shape", "shell"])
def test_a_command_refuses_a_z(run, command):
    status, out, err = run(command, "Z200x65x20x1.8")
    assert (status, out) == (2, "")
    assert "it is a Z section, not a lipped channel" in err


def test_section_reads_sizes_as_people_write_them(run):
    status, out, _ = run("section", "Ue 150x60x20x2,00", "--json")
    assert (status, json.loads(out)["name"]) == (0, "150x60x20x2")
