"""What a case may say, and the defaults that follow from it."""

import re
from math import cos, radians

import pytest
from pytest import approx
from support.case_files import REFERENCE, STORE, edited, refusal, written

from coldframe.reading import convert
from coldframe.reading.case.fields import Range
from coldframe.reading.reader import read_case
from coldframe.sections.shapes.channel import Channel


def store(*overrides):
    return read_case(STORE, overrides)


def test_several_faults_are_reported_with_file_line_key_and_cause(tmp_path):
    text = STORE.read_text().replace("span_m: 12", "span_m: 12000").replace("eaves_", "eves_")
    path = written(tmp_path, text.replace("terrain: III", "terrain: V"))
    assert refusal(read_case, path).splitlines() == [
        f"{path}, line 6: frame.span_m: 12000 m is outside the range 2 to 200 m; "
        "if you meant 12000 mm, write that or 12",
        f"{path}, line 8: frame.eves_height_m: unknown key; did you mean eaves_height_m?",
        f"{path}, line 21: loads.wind.terrain: `V` is not one of 0, I, II, III, IV; did you mean IV?",
    ]


def test_faults_between_keys_are_reported_together():
    message = refusal(store, "frame.spacing_m=4", "steel.grade=S351GD", "loads.snow_kN_m2=1")
    keys = [line.split(": ")[1] for line in message.splitlines()]
    assert keys == ["frame.spacing_m", "loads.snow_kN_m2", "steel.grade"]


def test_a_key_at_the_wrong_depth_is_traced(tmp_path):
    message = refusal(read_case, edited(tmp_path, STORE, "    terrain", "  terrain"))
    assert "line 21: loads.terrain: unknown key here; did you mean loads.wind.terrain?" in message


def test_a_fault_in_a_list_has_its_own_line(tmp_path):
    message = refusal(read_case, edited(tmp_path, REFERENCE, "[0.0, 0.2, 0.4]", "[0.0, 0.2]"))
    assert "line 41: loads.wind.external.cases.1.windward_roof: has 2 coefficients" in message


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ("format=2 future=1", "format: 2 is newer"),
        ("fram.span_m=12", "--set: fram: unknown key; did you mean frame?"),
        ("frame.span=12", "--set: frame.span: unknown key; did you mean span_m?"),
        ("frame.nothing=null", "unknown key"),
        ("frame=12", "frame: expected keys under it"),
        ("frame.span_m=null", "frame.span_m: is required"),
        ("frame.span_m=.nan", "finite"),
        ("frame.pitch_deg.min=25", "line 9 and --set: frame.pitch_deg: min (25) is above max (20)"),
        ("frame.pitch_deg.max=null", "frame.pitch_deg.max: is required"),
        ("frame.pitch_deg=[6,20]", "{min: ..., max: ...}"),
        ("frame.pitch_deg=3", "outside the wind and snow tables"),
        ("frame.eaves_height_m=16", "frame.eaves_height_m: at a pitch"),
        ("frame.length_m=null", "frame.length_m: is required"),
        ("frame.spacing_m=4", "3.75 m (8 bays) and 4.286 m (7 bays)"),
        ("frame.spacing_m.min=5.1 frame.spacing_m.max=5.9", "5 m (6 bays) and 6 m (5 bays)"),
        ("frame.clear_height_m=3.95", "leaves no room"),
        ("frame.knee.depth_m=2", "frame.clear_height_m: 2.6 m leaves 1.4 m"),
        ("frame.knee.depth_m=4.5 frame.knee.angle_deg=30", "4.5 m down a column that is 4 m high"),
        ("frame.knee.depth_m=1 frame.knee.angle_deg=85", "never meets the rafter"),
        ("frame.knee.depth_m=1.3 frame.knee.angle_deg=80 frame.pitch_deg=6", "up a rafter that is 6.03 m"),
        ("frame.knee.depth_m=1 frame.knee.length_m=0.8", "cannot reach the rafter"),
        ("frame.knee.depth_m=1 frame.knee.length_m=2 frame.knee.angle_deg=50", "give two of"),
        ("limit_states=[sls]", "must include uls"),
        ("loads.permanent_kN_m2=null", "write 0 if there is none"),
        ("loads.permanent_kN_m2=150", "if you meant 150 N/m2"),
        ("loads.ground_snow_kN_m2=null", "loads.ground_snow_kN_m2: is required"),
        ("loads.wind=null", "loads.wind: is required"),
        ("loads.wind={}", "give basic_velocity_m_s and terrain"),
        ("loads.wind.terrain=null", "loads.wind.terrain: is required"),
        ("loads.wind.peak_pressure_kN_m2=1", "not both"),
        ("loads.wind.internal=[0,2;-0,3]", "internal.1: expected a number"),
        ("loads.wind.internal=[]", "has 0 items"),
        ("loads.wind.internal=[0.2,x]", "loads.wind.internal.1: expected a number"),
        ("national_annex=uk", "line 20: loads.wind.basic_velocity_m_s: this national annex"),
        ("national_annex=recomended", "did you mean recommended?"),
        ("national_annex.gamma_Q=0.5", "national_annex.gamma_Q: must be between"),
        ("steel.yield_MPa=450", "not both"),
        ("steel.ultimate_MPa=300", "steel.ultimate_MPa"),
        ("sections.column=C30031", "did you mean C30030?"),
        ("sections.column=300x95x19x1", "EN 1993-1-3 Table 5.1"),
        ("sections.rafter=300x95x19x3+bottom_lip_mm=30", "the same either way up"),
        ("sections.column=C30030-343x59x34", "no section is called"),
        ("sections.catalogue=optimised sections.column=C30031", "did you mean C30030?"),
        ("sections.catalogue=optimsed", "did you mean optimised?"),
        ("sections.parents=tailored", "expected standard, a file"),
        ("sections.family=folded-flange", "a frame cannot use it"),
        ("sections.shared_profile=yes sections.column=C30030 sections.rafter=C30025", "two sections"),
        ("element.min_depth_mm=500", "is above max_depth_mm"),
        ("optimiser.population=2000 optimiser.generations=10000", "above the limit of 20,000,000"),
        ("basis=phan2020", "line 11: frame.clear_height_m: is not used on the phan2020 basis, which has no"),
        ("basis=phan2020", "loads.wind.external: is required on the phan2020 basis"),
        ('name="a\\0b"', "control character"),
    ],
)
def test_bad_input_is_refused_with_its_cause(overrides, cause):
    message = refusal(store, *overrides.split())
    assert message.startswith(str(STORE)) and cause in message


def test_an_empty_group_is_still_refused_on_the_paper_basis():
    assert "is not used" in refusal(read_case, REFERENCE, ["loads.wind.dominant_opening={}"])


def test_external_coefficients_are_not_extrapolated():
    assert "covers 5° to 30°" in refusal(read_case, REFERENCE, ["frame.pitch_deg=35"])


@pytest.mark.parametrize(
    ("eaves", "clear", "depth"),
    [
        (5, 3.0, Range(0.3, 2.0)),
        (3, 2.1, Range(0.3, 0.9)),
        (2.5, 1.5, Range(0.3, 1.0)),
        (1, 0.6, Range(0.1, 0.4)),
    ],
)
def test_default_headroom_and_knee_follow_the_eaves(eaves, clear, depth):
    frame = store("frame.clear_height_m=null", f"frame.eaves_height_m={eaves}").frame
    assert (frame.clear_height_m, frame.knee.depth_m, frame.knee.angle_deg) == (clear, depth, Range(20, 70))


def test_the_paper_basis_has_its_own_defaults():
    case = read_case(REFERENCE, ["frame={span_m: 13.6, eaves_height_m: 5.4}"])
    frame = case.frame
    assert (frame.pitch_deg, frame.spacing_m, frame.knee.depth_m) == ((6, 30), (2, 20), (0.3, 2.7))
    assert (case.steel.coating_mm, case.steel.corner_radius_mm) == (0, 0)
    assert "joints" not in case.to_dict() and "joints.bolt" not in case.defaults_taken


def test_three_knee_dimensions_must_agree_within_one_percent():
    length = 1.36 * cos(radians(10)) / cos(radians(60))
    fixed = ["frame.pitch_deg=10", "frame.knee.depth_m=1.36", "frame.knee.angle_deg=50"]
    knee = read_case(REFERENCE, [*fixed, f"frame.knee.length_m={length * 1.009}"]).frame.knee
    assert (knee.depth_m, knee.angle_deg, knee.length_m) == (1.36, 50, None)
    message = refusal(read_case, REFERENCE, [*fixed, f"frame.knee.length_m={length * 1.011}"])
    assert "make it 2.679 m long" in message


def test_ranges_stand_if_any_knee_in_them_fits():
    assert store("frame.knee.depth_m={min: 1.39, max: 9}").frame.knee.depth_m == Range(1.39, 9)


def test_a_fixed_knee_that_is_too_low_is_left_for_the_checks():
    assert store("frame.knee={depth_m: 2, angle_deg: 40}").frame.knee.depth_m == 2


def test_spacing_divides_the_length_into_whole_bays():
    assert convert.bay_counts_of(store()) == range(5, 13)
    quiet, moved = store("frame.spacing_m=4.286"), store("frame.spacing_m=4.3")
    assert quiet.frame.spacing_m == moved.frame.spacing_m == 30 / 7
    assert convert.bay_counts_of(moved) == range(7, 8)
    assert (quiet.warnings, moved.warnings) == ((), ("frame.spacing_m: 4.3 m is taken as 4.286 m (7 bays)",))
    assert store("frame.spacing_m=null", "frame.length_m=2").frame.spacing_m == 2


def test_the_paper_frame_can_be_put_on_the_eurocode_basis():
    case = read_case(REFERENCE, ["basis=eurocode", "frame.spacing_m=4.3"])
    assert case.frame.length_m == 43 and "10 bays" in case.warnings[0]


def test_a_range_of_one_value_is_fixed():
    assert store("frame.pitch_deg={min: 10, max: 10}").frame.pitch_deg == 10


def test_defaults_that_follow_other_keys():
    case = store("joints.bolt=m16", "rates.frame_per_kg=2", "national_annex=UK", "loads.wind=0")
    assert (case.joints.hole_clearance_mm, case.joints.slip_mm) == (2, 1)
    assert (case.rates.secondary_per_kg, case.rates.fittings_per_kg) == (2, 2)
    assert case.loads.imposed_kN_m2 == 0.6
    assert {"joints.slip_mm", "loads.imposed_kN_m2"} <= set(case.defaults_taken)
    assert not {"joints.bolt", "frame.span_m"} & set(case.defaults_taken)


def test_choices_that_look_like_numbers():
    case = store("loads.equation=6.10", "joints.bolt_class=10,9", "loads.wind.terrain=0", "name=1.10")
    assert (case.loads.equation, case.joints.bolt_class) == ("6.10", "10.9")
    assert (case.loads.wind.terrain, case.name) == ("0", "1.10")


def test_keys_without_effect_and_unlikely_loads_are_warned_of():
    case = store("loads.wind={peak_pressure_kN_m2: 1, terrain: II}", "loads.permanent_kN_m2=15")
    assert [re.match(r"[\w.]+", text)[0] for text in case.warnings] == [
        "loads.wind.terrain",
        "loads.permanent_kN_m2",
    ]


def test_fixed_members_are_found_by_name_or_size():
    case = store(
        "sections={catalogue: optimized, column: c-30030, rafter: C30030-343x59x34}",
        "sections.knee=200 x 65 x 15 x 1,5",
        "sections.purlin={name: P, h: 150, b: 50, c: 15, t: 1.5}",
    )
    assert convert.fixed_sections_of(case) == {
        "column": Channel(300, 95, 19, 3, name="C30030"),
        "rafter": "C30030-343x59x34",
        "knee": Channel(200, 65, 15, 1.5),
        "purlin": Channel(150, 50, 15, 1.5, name="P"),
    }


def test_standard_sections_outside_the_limits_for_this_steel_are_left_out_with_a_warning():
    case = store("steel.corner_radius_mm=12")
    assert 0 < len(convert.parent_catalogue_of(case)) == 26 - len(case.warnings) < 26


def test_a_case_converts_to_newtons_and_millimetres():
    case = read_case(REFERENCE, ["optimiser.population=20", "element={spans_m: 4.35, max_lip_mm: 30}"])
    building, actions = convert.building_of(case), convert.actions_of(case)
    assert (building.span, building.eaves_height, building.length) == (13600, 5400, None)
    pressures = (actions.permanent, actions.imposed, actions.roof_snow, actions.wind.peak_pressure)
    assert pressures == approx((0.15e-3, 0.6e-3, 0.4e-3, 1e-3))
    assert actions.wind.external.at(10)[0] == approx([0.8, -0.45, -0.5, -0.5])
    element = convert.element_settings_of(case)
    assert (element.spans, element.restraint_spacing, element.limits.max_lip) == ((4350,), 1300, 30)
    assert (convert.ga_settings_of(case).population, element.ga.population) == (20, 50)
    assert convert.steel_of(case).yield_strength == 390
