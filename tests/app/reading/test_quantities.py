import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from coldframe.reading.files.quantities import Quantity

LENGTH = Quantity("m", 0.3, 200)
ANY = Quantity("", -1e9, 1e9)


@pytest.mark.parametrize(
    "written",
    [
        *(13.6, "13.6", "13,6", " +13.60 ", "1.36e1", "1,36E+1", "１３.６", "13,600"),
        *("13.6 m", "13.6M", "13,6 metres", "13600 mm", "13600mm", "1360 cm"),
        *("13 600 mm", "13,600 mm", "13.600 mm", "13'600 mm", "13.600,0 mm"),
    ],
)
def test_a_length_is_the_same_however_it_is_written(written):
    assert LENGTH.read(written) == 13.6


# The factors are the units' definitions: 1 in = 25.4 mm, 1 lbf = 4.4482216 N, 1 knot = 1852 m/h.
@pytest.mark.parametrize(
    ("written", "unit", "expected"),
    [
        ("10 ft", "m", 3.048),
        ("2 inches", "mm", 50.8),
        ("40 µm", "mm", 0.04),
        ("0.3 m", "mm", 300),
        ("600 N/m²", "kN/m2", 0.6),
        ("0,6 kPa", "kN/m2", 0.6),
        ("0.6 kN / m^2", "kN/m2", 0.6),
        ("100 kg/m2", "kN/m2", 0.980665),
        ("10 psf", "kN/m2", 10 * 4.4482216e-3 / 0.3048**2),
        ("390 N/mm2", "MPa", 390),
        ("50 ksi", "MPa", 50e3 * 4.4482216 / 25.4**2),
        ("90 km/h", "m/s", 25),
        ("50 mph", "m/s", 22.352),
        ("36 knots", "m/s", 18.52),
        ("10°", "deg", 10),
        ("10 degrees", "deg", 10),
        ("0.5 rad", "deg", 28.64789),
        ("4 N/mm", "kN/m", 4),
        ("2 MNm/rad", "kNm/rad", 2000),
        ("1800 per tonne", "/kg", 1.8),
        ("−0,3", "", -0.3),
        ("1e5", "", 100_000),
        ("1,300.5", "", 1300.5),
        ("1.300.000", "", 1_300_000),
        ("0,300", "", 0.3),
    ],
)
def test_units_convert(written, unit, expected):
    assert Quantity(unit, -1e9, 1e9).read(written) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        (True, "not true"),
        ("yes", "expected a number"),
        (float("nan"), "finite"),
        (".inf", "finite"),
        (10**400, "finite"),
        ("1e999", "outside"),
        ("010", "octal"),
        ("0x10", "not a unit"),
        ("1:30", "expected a number"),
        ("6-20", "expected a number"),
        ("1_000", "expected a number"),
        ("12 5", "expected a number"),
        ("1,2,3", "expected a number"),
        ("10²", "not a unit"),
        ("12 kN", "not a unit"),
        (-12, "negative"),
        (13600, "13600 mm, write that or 13.6"),
        ([12], "a list"),
    ],
)
def test_what_is_not_a_length_is_refused(written, cause):
    with pytest.raises(ValueError, match=cause):
        LENGTH.read(written)


@pytest.mark.parametrize("written", ["1,300", "1.300"])
def test_three_digits_after_a_mark_are_read_only_where_one_reading_is_possible(written):
    assert LENGTH.read(written) == 1.3
    assert LENGTH.read(f"{written} mm") == 1.3
    with pytest.raises(ValueError, match=r"ambiguous: write 1\.3 or 1300"):
        ANY.read(written)


def test_a_count_must_be_whole():
    count = Quantity("", 1, 1000, whole=True)
    assert count.read("1e2") == 100
    with pytest.raises(ValueError, match="whole"):
        count.read(2.5)


@given(st.integers(300, 200_000), st.sampled_from(".,"))
def test_every_whole_millimetre_is_read_exactly(millimetres, mark):
    metres = f"{millimetres // 1000}{mark}{millimetres % 1000:03}"
    assert LENGTH.read(metres) == LENGTH.read(f"{millimetres} mm") == millimetres / 1000
