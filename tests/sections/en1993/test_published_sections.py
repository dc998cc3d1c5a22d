"""The section model against published tables, a worked example and beam tests."""

import pytest
from pytest import approx
from support.published_sections import SX022, SX022_STEEL, measured, rows_of, ye_beams

from coldframe.sections.calculation import describe, effective_section, properties
from coldframe.sections.catalogue import find_section
from coldframe.sections.en1993.stiffness import fictitious_inertia
from coldframe.sections.en1993.working import effective_working
from coldframe.sections.formulas.formula import recording
from coldframe.sections.limits import limit_breaches
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for

# Ours over the paper's, as a separate calculation with the same conventions found them, to ±0.001.
TABLE_2_SPREAD = {
    "Iy_mm4": (0.999, 1.001),
    "It_mm4": (1.0, 1.0),
    "Iw_mm6": (1.025, 1.054),
    "Aeff_mm2": (1.02, 1.054),
    "Ieff_mm4": (0.997, 1.015),
    "Weff_mm3": (1.014, 1.058),
}
BEAMS = ye_beams()


@pytest.mark.parametrize("row", rows_of("phan2020_table_2.csv"), ids=lambda row: row["name"])
def test_pairs_match_phan_table_2(row):
    ours = describe(find_section(row["name"]), steel_for("phan2020", yield_strength=390))
    for key, (least, greatest) in TABLE_2_SPREAD.items():
        assert least - 0.001 <= ours[key] / row[key] <= greatest + 0.001, key


def test_effective_section_matches_access_steel_sx022():
    section, bent = properties(SX022, SX022_STEEL), effective_section(SX022, SX022_STEEL, "bending")
    assert bent.edge.be1 == approx(32.9, rel=0.002)
    assert section.Ieff == approx(4.14e6, rel=0.003)
    assert section.Weff == approx(40_460, rel=0.003)
    assert section.Ieff / (99 + bent.areas.z) == approx(43_260, rel=0.003)


def test_first_round_of_the_edge_stiffener_matches_sx022():
    with recording() as calls:
        effective_section(SX022, SX022_STEEL, "bending")
    first = {call.symbol: call.result for call in reversed(calls)}
    assert (first["K"], first["sigma_cr_s"], first["chi_d"]) == approx((0.439, 355.78, 0.753), rel=0.002)


def test_working_shows_the_steps_of_sx022():
    steps = effective_working(SX022, SX022_STEEL)
    values = {step.symbol: step.value for step in steps}
    assert len(values) == len(steps)
    assert values["be1, flange, in bending"] == approx(32.9, rel=0.002)
    # The example keeps the first round's K; here K follows the stiffener's centroid.
    assert values["χd, edge stiffener, in bending"] == approx(0.737, rel=0.015)
    compressed = values["zc, neutral axis below the flange, in bending"]
    assert compressed == approx(4.14e6 / 40_460, rel=0.003)
    web = values["be1, web, in bending"], values["be2, web, in bending"]
    assert web == approx(tuple(share * values["ρ, web, in bending"] * compressed for share in (0.4, 0.6)))


def test_gross_inertia_matches_ye_2019():
    for row in rows_of("ye2019_beams.csv"):
        assert properties(*measured(row)).Iy == approx(row["Iy_mm4"], rel=0.03)


@pytest.mark.parametrize("name", BEAMS)
def test_ye_2019_beams_are_predicted_on_the_safe_side(name):
    assert 0.8 < BEAMS[name].predicted_kNm / BEAMS[name]["M_test_kNm"] < 1


def test_ye_2019_sections_rank_as_tested():
    predicted = sorted(BEAMS, key=lambda name: BEAMS[name].predicted_kNm)
    assert [name[:4] for name in predicted] == ["C180", "C180", "A230", "A230", "B270"]


@pytest.mark.parametrize("name", BEAMS)
def test_ific_bounds_the_deflections_of_ye_2019_table_13(name):
    beam = BEAMS[name]
    assert beam.deflection("gross") == approx(beam["d_test_mm"], rel=0.06)
    assert beam["d_test_mm"] < beam.deflection("along") <= beam.deflection("peak") < 1.2 * beam["d_test_mm"]


def test_ific_runs_from_the_gross_to_the_effective_inertia():
    found = [fictitious_inertia(10.0, 6.0, stress, 400.0) for stress in (0, 100, -100, 400, 500)]
    assert found == [10, 9, 9, 6, 6]


def test_the_wide_test_beam_is_calculated_though_outside_the_limits():
    channel, steel = Channel(180, 100, 17.5, 1.5), steel_for("phan2020")
    causes = " ".join(limit_breaches(channel, steel))
    assert "width/thickness is 66.7, above the limit of 60" in causes
    assert "lip/width is 0.175, below the limit of 0.2" in causes
    assert 0 < properties(channel, steel).Weff < properties(channel, steel).Wel
