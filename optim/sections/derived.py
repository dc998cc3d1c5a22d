"""The optimised catalogue: some sections, and the better ones that their coils can be rolled into."""

import itertools
from collections.abc import Callable, Iterable
from dataclasses import replace

from coldframe.optim.sections.element import Optimum, element_optima
from coldframe.optim.sections.element_settings import ElementSettings
from coldframe.optim.sections.element_store import cache_optima, cached_optima, shipped_optima
from coldframe.sections.calculation import properties
from coldframe.sections.catalogue import derived_name
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import family_named
from coldframe.sections.steel import Steel


def optimised_catalogue(
    parents: Iterable[Channel],
    steel: Steel,
    settings: ElementSettings,
    progress: Callable[[int, int], object] | None = None,
    *,
    afresh: bool = False,
) -> tuple[Channel, ...]:
    """The parents and their optima, named and in order. A family's catalogue holds the plain optima too.

    Optima that are neither shipped nor cached, or all of them if `afresh`, are derived and cached.
    `progress(done, total)` counts those searches, and is not called when there are none.
    """
    parents = tuple(parents)
    family = family_named(settings.family).for_frame().name
    labels = {parent.label for parent in parents}
    coils = [p for p in parents if p.parent == p.label or p.parent not in labels]  # not optima of the others
    jobs = [(p, replace(settings, family=name)) for name in dict.fromkeys(("plain", family)) for p in coils]
    optima = {job: None if afresh else _stored(job[0], steel, job[1]) for job in jobs}
    missing = [job for job, stored in optima.items() if stored is None]
    for done, (parent, chosen) in enumerate(missing):
        if progress is not None:
            progress(done, len(missing))
        optima[parent, chosen] = found = element_optima(parent, steel, chosen)
        cache_optima(parent, steel, chosen, found)
    if missing and progress is not None:
        progress(len(missing), len(missing))

    catalogue = list(parents)
    shapes, names = {parent.dimensions for parent in parents}, {parent.label.casefold() for parent in parents}
    for (parent, _), stored in optima.items():
        for optimum in stored or ():
            if optimum.channel.dimensions not in shapes:
                child = replace(
                    optimum.channel, name=_name(optimum.channel, parent, names), parent=parent.label
                )
                catalogue.append(child)
                shapes.add(child.dimensions)
                names.add(child.label.casefold())
    return order_catalogue(catalogue, steel)


def _stored(parent: Channel, steel: Steel, settings: ElementSettings) -> tuple[Optimum, ...] | None:
    shipped = shipped_optima(parent, steel, settings)
    return cached_optima(parent, steel, settings) if shipped is None else shipped


def _name(channel: Channel, parent: Channel, taken: set[str]) -> str:
    """One that is not yet taken. A nameless parent's optima go by their dimensions."""
    if not parent.name:
        return ""
    name = derived_name(channel, parent)
    spellings = itertools.chain([name], (f"{name}({count})" for count in itertools.count(2)))
    return next(spelling for spelling in spellings if spelling.casefold() not in taken)


def order_catalogue(channels: Iterable[Channel], steel: Steel) -> tuple[Channel, ...]:
    """By the coil's weight and then by stiffness, so that near genes are like sections."""
    channels = tuple(channels)
    by_label = {channel.label: channel for channel in channels}

    def place(channel: Channel) -> tuple[float, int, str]:
        coil = by_label.get(channel.parent, channel)  # rounding may leave a sliver of the parent's unused
        return (
            round(coil.coil_width * coil.thickness, 6),
            round(properties(channel, steel).Ieff),
            channel.label,
        )

    return tuple(sorted(channels, key=place))
