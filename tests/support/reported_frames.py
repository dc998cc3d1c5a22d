"""Frames for the tests of the report and the exports. Each is checked once, and nothing is compiled."""

import functools

import yaml
from support.case_files import REFERENCE

import coldframe
from coldframe.saving.outputs import result_files

HOSTILE = "=1+1 <script>alert('x')</script> \"\"\" ''' \\P %%d ^J \\U+0041 {{ 7*7 }} é"
_BUILDING = {
    "name": "Store",
    "frame": {
        "span_m": 9,
        "length_m": 12,
        "eaves_height_m": 3.5,
        "pitch_deg": 15,
        "spacing_m": 4,
        "clear_height_m": 2.2,
        "knee": {"depth_m": 1.1, "angle_deg": 50},
    },
    "sections": {"column": "C30025", "rafter": "C24020", "knee": "C14016"},
    "loads": {
        "permanent_kN_m2": 0.15,
        "ground_snow_kN_m2": 0.5,
        "wind": {"basic_velocity_m_s": 24, "terrain": "III"},
    },
}


def paper_case(**sections):
    case = yaml.safe_load(REFERENCE.read_text("utf-8"))
    case["frame"] |= {"pitch_deg": 10, "spacing_m": 3, "knee": {"depth_m": 1.2, "length_m": 2.68}}
    return case | {"sections": {"column": "C30030", "rafter": "C30030", "knee": "C17016"} | sections}


def _unusual():
    """It fails, with base springs, rates, a stiffened section, and text that must stay text."""
    column = {"depth_mm": 200, "width_mm": 70, "lip_mm": 18, "thickness_mm": 1.5, "web_stiffener_mm": 12}
    return _BUILDING | {
        "name": HOSTILE,
        "frame": _BUILDING["frame"] | {"length_m": 8, "clear_height_m": 2.6},
        "sections": {"column": column | {"name": "=1+1 <b>%%d"}, "rafter": "260x55x14x1.5", "knee": "C14014"},
        "joints": {"base_stiffness_kNm_rad": 500},
        "rates": {"frame_per_kg": 2, "secondary_per_kg": 1.5, "fittings_per_kg": 4},
    }


def _buckled():
    case = paper_case(column="C14014", rafter="C14014", knee="C14014")
    case["frame"]["spacing_m"] = 12
    case["loads"]["wind"]["external"]["cases"][0]["name"] = "'),<i>x</i>\\"
    return case


CASES = {"building": lambda: _BUILDING, "paper": paper_case, "unusual": _unusual, "buckled": _buckled}


@functools.cache
def calculation(name):
    return coldframe.check(CASES[name]())._calculation


@functools.cache
def files(name):
    return result_files(calculation(name))
