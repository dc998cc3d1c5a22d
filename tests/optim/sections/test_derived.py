"""The optimised catalogue: its names, its order and its cache."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, replace

import pytest

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.sections import element_store
from coldframe.optim.sections.derived import optimised_catalogue, order_catalogue
from coldframe.optim.sections.element_settings import ElementSettings, Manufacturing
from coldframe.optim.sections.element_store import SHIPPED, cache_optima, cached_optima, shipped_optima
from coldframe.sections.calculation import properties
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for

STEEL = steel_for("eurocode")
QUICK = ElementSettings(spans=(4000,), loads=(4,), ga=GASettings(population=10, generations=3, runs=1))
OWN = Channel(210, 65, 14, 1.8, name="Own 210")


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("COLDFRAME_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def derive(parents=(OWN,), settings=QUICK, steel=STEEL, **options):
    """The catalogue, and how many coils had to be searched."""
    told = [(0, 0)]
    catalogue = optimised_catalogue(parents, steel, settings, lambda *count: told.append(count), **options)
    assert told[-1][0] == told[-1][1]
    return catalogue, told[-1][1]


@pytest.mark.parametrize("steel", SHIPPED.values(), ids=SHIPPED)
def test_the_usual_catalogues_are_shipped_named_and_in_order(steel, cache):
    catalogue, searched = derive(standard_catalogue(), ElementSettings(), steel)
    assert searched == 0 and not cache.exists()
    assert {channel for channel in catalogue if not channel.parent} == set(standard_catalogue())
    assert len({channel.dimensions for channel in catalogue}) == len(catalogue)
    for channel in catalogue:
        assert channel.name.startswith(channel.parent)
    for channel in catalogue[::10]:
        assert find_section(channel.name.lower(), catalogue) is channel
    places = [(round(c.coil_width * c.thickness), properties(c, steel).Ieff) for c in catalogue]
    assert places == sorted(places)
    assert order_catalogue(reversed(catalogue), steel) == catalogue


def test_the_stiff_optimum_with_the_standard_lip_is_kept_beside_the_strongest():
    catalogue, _ = derive(standard_catalogue(), ElementSettings(), steel_for("phan2020", yield_strength=390))
    family = [channel for channel in catalogue if channel.parent == "C30030"]
    assert family[-1].lip == 19 and family[-1].depth > 360 and family[0].lip > 30
    assert family[-1].name == f"C30030-{family[-1].depth:g}x{family[-1].width:g}x19"


def test_shipped_optima_outlast_a_change_to_the_code(monkeypatch):
    monkeypatch.setattr(element_store, "code_digest", lambda: "after the files have moved")
    assert derive(standard_catalogue()[:1], ElementSettings())[1] == 0


def test_shipped_optima_serve_any_name_and_fu_but_no_other_steel():
    parent = Channel(300, 95, 19, 3, name="Mine")
    assert shipped_optima(parent, steel_for("eurocode", yield_strength=390), ElementSettings())
    assert shipped_optima(parent, steel_for("eurocode", grade="S350GD"), ElementSettings()) is None
    assert shipped_optima(parent, STEEL, ElementSettings(restraint_spacing=1500)) is None


def test_a_coil_is_searched_once_whatever_catalogue_it_is_in():
    first, searched = derive()
    assert searched == 1 and len(first) == 3
    assert derive() == (first, 0)
    assert derive(afresh=True) == (first, 1)
    larger, searched = derive((Channel(160, 60, 13, 1.5), OWN))
    assert searched == 1 and set(first) < set(larger)
    assert derive(first) == (first, 0)


def test_coils_alike_share_their_optima_and_a_taken_name_is_not_reused():
    child = derive()[0][-1]
    twin = Channel(200, 70, 14, 1.8, name=child.name.upper())
    catalogue, _ = derive((OWN, twin))
    assert len(catalogue) == 4
    assert catalogue[-1] == replace(child, name=f"{child.name}(2)")


def test_a_family_adds_to_the_plain_optima():
    catalogue, _ = derive(settings=replace(QUICK, family="Web_Stiffener"))
    added = set(catalogue) - set(derive()[0])
    assert len(catalogue) == 3 + len(added) > 3
    assert all("-w1x" in channel.name for channel in added)


@pytest.mark.parametrize("family", ["unequal-lips", "folded-flange", "sigma"])
def test_a_family_that_no_frame_can_use_is_refused(family):
    with pytest.raises(SectionError, match=family):
        derive(settings=replace(QUICK, family=family))


def test_whatever_changes_the_result_misses_the_cache(monkeypatch):
    cache_optima(OWN, STEEL, QUICK, ())
    assert cached_optima(OWN, STEEL, QUICK) == ()
    changes = {"spans": (5000,), "loads": (5,), "restraint_spacing": 1200, "family": "return-lip", "seed": 2}
    assert {*changes, "limits", "ga"} == {field.name for field in fields(ElementSettings)}
    others = [replace(QUICK, **{key: value}) for key, value in changes.items()]
    others += [replace(QUICK, ga=replace(QUICK.ga, **{field.name: 7})) for field in fields(GASettings)]
    for field in fields(Manufacturing):
        others.append(replace(QUICK, limits=Manufacturing(**{field.name: 300 if "max" in field.name else 7})))
    assert all(cached_optima(OWN, STEEL, settings) is None for settings in others)
    for field in ("yield_strength", "elastic_modulus", "poisson", "coating", "corner_radius", "corner_ratio"):
        assert cached_optima(OWN, replace(STEEL, **{field: 0.1}), QUICK) is None
    for change in ({"tolerance": 8}, {"whole_section": False}):
        assert cached_optima(OWN, replace(STEEL, **change), QUICK) is None
    assert cached_optima(replace(OWN, lip=15), STEEL, QUICK) is None
    monkeypatch.setattr(element_store, "code_digest", lambda: "after an upgrade")
    assert cached_optima(OWN, STEEL, QUICK) is None


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda _: b"\xff\x00", lambda old: old[:-9], lambda old: old.replace(b"x1.8", b"x1.9")],
)
def test_a_damaged_cache_is_derived_again(cache, damage):
    first, _ = derive()
    (entry,) = cache.glob("optima/*")
    entry.write_bytes(damage(entry.read_bytes()))
    assert derive() == (first, 1)
    assert derive() == (first, 0)


def test_a_cache_that_cannot_be_written_is_done_without(cache):
    cache.write_text("a file in the folder's place")
    assert derive() == derive()
    assert cache.read_text() == "a file in the folder's place"


def test_a_reader_never_meets_a_half_written_entry(cache):
    optima = shipped_optima(find_section("C20025"), STEEL, ElementSettings())

    def write_then_read(_):
        cache_optima(OWN, STEEL, QUICK, optima)
        return cached_optima(OWN, STEEL, QUICK)

    with ThreadPoolExecutor(4) as threads:
        assert set(threads.map(write_then_read, range(60))) == {optima}
    assert len(list(cache.glob("optima/*"))) == 1
