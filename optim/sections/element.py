"""The element level of Phan et al. (2020) 5.1: the strongest beams that one coil can be rolled into."""

import math
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from coldframe.optim.sections.element_settings import ElementSettings
from coldframe.sections.calculation import properties
from coldframe.sections.en1993.buckling import PLATEAU_LT, critical_moment, lateral_torsional_reduction
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import family_named
from coldframe.sections.steel import Steel


@dataclass(frozen=True)
class Optimum:
    channel: Channel
    fixed_lip: bool
    moment: float  # the least MEd for which it is the best, in Nmm
    resistance: float  # of the pair under that moment


def _pair_moments(one: Properties, steel: Steel, length: float) -> tuple[float, float]:
    """Mc,Rk and Mcr of two channels back to back."""
    E, G = steel.elastic_modulus, steel.shear_modulus
    return 2 * one.Weff * steel.yield_strength, critical_moment(
        E, G, one.Iz_pair, 2 * one.It, one.Iw_pair, length
    )


def beam_resistance(one: Properties, steel: Steel, length: float, moment: float) -> float:
    """Eq. 16 with γM1 = 1: Mb of a pair that is restrained every `length` and carries MEd = `moment`."""
    M_c, M_cr = _pair_moments(one, steel, length)
    return lateral_torsional_reduction(M_c, M_cr, moment) * M_c


def greatest_moment(one: Properties, steel: Steel, length: float) -> float:
    """The greatest MEd that meets Eq. 17. It is below Eq. 16's value for a light load, which is exempt."""
    M_c, M_cr = _pair_moments(one, steel, length)
    return max(min(M_c, PLATEAU_LT**2 * M_cr), beam_resistance(one, steel, length, math.inf))


def element_optima(parent: Channel, steel: Steel, settings: ElementSettings) -> tuple[Optimum, ...]:
    """The distinct optima for every span and load, first with a free lip and then with the parent's.

    They depend on the parent's dimensions and on nothing else in its catalogue.
    """
    return tuple(
        optimum for fixed_lip in (False, True) for optimum in _optima(parent, steel, settings, fixed_lip)
    )


def _optima(parent: Channel, steel: Steel, settings: ElementSettings, fixed_lip: bool) -> Iterator[Optimum]:
    """No section's resistance rises with MEd, so an optimum that keeps its resistance stays the optimum."""
    length, start = settings.restraint_spacing, properties(parent, steel)
    strongest = partial(_strongest, parent, steel, settings, fixed_lip)
    latest: Optimum | None = None
    for moment in settings.moments:
        resistance = partial(beam_resistance, steel=steel, length=length, moment=moment)
        if latest is not None and latest.resistance < moment:
            break
        if latest is not None and resistance(properties(latest.channel, steel)) == latest.resistance:
            continue
        channel = strongest(resistance, moment)
        if channel is None:
            return
        found = resistance(properties(channel, steel))
        if found < moment:  # Eq. 17: if the strongest fails it, all do
            break
        latest = Optimum(channel, fixed_lip, moment, found)
        if found > resistance(start):
            yield latest

    if latest is None:  # too light a coil for these beams, yet it may serve a smaller frame
        capacity = partial(greatest_moment, steel=steel, length=length)
        channel = strongest(capacity, 0.0)
        if channel is not None and (found := capacity(properties(channel, steel))) > capacity(start):
            yield Optimum(channel, fixed_lip, found, found)


def _strongest(
    parent: Channel,
    steel: Steel,
    settings: ElementSettings,
    fixed_lip: bool,
    strength: Callable[[Properties], float],
    moment: float,
) -> Channel | None:
    import numpy as np

    from coldframe.optim.sections.shape_search import best_section
    from coldframe.optim.sections.shape_space import ShapeSpace

    family = family_named(settings.family).for_frame()
    space = ShapeSpace(parent, steel, family, settings.limits, fixed_lip=fixed_lip, bolted=True)
    stream = zlib.crc32(f"{parent.dimensions} {fixed_lip} {moment:.0f}".encode())
    rng = np.random.default_rng((settings.seed, stream))
    found = best_section(space, lambda _, one: (strength(one), 0.0), settings.ga, rng)
    return found.channel if found.feasible else None
