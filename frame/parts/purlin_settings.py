"""What the user may set for purlins and side rails."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SecondarySettings:
    # Sheet-to-purlin screws along each member: one in every trough of a common 333 mm profile.
    fasteners_per_m: float = 3.0
    purlin_deflection_over: float = 200.0
    rail_deflection_over: float = 150.0
