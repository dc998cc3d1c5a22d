from math import radians, tan

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx
from support.independent_wind import every_strip
from support.sites import EXTERNAL, KN_M2, eurocode_loads, unit_wind

from coldframe.loads.site import Building, Opening

# 10 m by 24 m, and 5 m high at 15°: h/d = 0.5 across, and e = 10 m both ways.
SHED = Building(10_000, 5_000 - 5_000 * tan(radians(15)), 24_000)


def rows(model, pitch, bays):
    wind = model.roof_loads(pitch, bays).wind
    return {
        name: [*row[:6] / KN_M2, row[6]]
        for name, row in zip(model.wind_names(pitch, bays), wind, strict=True)
    }


def test_wind_across_the_ridge_by_hand():
    model = eurocode_loads(SHED)
    found = rows(model, 15, 8)
    D, E = 0.7 + 0.1 / 3, -0.3 - 0.2 / 3
    # Zone F covers 2.5 m of the first 3 m bay. Its middle is 1.25 m from the gable, so by moments frame 2
    # takes 2.5 x 1.25 / 3 m of it, out of the 3 m that it carries, and frame 1 the rest, out of 1.5 m.
    second = 2.5 * 1.25 / 3
    assert found["across, roof min/min, frame 2, cpi +0.2"] == approx(
        [D - 0.2, -0.8 - 0.1 * second / 3 - 0.2, -0.5, -1.2, -0.6, E - 0.2, 1]
    )
    assert found["across, roof min/max, frame 1, cpi -0.3"] == approx(
        [D + 0.3, -0.5 - 0.1 * (2.5 - second) / 1.5, 0, 0.3, 0.3, E + 0.3, 0.5]
    )
    assert found["across, roof max/min, frame 5, cpi -0.3"] == approx(
        [D + 0.3, 0.5, 0.5, -0.7, -0.1, E + 0.3, 1]
    )
    assert model.roof_loads(15, 8).edge == approx(1_000)


def test_both_readings_of_zone_i_are_applied_at_a_low_pitch():
    found = rows(eurocode_loads(SHED), 5, 8)
    assert found["across, roof max/max, frame 5, cpi -0.3"][3:5] == approx([0.5, -0.3])
    assert found["across, roof max/alt, frame 2, cpi -0.3"][3:5] == approx([0.5, 0.5])
    assert not any("alt" in name for name in rows(eurocode_loads(SHED), 15, 8))


def test_wind_along_the_ridge_by_hand():
    found = rows(eurocode_loads(SHED), 15, 8)
    # By moments on the first 3 m bay, frame 1 takes 4/3 m of the 2 m of zone A, and frame 2 the other 2/3 m.
    # Of the 1 m of F or G they take 5/6 m and 1/6 m. H ends 1 m short of frame 3: frame 2 takes 1/6 m of I.
    wall, roof = (-1.2 * 4 / 3 - 0.8 / 6) / 1.5 - 0.2, (-1.3 * 5 / 6 - 0.6 * 2 / 3) / 1.5 - 0.2
    assert found["along, frame 1, cpi +0.2"] == approx([wall, *[roof] * 4, wall, 0.5])
    wall, roof = (-1.2 * 2 / 3 - 0.8 * 7 / 3) / 3 - 0.2, (-1.3 / 6 - 0.6 * 8 / 3 - 0.5 / 6) / 3 - 0.2
    assert found["along, frame 2, cpi +0.2"] == approx([wall, *[roof] * 4, wall, 1])


@pytest.mark.parametrize(
    ("opening", "across", "along"),
    [
        (None, (0.2, -0.3), (0.2, -0.3)),
        (Opening("side", 3), (0.9 * (0.7 + 0.1 / 3), 0.9 * (-0.3 - 0.2 / 3)), (0.2, -1.08)),
        (Opening("gable", 2), (0.2, -0.9), (0.75 * 0.7, -0.3)),
        (Opening("gable", 2.5), (0.2, -0.99), (0.825 * 0.7, -0.3)),
    ],
)
def test_a_dominant_opening_may_face_any_way(opening, across, along):
    found = rows(eurocode_loads(SHED, wind=unit_wind(dominant_opening=opening)), 15, 8)
    # The internal pressure is what is left of a wall whose zone is known: D, C far off, and at the end
    # A with a ninth of B.
    D = [row[0] for name, row in found.items() if name.startswith("across")]
    walls = [row[0] for name, row in found.items() if name.startswith("along")]
    assert (0.7 + 0.1 / 3 - min(D), 0.7 + 0.1 / 3 - max(D)) == approx(across)
    assert (-1.2 + 0.4 / 9 - min(walls), -0.5 - max(walls)) == approx(along)


def test_given_coefficients_replace_the_zones_and_need_no_length():
    model = eurocode_loads(Building(13_600, 5_400), wind=unit_wind(external=EXTERNAL))
    found = rows(model, 15, 0)
    assert len(found) == 6
    assert found["suction, cpi +0.2"] == approx([0.6, -0.5, -0.5, -0.6, -0.6, -0.7, 1])


def kept_strips(building, pitch, bays, opening, x, table="wind"):
    wind = unit_wind(dominant_opening=opening and Opening(opening))
    loads = eurocode_loads(building, wind=wind).roof_loads(pitch, bays)
    half = building.span / 2
    piece = np.select((x < loads.edge, x < half, x < half + loads.edge), (1, 2, 3), 4)
    found = getattr(loads, table)
    return np.c_[found[:, [0, *piece, 5]] / KN_M2, found[:, 6]]


def envelope(strips, influence, gravity):
    """The greatest of each effect, with the strip's gravity load; an unloaded frame counts as a case."""
    return np.maximum(0, ((strips[:, :-1] @ influence + gravity) * strips[:, -1:]).max(axis=0))


@settings(max_examples=60)
@given(
    span=st.floats(4_000, 24_000),
    eaves=st.floats(2_000, 6_000),
    length=st.floats(3_000, 60_000),
    pitch=st.floats(5, 35),
    bays=st.integers(1, 14),
    opening=st.sampled_from([None, "side", "gable"]),
)
@example(
    span=20_000, eaves=6_000, length=5_000, pitch=10, bays=2, opening=None
)  # within reach of both gables
@example(span=6_000, eaves=3_000, length=6_000, pitch=45, bays=3, opening="side")
def test_no_frame_position_exceeds_the_rows_kept(span, eaves, length, pitch, bays, opening):
    building = Building(span, eaves, length)
    x = (np.arange(200) + 0.5) / 200 * span
    rng = np.random.default_rng(1)
    # Any effect whose influence line keeps one sign over the roof, whatever it does on the walls.
    roof = rng.random((200, 300)) ** 3 * np.exp(np.outer(x / span - 0.5, rng.normal(0, 6, 300)))
    roof *= rng.normal(size=300) / roof.sum(axis=0)
    influence = np.vstack((rng.normal(size=300), roof, rng.normal(size=300)))
    gravity = rng.normal(size=300)

    sampled = envelope(every_strip(building, pitch, bays, opening, x), influence, gravity)
    kept = envelope(kept_strips(building, pitch, bays, opening, x), influence, gravity)
    assert (sampled <= kept + 2e-3).all()  # the sampling's own error
    assert np.median(kept - sampled) < 0.1  # and the rows kept are no mere overestimate


def portal_moments(building, pitch, x):
    """Influence lines of the moment round a two-pinned portal of one stiffness, by the force method."""
    span, eaves, slope = building.span, building.eaves_height, tan(radians(pitch))
    up, dx, dz = (np.arange(50) + 0.5) / 50 * eaves, span / len(x), eaves / 50
    X = np.r_[0 * up, x, 0 * up + span]
    Z = np.r_[up, eaves + np.minimum(x, span - x) * slope, up[::-1]]
    F_x = np.r_[0 * up + dz, np.sign(span / 2 - x) * slope * dx, 0 * up - dz]
    F_z = np.r_[0 * up, 0 * x - dx, 0 * up]
    # Load by row, section by column; the right base slides, and then its thrust is put back.
    V = (F_z * (X - span) - F_x * Z) / span
    M = np.outer(V, X) + np.outer(F_x, Z)
    M += np.triu(F_z[:, None] * (X - X[:, None]) - F_x[:, None] * (Z - Z[:, None]))
    ds = np.hypot(F_x, F_z)
    M -= np.outer(M @ (Z * ds) / (Z**2 @ ds), Z)
    return np.vstack((M[:50].sum(axis=0), M[50:-50], M[-50:].sum(axis=0)))


@given(
    span=st.floats(6_000, 24_000),
    eaves=st.floats(2_500, 6_000),
    pitch=st.floats(5, 35),
    bays=st.integers(1, 14),
    gravity=st.floats(0, 1),
)
@example(span=24_000, eaves=2_500, pitch=30, bays=1, gravity=0.3)  # the worst found
@example(span=24_000, eaves=2_500, pitch=30, bays=7, gravity=1)
def test_a_portals_moments_are_covered(span, eaves, pitch, bays, gravity):
    """Here influence lines change sign over the roof, where spreading F and G evenly is not exact."""
    building = Building(span, eaves, bays * 3_000)
    x = (np.arange(100) + 0.5) / 100 * span
    moments = portal_moments(building, pitch, x)
    influence = np.hstack((moments, -moments))
    uniform = gravity * influence[1:-1].sum(axis=0)

    def either_way(strips):
        worst = envelope(strips, influence, uniform).reshape(2, -1)
        return np.maximum(worst, worst[:, ::-1])

    sampled = either_way(every_strip(building, pitch, bays, None, x))
    kept = either_way(kept_strips(building, pitch, bays, None, x))
    assert (sampled.max(axis=1) <= 1.001 * kept.max(axis=1)).all()  # the peak of either sign
    assert (sampled <= kept + (0.04 if bays == 1 else 0.01) * kept.max()).all()  # and every section


def test_the_portal_of_these_tests_matches_kleinlogel():
    """A flat portal under uniform load has eaves moments of wL² / (4 (2h/L + 3))."""
    x = (np.arange(100) + 0.5) * 100
    moments = portal_moments(Building(10_000, 5_000), 0, x)[1:-1].sum(axis=0)
    assert moments[49] / 0.99 == approx(-(10_000**2) / 16, rel=1e-3)


@settings(max_examples=25)
@given(
    span=st.floats(4_000, 24_000),
    eaves=st.floats(2_000, 6_000),
    length=st.floats(3_000, 60_000),
    pitch=st.floats(5, 35),
    bays=st.integers(1, 14),
    opening=st.sampled_from([None, "side", "gable"]),
)
@example(span=20_000, eaves=6_000, length=5_000, pitch=10, bays=2, opening=None)
@example(span=12_000, eaves=4_000, length=30_000, pitch=20, bays=10, opening="side")
def test_no_two_neighbours_differ_by_more_than_the_pairs_kept(span, eaves, length, pitch, bays, opening):
    building, rng = Building(span, eaves, length), np.random.default_rng(1)
    x = (np.arange(200) + 0.5) / 200 * span
    roof = rng.random((200, 100)) ** 3 * np.exp(np.outer(x / span - 0.5, rng.normal(0, 6, 100)))
    roof *= rng.normal(size=100) / roof.sum(axis=0)
    influence = np.vstack((rng.normal(size=100), roof, rng.normal(size=(2, 100))))  # gravity comes last

    strips = every_strip(building, pitch, bays, opening, x)
    strips[:, :-1] *= strips[:, -1:]
    sampled = abs(np.diff((strips @ influence).reshape(bays + 1, -1, 100), axis=0)).max(axis=(0, 1))
    kept = abs(kept_strips(building, pitch, bays, opening, x, "neighbours") @ influence).max(axis=0)
    assert (sampled <= kept + 3e-3).all()  # the sampling's own error
    assert np.median(kept - sampled) < 0.1
