"""The assumptions behind the loads, as the report states them."""

from coldframe.loads.national import NationalParameters, national_parameters
from coldframe.loads.site import Actions

PAPER_NOTES = (
    "The combinations are Table 1 of Phan et al. (2020): no favourable permanent load and no drifted snow.",
    "The paper prints no external pressure coefficients: those of the case are an assumption.",
)


def eurocode_notes(actions: Actions, national: NationalParameters) -> tuple[str, ...]:
    wind, shipped = actions.wind, national_parameters(national.name)
    notes = ["The peak pressure at the ridge acts on every surface, from every direction, with cscd = 1."]
    if wind.external is None:
        notes += [
            "The 0.85 relief for lack of correlation between windward and leeward walls is not taken.",
            "Each zone's wind reaches the frames as the reactions of simply supported purlins and rails.",
            "Every frame is designed for the worst position along the building.",
            "With wind along the ridge, zones F and G are each in turn spread over the whole span.",
        ]
        if national.roof_across == shipped.roof_across:
            notes.append("Sources differ on roof zone I at 5°, -0.6 or +0.2: both readings are applied.")
    else:
        notes.append("The case's pressure coefficients replace the standard's zones on the frames.")
    if wind.dominant_opening is None:
        notes.append("No opening is dominant: large doors are taken as shut in a storm.")
    else:
        notes.append(
            "The dominant opening is taken open and shut, anywhere in its wall, "
            "with full partial factors and not as an accidental situation."
        )
    notes.append("Purlins and rails are all sized as if wholly in the worst wind zone.")
    if actions.ground_snow:
        notes.append("Snow is free to slide off: no snow fence, parapet, valley or taller building adjoins.")
    if actions.ground_snow or actions.roof_snow:
        notes.append(
            f"ψ0 for snow is {national.psi0_snow:g}; EN 1990 recommends 0.7 above 1000 m "
            "and in the Nordic countries."
        )
    if actions.services:
        notes.append("Services add to gravity but never resist uplift.")
    if national.name == "uk" and national.roof_across == shipped.roof_across:
        notes.append(
            "Each roof zone takes the more severe of the recommended coefficient and the UK annex's. "
            "The annex's are only partly confirmed: compare them with its Tables NA.7a and b."
        )
    return tuple(notes)
