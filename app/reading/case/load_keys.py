"""The keys under `loads`."""

from typing import Annotated

from pydantic import Field, field_validator

from coldframe.loads.national import TERRAINS
from coldframe.loads.site import EQUATIONS, LEAST_OPENING_RATIO, OPENING_WALLS, Opening, Wind
from coldframe.reading.case.fields import Choice, Several, Text
from coldframe.reading.case.keys import Keys, note
from coldframe.reading.files.quantities import Quantity

_PRESSURE = Quantity("kN/m2", 0, 100)
_TERRAIN = Choice(TERRAINS, {str(number): name for number, name in enumerate(TERRAINS)})
_EQUATION = Choice(EQUATIONS, {"6.1": "6.10", "6.10a/b": "6.10ab", "6.10a+b": "6.10ab"})

Coefficients = Annotated[
    tuple[float, ...],
    Several(Quantity("", -4, 2), 20),
    note("One coefficient, or one for each pitch. Positive is onto the surface."),
]


class ExternalCaseKeys(Keys):
    name: Annotated[str, Text(), note("What the results call this wind case.")] = ""
    windward_wall: Coefficients
    windward_roof: Coefficients
    leeward_roof: Coefficients
    leeward_wall: Coefficients


class ExternalKeys(Keys):
    pitch_deg: Annotated[
        tuple[float, ...] | None,
        Several(Quantity("deg", 0, 90), 20),
        note("The pitches between which a list of coefficients is interpolated."),
    ] = None
    cases: Annotated[
        tuple[ExternalCaseKeys, ...],
        Field(min_length=1, max_length=20, description="Each is combined with every internal coefficient."),
    ]


class OpeningKeys(Keys):
    wall: Annotated[str, Choice(OPENING_WALLS), note("The wall that it is in.")] = Opening.wall
    ratio: Annotated[
        float, Quantity("", LEAST_OPENING_RATIO, 1000), note("Its area over that of all other openings.")
    ] = Opening.ratio


class WindKeys(Keys):
    basic_velocity_m_s: Annotated[
        float | None,
        Quantity("m/s", 0, 120),
        note("vb: the 10-minute mean, altitude and direction included."),
    ] = None
    terrain: Annotated[str | None, _TERRAIN, note("From 0, open sea, to IV, city.")] = None
    peak_pressure_kN_m2: Annotated[float | None, _PRESSURE, note("qp, in place of velocity and terrain.")] = (
        None
    )
    orography: Annotated[float, Quantity("", 1, 2), note("co, for a site on a hill.")] = Wind.orography
    internal: Annotated[
        tuple[float, ...], Several(Quantity("", -1.5, 1.5), 6), note("Internal pressure coefficients.")
    ] = Wind.internal
    external: Annotated[ExternalKeys | None, note("Your own external pressure coefficients.")] = None
    dominant_opening: Annotated[OpeningKeys | None, note("A door that may be open in a storm.")] = None


class LoadKeys(Keys):
    permanent_kN_m2: Annotated[
        float, _PRESSURE, note("Sheeting and insulation. The steel's weight is added.")
    ]
    services_kN_m2: Annotated[
        float, _PRESSURE, note("Services or solar panels. They never resist uplift.")
    ] = 0.0
    imposed_kN_m2: Annotated[
        float | None, _PRESSURE, note("On the roof. By default, the national annex's value.")
    ] = None
    ground_snow_kN_m2: Annotated[float | None, _PRESSURE, note("sk, the snow load on the ground.")] = None
    snow_kN_m2: Annotated[
        float | None, _PRESSURE, note("Snow on the roof, in place of that on the ground.")
    ] = None
    snow_exposure: Annotated[float, Quantity("", 0.5, 1.5), note("Ce of EN 1991-1-3.")] = 1.0
    snow_thermal: Annotated[float, Quantity("", 0.5, 1.5), note("Ct of EN 1991-1-3.")] = 1.0
    equation: Annotated[str, _EQUATION, note("The combination rule of EN 1990.")] = EQUATIONS[0]
    wind: Annotated[WindKeys, note("Velocity and terrain, or the peak pressure.")]

    @field_validator("wind", mode="before")
    @classmethod
    def _zero_is_no_wind(cls, value: object) -> object:
        return {"peak_pressure_kn_m2": 0} if str(value) in ("0", "0.0") else value
