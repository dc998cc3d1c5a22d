"""A second opinion on the effective-width rules, from finite strips and the Direct Strength Method.

The rules take each plate as hinged and each stiffener on a spring that knows nothing of the stress in the
web. An optimiser finds the shapes that this flatters: deep, narrow ones most of all. The eurocode basis
bounds its resistances by these figures, so only the paper's basis has warnings.
"""

import functools
from dataclasses import dataclass
from typing import Any

from coldframe.sections.calculation import effective_section, properties
from coldframe.sections.en1993.edge_stiffener import slenderness_of
from coldframe.sections.mechanics.critical import Buckling, Load
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import flange_of
from coldframe.sections.steel import Steel
from coldframe.sections.strips.direct_strength import (
    STRENGTH_MARGIN,
    beam_bound,
    beam_strength,
    column_bound,
    column_strength,
)
from coldframe.sections.strips.signature_curve import Mode, Signature, signature

# A critical stress that the rules overstate by this much counts once it shows in the resistance.
STRESS_MARGIN, STRENGTH_MARGIN_IF_OVERSTATED = 1.25, 1.05
_UNITS = {"bending": ("kNm", 1e6), "compression": ("kN", 1e3)}


@dataclass(frozen=True)
class Comparison:
    """One channel under one load. Stresses are in the compressed flange; resistances in N or Nmm."""

    load: Load
    signature: Signature
    assumed_local: float  # the least critical stress of any flat, by the rules
    assumed_distortional: float  # and of any stiffener
    per_stress: float  # Wel or A
    resistance: float  # Weff fy or Aeff fy
    direct_strength: float
    allowance: float | None  # the most that the rules let `ratio` be; None if they ignore the finite strips

    @property
    def ratio(self) -> float:
        """Above 1, the rules are the less safe."""
        return self.resistance / self.direct_strength

    @property
    def unit(self) -> str:
        return _UNITS[self.load][0]

    def in_file_units(self, force_or_moment: float) -> float:
        return force_or_moment / _UNITS[self.load][1]

    @property
    def modes(self) -> dict[str, tuple[Mode, float]]:
        """Each mode by name, with the critical stress that the rules assumed for it."""
        return {
            "local": (self.signature.local, self.assumed_local),
            "distortional": (self.signature.distortional, self.assumed_distortional),
        }

    @property
    def warning(self) -> str | None:
        if self.allowance is not None:
            return None
        overstated = [
            f"{name} buckling at {assumed:.0f} MPa where finite strips find {mode.stress:.0f}"
            for name, (mode, assumed) in self.modes.items()
            if assumed > STRESS_MARGIN * mode.stress
        ]
        if self.ratio <= (STRENGTH_MARGIN_IF_OVERSTATED if overstated else STRENGTH_MARGIN):
            return None
        cause = f": it assumes {', and '.join(overstated)}" if overstated else ""
        surplus = f"{self.ratio - 1:.0%}"
        return f"in {self.load}, EN 1993-1-3 gives {surplus} more than the Direct Strength Method{cause}"

    def to_dict(self, curves: bool = False) -> dict[str, Any]:
        values: dict[str, Any] = {
            name: {
                "stress_MPa": mode.stress,
                "assumed_stress_MPa": assumed,
                f"critical_{self.unit}": self.in_file_units(mode.stress * self.per_stress),
                "half_wavelength_mm": mode.half_wavelength,
                "is_minimum": mode.is_minimum,
                **({"shape": [list(move) for move in mode.shape]} if curves else {}),
            }
            for name, (mode, assumed) in self.modes.items()
        }
        values |= {
            f"resistance_{self.unit}": self.in_file_units(self.resistance),
            f"direct_strength_{self.unit}": self.in_file_units(self.direct_strength),
            "ratio": self.ratio,
        }
        if curves:
            values["nodes_mm"] = [list(node) for node in self.signature.nodes]
            values["curve"] = {
                "half_wavelength_mm": list(self.signature.half_wavelengths),
                "stress_MPa": list(self.signature.stresses),
            }
        return values


@dataclass(frozen=True)
class SecondOpinion:
    """Of one channel: a pair's webs are given no credit for holding each other."""

    bending: Comparison
    compression: Comparison

    @property
    def warnings(self) -> tuple[str, ...]:
        """Where the rules are the less safe, by more than the margins above."""
        return tuple(filter(None, (self.bending.warning, self.compression.warning)))

    @property
    def notes(self) -> list[str]:
        """Where the Direct Strength Method sets the resistance."""
        return [
            f"In {one.load}, the resistance is held to {one.allowance:.2f} times "
            "the Direct Strength Method's."
            for one in (self.bending, self.compression)
            if one.allowance is not None and one.ratio > one.allowance - 1e-5
        ]

    def to_dict(self, curves: bool = False) -> dict[str, Any]:
        loads = {"bending": self.bending.to_dict(curves), "compression": self.compression.to_dict(curves)}
        return {"channels": 1, **loads, "warnings": list(self.warnings)}


@functools.lru_cache(maxsize=64)
def second_opinion(channel: Channel, steel: Steel) -> SecondOpinion:
    """The section's elastic buckling, beside what EN 1993-1-3 assumed and what it gives."""
    return SecondOpinion(compare(channel, steel, "bending"), compare(channel, steel, "compression"))


def compare(channel: Channel, steel: Steel, load: Load) -> Comparison:
    """`second_opinion` for one load."""
    section, rules, fy = (
        properties(channel, steel),
        effective_section(channel, steel, load),
        steel.yield_strength,
    )
    found = signature(channel, steel, load)
    stresses = Buckling(found.local.stress, found.distortional.stress)
    if load == "bending":
        gross, effective, strength, sides = section.Wel, section.Weff, beam_strength(stresses, fy), [1.0]
    else:
        gross, effective, sides = section.area, section.Aeff, [1.0, -1.0]
        strength = column_strength(stresses, fy)
    bound = beam_bound if load == "bending" else column_bound
    flanges = (flange_of(channel.as_row(), side) for side in sides)
    slenderest = max(
        max(slenderness_of(flange, section.core_thickness, steel.material)) for flange in flanges
    )
    return Comparison(
        load,
        found,
        assumed_local=min(rules.web.flat_sigma_cr, fy / slenderest**2),
        assumed_distortional=min(
            rules.edge_sigma_cr, rules.flange.groove_sigma_cr, rules.web.groove_sigma_cr
        ),
        per_stress=gross,
        resistance=effective * fy,
        direct_strength=strength * gross * fy,
        allowance=bound(channel.as_row(), stresses, fy) / strength if steel.whole_section else None,
    )
