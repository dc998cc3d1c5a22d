"""The settings of the real-coded genetic algorithm."""

from dataclasses import dataclass


@dataclass(frozen=True)
class GASettings:
    """The defaults are those of Phan et al. (2020) 5.3 for a frame."""

    population: int = 80
    generations: int = 100  # the random first one included
    runs: int = 3
    crossover_probability: float = 0.9  # of each pair
    mutation_probability: float = 0.01  # of each gene
    crossover_index: float = 1.0
    mutation_index: float = 1.0
    niching_radius: float = 0.25  # 1 is the diagonal of the search space
    penalty_scale: float = 100.0  # K of Eq. 20
