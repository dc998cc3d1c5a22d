from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.sites import KN_M2, eurocode_loads

from coldframe.loads.national import national_parameters


def factors(model, limit_state):
    chosen = (c for c in model.combinations(1) if c.limit_state == limit_state)
    return {tuple(round(x, 4) for x in (c.permanent, c.imposed, c.snow, c.wind)) for c in chosen}


def with_leading(G):
    return {(G, 1.5, 0, 0), (G, 0, 1.5, 0), (G, 0, 0, 1.5), (G, 0, 1.5, 0.9), (G, 0, 0.75, 1.5)}


def test_equation_6_10():
    assert factors(eurocode_loads(), "uls") == with_leading(1.35) | with_leading(1)


def test_equations_6_10a_and_b():
    a = {(1.35, 0, 0, 0), (1.35, 0, 0.75, 0), (1.35, 0, 0, 0.9), (1.35, 0, 0.75, 0.9)}
    b = with_leading(1.1475)
    assert factors(eurocode_loads(equation="6.10ab"), "uls") == a | b | with_leading(1)


def test_characteristic_combination():
    expected = {(1, 1, 0, 0), (1, 0, 1, 0), (1, 0, 0, 1), (1, 0, 1, 0.6), (1, 0, 0.5, 1)}
    assert factors(eurocode_loads(), "sls") == expected


@pytest.mark.parametrize("limit_state", ["uls", "sls"])
def test_services_never_resist_uplift(limit_state):
    combinations = eurocode_loads(services=0.2 * KN_M2).combinations(1)
    wind_alone = [c for c in combinations if c.limit_state == limit_state and c.wind and not c.snow]
    G = 1.35 if limit_state == "uls" else 1
    assert {(c.permanent, c.services) for c in wind_alone} == {(G, G), (1, 0)}


def test_the_store_has_few_combinations_each_with_its_own_name():
    model = eurocode_loads()
    for pitch, bays in product((6, 13, 20), range(5, 13)):
        names = model.wind_names(pitch, bays)
        combinations = model.combinations(len(names))
        assert len({c.name(names) for c in combinations}) == len(combinations) <= 800
        assert combinations[: len(model.combinations(3))] == model.combinations(3)


def test_names_say_what_acts():
    names = {c.name(["gale"]) for c in eurocode_loads().combinations(1)}
    assert {
        "ULS 1.35 G + 1.5 S (drifted left) + 0.9 W (gale)",
        "ULS Ginf + 1.5 W (gale)",
        "ULS 1.35 G + 1.5 Q (left slope)",
        "ULS Ginf + 1.5 Q (right slope)",
        "SLS G + Q",
        "SLS G + Q (right slope)",
    } < names


@given(
    annex=st.sampled_from(["recommended", "uk"]),
    equation=st.sampled_from(["6.10", "6.10ab"]),
    seed=st.integers(0, 10**6),
)
def test_the_list_holds_the_worst_that_en_1990_allows(annex, equation, seed):
    """Against Eq. 6.10 worked directly on random effects. Uniform gravity loads all act one way."""
    n = national_parameters(annex)
    model = eurocode_loads(national=n, equation=equation, services=0.1 * KN_M2)
    uls = [c for c in model.combinations(2) if c.limit_state == "uls"]
    rng = np.random.default_rng(seed)
    for _ in range(20):
        G, services, whole, even = rng.choice([-1, 1]) * rng.random(4)
        left = rng.normal()
        imposed = (whole, left, whole - left)
        Q = max(imposed)
        S, W = [even, *rng.normal(size=2)], rng.normal(size=2)
        W[0] = abs(W[0])  # some wind is unfavourable

        def permanent(gamma, G=G, services=services):
            return max(gamma * (G + services), G)

        s, w = 1.5 * max(0, *S), 1.5 * max(W)
        leading = max(1.5 * Q, s + n.psi0_wind * w, w + n.psi0_snow * s)
        worst = permanent(1.35) + leading
        if equation == "6.10ab":
            accompanying = max(1.5 * n.psi0_imposed * Q, n.psi0_snow * s + n.psi0_wind * w)
            worst = max(permanent(1.35) + accompanying, permanent(1.35 * n.xi) + leading)
        listed = max(
            c.permanent * G
            + c.services * services
            + c.imposed * imposed[c.imposed_case]
            + c.snow * S[c.snow_case]
            + c.wind * W[c.wind_case]
            for c in uls
        )
        assert listed == approx(worst)
