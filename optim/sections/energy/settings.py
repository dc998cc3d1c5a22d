"""The size of an energy search. Imports nothing heavy, so that bad input is refused at once."""

from dataclasses import dataclass, field

from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.families import Family
from coldframe.sections.shell.settings import ShellSettings

BUDGET_PER_VARIABLE = 12


@dataclass(frozen=True)
class EnergySettings:
    budget: int | None = None  # of analyses, the starting section's included
    plain_swarm: bool = False
    seed: int = 1
    iterations: int = 100  # of a swarm
    shell: ShellSettings = field(default_factory=ShellSettings)


def particles_for(variables: int) -> int:
    """As in Ye et al. (2018)."""
    return 10 if variables <= 3 else 15


def budget_for(family: Family, settings: EnergySettings) -> int:
    variables = len(family.variables)
    if settings.plain_swarm:
        least, usual = particles_for(variables) + 1, particles_for(variables) * settings.iterations + 1
    else:
        least, usual = 2, BUDGET_PER_VARIABLE * variables
    if settings.budget is not None and settings.budget < least:
        raise SectionError(f"budget: this search needs at least {least} analyses, not {settings.budget}")
    return settings.budget or usual
