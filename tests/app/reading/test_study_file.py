"""Reading a study: every cell is a case, and every fault is told before any work."""

import pytest
from support.case_files import CATALOGUE, ROOT, STORE, refusal, written
from support.studies import study_file

from coldframe.reading.reader import read_case
from coldframe.reading.study import read_study


def test_each_cell_is_the_case_with_its_values_set(tmp_path):
    path = study_file(tmp_path, "frame.span_m: [8, 10, 12]", "loads.snow_kN_m2: [0.4, 0.8]")
    study = read_study(path, ["optimiser.seed=7"])
    pairs = [(8, 0.4), (8, 0.8), (10, 0.4), (10, 0.8), (12, 0.4), (12, 0.8)]
    assert [tuple(cell.values.values()) for cell in study.cells] == pairs
    settings = ["optimiser.seed=7", "frame.span_m=10", "loads.snow_kN_m2=0.8"]
    assert study.cells[3].case == read_case(tmp_path / "case.yaml", settings)
    assert [sorted(study.neighbours(index)) for index in (0, 3, 4)] == [[1, 2], [1, 2, 5], [2, 5]]


def test_keys_and_values_may_be_written_as_in_a_case(tmp_path):
    path = study_file(
        tmp_path, "Frame:", "  Span M: [8000 mm, 10.50]", "frame.pitch_deg: [{min: 8, max: 9}, null]"
    )
    assert read_study(path).vary == {
        "frame.span_m": (8, 10.5),
        "frame.pitch_deg": ({"min": 8, "max": 9}, None),
    }


def test_a_file_among_the_values_is_found_beside_the_study(tmp_path):
    written(tmp_path, CATALOGUE, "own.csv")
    cells = read_study(study_file(tmp_path, "sections.catalogue: [standard, own.csv]")).cells
    assert cells[0].case.catalogue_name == "standard"
    assert [section.name for section in cells[1].case.sections.catalogue] == ["K200", "K300"]


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        (["frame.span_m:", "- 8", "- -3"], ["line 5", "frame.span_m", "in the cell frame.span_m = -3"]),
        (["frame.span_m: [8]", "frame.spam_m: [4, 5]"], ["line 4", "did you mean span_m"]),
        (["frame.span_m: 8"], ["line 3", "expected a list"]),
        (["frame.span_m: []"], ["line 3", "expected a list"]),
        (["frame.span_m: [8, 8.0]"], ["line 3", "repeated"]),
        (["frame.span_m: [8]", "frame.span_m: [9]"], ["line 4", "repeated"]),
        (["frame.knee.depth_m: [1]", "frame.knee: [null]"], ["line 4", "would replace frame.knee.depth_m"]),
        ([f"{key}: {list(range(3, 53))}" for key in ("frame.span_m", "optimiser.seed")], ["2,500 cells"]),
        ([], ["vary", "is required"]),
    ],
)
def test_a_fault_names_the_file_the_line_and_the_cause_once(tmp_path, vary, words):
    message = refusal(read_study, study_file(tmp_path, *vary))
    assert all(word in message for word in ["study.yaml", *words]) and "\n" not in message


def test_a_fault_that_needs_two_values_together_names_that_cell(tmp_path):
    text = f"case: {STORE}\nvary:\n  frame.eaves_height_m: [5, 3]\n  frame.clear_height_m: [2, 4]\n"
    message = refusal(read_study, written(tmp_path, text, "study.yaml"))
    assert "line 4" in message and "frame.eaves_height_m = 3, frame.clear_height_m = 4" in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("case: gone.yaml\nvary: {frame.span_m: [8]}", "gone.yaml: no such file"),
        ("case: a\nvarry: {}", "line 2: varry: unknown key; did you mean vary?"),
        ("format: 2\nnew: 1", "upgrade"),
        ("- 1", "is not a study"),
        (STORE.read_text("utf-8"), "is a case, not a study"),
    ],
)
def test_what_is_not_a_study_is_refused(tmp_path, text, words):
    assert words in refusal(read_study, written(tmp_path, text, "study.yaml"))


def test_an_option_that_the_study_would_undo_is_refused(tmp_path):
    path = study_file(tmp_path, "optimiser.seed: [1, 2]")
    assert "is varied here" in refusal(read_study, path, ["optimiser.seed=3"])


def test_the_example_has_a_hundred_different_buildings():
    cases = [cell.case for cell in read_study(ROOT / "cases" / "span_table.yaml").cells]
    assert len(set(cases)) == 100 and {case.basis for case in cases} == {"eurocode"}
