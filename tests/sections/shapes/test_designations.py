"""Names and sizes as suppliers and engineers write them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.errors import OtherShapeError, SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.designations import shape_called, shape_in_name

OTHERS = {
    "Z": "Z200-18|200Z18|8Z2.5x059|8ZS2.25x059|ZED 200|202.Z.16|Zee-8|z 200|Z275|Z35030|800Z275-68"
    "|UltraZED 200|Zeta 175|Z-Profil 200|ZPurlin200|LZ200|C/Z 200|CZ200|Ｚ２００|P1 Z200|Item 12 Z350"
    "|Z200 (was C200)|Z200-18-230x50x20|200x65x20x2 Z|1000Z350-97|Z200 Z275",
    "hat": "HAT100|Top hat 61|TopHat40|Omega|Ω 60|3HU3x075|150F125-30",
    "sigma": "Sigma 200|Σ200|∑ 200|C200 sigma|SigmaPlus 250",
    "U": "600T125-54|600 T 125-54|600U050-54|U150|U 150x50x2|U-150|UPN 100|Track 152|8CU1.25x071"
    "|Plain channel 90",
    "angle": "L50x50x3|L 50×50×15×2|Angle 50|4LS4x060",
    "box": "Box 100|RHS100x50|SHS 80",
    "I": "IPE200|UB 203",
}
CHANNELS = (
    "C200-18|CEE 200|Ue 150x60x20x2,00|U enrijecido 150|600S162-54|9CS2.5x059|202.C.16|C200 Z275|C20018-Z350"
    "|C200x65x20x2 S350GD+Z275|C200 ZM310|C200 (replaces Z200)|LC150|Lipped U 150|C200T150|C200 lip angle 45"
    "|C30030-343x59x34-f10|C 200 Z 275|600S162-54 Z180"
)
SILENT = (
    "K200|S150|T2|A8|Röhr|200x65 t2|L200|K200 Z275|K200+Z275|200x65x20x2 S350GD+Z|K200 galvanized|K200 Zn"
    "|Hatfield 200|K200 Z275-230x50x20|Size 3|Unit 4|"
)


def test_a_name_gives_its_shape():
    expected = {name: shape for shape, names in OTHERS.items() for name in names.split("|")}
    expected |= dict.fromkeys(CHANNELS.split("|"), "C") | dict.fromkeys(SILENT.split("|"), "")
    expected |= {channel.name: "C" for channel in standard_catalogue()}
    assert {name: shape_in_name(name) for name in expected} == expected


def test_a_word_gives_its_shape():
    words = {
        "C": "c|Cee|C-section|C purlin|Lipped channel|LIPPED C|Ue|Stud|C-Profil|Cee (lipped channel)",
        "Z": "Z|z|Zed|ZEE|Z-section|Zed purlins|Lipped Z|Z-Profil",
        "hat": "hat|Top-hat|Omega",
        "sigma": "Sigma|Σ",
        "U": "U|T|track|U channel|Plain channel|unlipped channel",
        "angle": "L|angle",
        "": "purlin|",
        None: "S|M|trapezoid|Omega Steel Ltd|C and Z sections|K200",
    }
    expected = {word: shape for shape, listed in words.items() for word in listed.split("|")}
    assert {word: shape_called(word) for word in expected} == expected


@given(
    st.sampled_from(["", "C", "c ", "C-", "Ue ", "CEE ", "Ｃ"]),
    st.sampled_from(["x", "X", " x ", "×", " × ", "*", "/", "х", " mm x "]),
    st.sampled_from(["2.5", "2,5", "2,50", "2.5 mm", "2,5MM"]),
    st.integers(50, 500),
)
def test_sizes_are_read_as_people_write_them(prefix, times, thickness, depth):
    written = prefix + times.join([str(depth), "60", "20", thickness])
    assert find_section(written) == Channel(depth, 60, 20, 2.5)
    assert find_section(f"{written}+return_lip_mm=7,5") == Channel(depth, 60, 20, 2.5, return_lip=7.5)
    with pytest.raises(OtherShapeError, match="it is a Z section, not a lipped channel"):
        find_section("Z" + written.removeprefix(prefix))


@pytest.mark.parametrize(
    "text", ["C160x60x2.5", "K160x60x20x2.5", "2C160x60x20x2.5", "C160x60x20x2,5,1", "C160x-60x20x2", "C.5x1"]
)
def test_what_is_not_four_sizes_of_a_channel_is_refused(text):
    with pytest.raises(SectionError):
        find_section(text)


def test_a_catalogue_s_name_comes_before_the_sizes_in_it():
    listed = Channel(160, 62, 20, 2.46, name="C160x60x20x2.5")
    assert find_section("c160x60x20x2.5", [listed]) == listed


@given(st.text("CZUxe0123.,+-/ ×Σ²\0=", max_size=20))
def test_any_text_is_a_section_or_a_refusal(text):
    try:
        assert not find_section(text).other_shape
    except SectionError as error:
        assert repr(text) in str(error)
