"""Warnings for coefficients that are milder than the standard's, or than the shipped annex's.

A national annex or a test may justify any of them, so none is refused.
"""

from collections.abc import Iterator, Sequence

from coldframe.loads.national import ROOT, NationalParameters, national_parameters
from coldframe.loads.site import Actions, Building, ExternalTable, Wind
from coldframe.loads.tables import Table
from coldframe.loads.wind import wall_coefficients
from coldframe.loads.wind_zones import zone_size

LEAST_EXPOSURE = {"recommended": 0.8, "uk": 1.0}  # Ce, EN 1991-1-3 Table 5.1 and the UK's annex
ROUNDING = 0.005  # a coefficient that is this near to the standard's is the standard's
_ONLY_WITH_A_VELOCITY = ("air_density_kg_m3", "turbulence_factor")
_CONFIRM = "confirm it against your national annex"


def cautions(
    building: Building, actions: Actions, national: NationalParameters, pitches: Sequence[float]
) -> list[str]:
    """For a building within the rules' range, from the least of these pitches to the greatest."""
    found = [*_snow(actions, national), *_internal(actions.wind)]
    if actions.imposed < national.imposed - 1e-12:
        found.append(
            f"loads.imposed_kN_m2: {actions.imposed * 1e3:g} is below the national annex's "
            f"{national.imposed * 1e3:g} for a roof (EN 1991-1-1 Table 6.10)"
        )
    if actions.wind.external is not None:
        found += _external(building, actions.wind.external, national, pitches)
    shipped = national_parameters(national.name)
    return [*found, *_numbers(actions.wind, national, shipped), *_tables(national, shipped, pitches)]


def _snow(actions: Actions, national: NationalParameters) -> Iterator[str]:
    if not actions.ground_snow:
        return
    if actions.snow_exposure < (least := LEAST_EXPOSURE[national.name]):
        yield (
            f"loads.snow_exposure: {actions.snow_exposure:g} is below {least:g}, the least {national.name} "
            f"value (EN 1991-1-3 Table 5.1), and lightens the snow; {_CONFIRM}"
        )
    if actions.snow_thermal < 1:
        yield (
            f"loads.snow_thermal: {actions.snow_thermal:g} is below 1, which EN 1991-1-3 5.2(8) allows only "
            f"for a roof that loses enough heat to melt the snow, such as a glass one; {_CONFIRM}"
        )


def _internal(wind: Wind) -> Iterator[str]:
    least, greatest = Wind.internal[::-1]
    if max(wind.internal) < greatest or min(wind.internal) > least:
        yield (
            f"loads.wind.internal: the values do not reach both {greatest:+g} and {least:+g}, which "
            "EN 1991-1-4 7.2.9(6) takes unless the building's openings are known"
        )


def _pitches_to_try(pitches: Sequence[float], *knots: Sequence[float]) -> list[float]:
    """Two tables that are read linearly differ most at an end or at a knot."""
    low, high = min(pitches), max(pitches)
    return sorted({low, high, *(knot for own in knots for knot in own if low < knot < high)})


def _standard_extremes(
    building: Building, national: NationalParameters, pitch: float
) -> list[tuple[float, float]]:
    """The least and greatest cpe on each surface of a frame clear of the gable's zones A and F."""
    height = building.ridge_height(pitch)
    walls, roof = wall_coefficients(building, national, height, False), national.roof_across.at(pitch)
    edge = min(zone_size(building.length or 2 * height, height) / 10 / (building.span / 2), 1.0)

    def slope(strip: str, rest: str) -> tuple[float, float]:
        least, greatest = (edge * roof[strip + s] + (1 - edge) * roof[rest + s] for s in ("", "_greatest"))
        return min(least, national.roof_along.at(pitch)["H"]), greatest

    return [(walls["B"], walls["D"]), slope("G", "H"), slope("J", "I"), (walls["B"], walls["E"])]


def _external(
    building: Building, table: ExternalTable, national: NationalParameters, pitches: Sequence[float]
) -> list[str]:
    short: dict[tuple[str, str], str] = {}
    surfaces = ("windward_wall", "windward_roof", "leeward_roof", "leeward_wall")
    for pitch in _pitches_to_try(pitches, table.pitches, national.roof_across.knots):
        given, standard = zip(*table.at(pitch), strict=True), _standard_extremes(building, national, pitch)
        for surface, own, (least, greatest) in zip(surfaces, given, standard, strict=True):
            if min(own) > least + ROUNDING:
                short.setdefault((surface, "down"), f"{surface} down to {least:+.2f} (at {pitch:g}°)")
            if max(own) < greatest - ROUNDING:
                short.setdefault((surface, "up"), f"{surface} up to {greatest:+.2f} (at {pitch:g}°)")
    if not short:
        return []
    return [
        "loads.wind.external: these cases are milder than EN 1991-1-4 Tables 7.1 and 7.4, whose winds across "
        f"and along the ridge take {', '.join(short.values())}"
    ]


def _milder(key: str, value: float, shipped: float, name: str, where: str = "") -> str:
    return f"{ROOT}.{key}: {value:.4g}{where} is on the unsafe side of the {name} {shipped:.4g}; {_CONFIRM}"


def _numbers(wind: Wind, national: NationalParameters, shipped: NationalParameters) -> Iterator[str]:
    own, usual, by_velocity = national.to_dict(), shipped.to_dict(), wind.peak_pressure is None
    for key, value in own.items():
        if isinstance(value, float) and (by_velocity or key not in _ONLY_WITH_A_VELOCITY):
            sense = -1 if key == "gamma_G_favourable" else 1
            if sense * value < sense * usual[key]:
                yield _milder(key, value, usual[key], shipped.name)
    if not by_velocity:
        return
    terrain = str(wind.terrain)
    for key, sense in (("roughness_length_m", -1), ("minimum_height_m", 1)):
        if sense * own[key][terrain] < sense * usual[key][terrain]:
            yield _milder(f"{key}.{terrain}", own[key][terrain], usual[key][terrain], shipped.name)
    if not shipped.peak_pressure_from_velocity:
        yield (
            f"{ROOT}.peak_pressure_from_velocity: the {shipped.name} annex finds the peak pressure by rules "
            "of its own, which may give more"
        )


def _shortfall(table: str, row: str, own: dict[str, float], usual: dict[str, float]) -> float:
    """How much milder one row's value is."""
    less = usual[row] - own[row]
    if row == "drifted_light":  # more snow on this slope is milder, if it evens out the drift
        return min(-less, usual["drifted_heavy"] - own["drifted_heavy"] - less)
    presses = table == "snow_shape" or row.startswith("D") or row.endswith(("_greatest", "_alternative"))
    return less if presses else -less


def _tables(
    national: NationalParameters, shipped: NationalParameters, pitches: Sequence[float]
) -> Iterator[str]:
    for name in ("snow_shape", "walls", "roof_across", "roof_along"):
        own: Table = getattr(national, name)
        usual: Table = getattr(shipped, name)
        if own == usual:
            continue
        places = _pitches_to_try(usual.knots if name == "walls" else pitches, own.knots, usual.knots)
        for row, _ in own.rows:
            most, at = max((_shortfall(name, row, own.at(x), usual.at(x)), -x) for x in places)
            if most > ROUNDING:
                where = f" at {own.variable} {-at:g}"
                yield _milder(f"{name}.{row}", own.at(-at)[row], usual.at(-at)[row], shipped.name, where)
