"""What each basis asks of a case."""

from dataclasses import dataclass

from coldframe.reading.case.fields import Range


@dataclass(frozen=True)
class Basis:
    """The ranges that it searches unless told, the keys that it needs, and those that it has no use for."""

    pitch_deg: Range
    spacing_m: Range
    whole_building: bool  # whole bays and headroom, where the other studies one frame
    required: tuple[str, ...] = ()
    left_out: tuple[tuple[str, tuple[str, ...]], ...] = ()  # a reason, and the keys refused for it


_WIND = ("loads.wind.basic_velocity_m_s", "loads.wind.terrain", "loads.wind.orography")
_SNOW = ("loads.ground_snow_kN_m2", "loads.snow_exposure", "loads.snow_thermal")
_SECONDARY = ("sections.purlin", "sections.rail", "sheeting")
BASES = {
    "eurocode": Basis(Range(6.0, 20.0), Range(2.5, 6.0), whole_building=True),
    "phan2020": Basis(
        Range(6.0, 30.0),
        Range(2.0, 20.0),
        whole_building=False,
        required=(
            "loads.imposed_kN_m2",
            "loads.snow_kN_m2",
            "loads.wind.peak_pressure_kN_m2",
            "loads.wind.external",
        ),
        left_out=(
            ("has no rule for headroom", ("frame.clear_height_m",)),
            ("takes a pair of channels as one section", ("frame.connector_spacing_m",)),
            (
                "has no purlins or rails",
                (*_SECONDARY, "deflection_limits.purlin_over", "deflection_limits.rail_over"),
            ),
            ("has one permanent load", ("loads.services_kN_m2",)),
            ("takes the snow on the roof as snow_kN_m2", _SNOW),
            (
                "takes the wind as peak_pressure_kN_m2 and coefficients",
                (*_WIND, "loads.wind.dominant_opening"),
            ),
            ("uses the paper's own combinations and factors", ("loads.equation", "national_annex")),
            ("does not design joints", ("joints",)),
            (
                "limits only the eaves' sway and the apex's deflection",
                ("deflection_limits.rafter_over", "deflection_limits.between_frames_over"),
            ),
            ("minimises weight", ("rates",)),
        ),
    ),
}
