"""A function of rows of genes, as a pymoo Problem."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pymoo.config import Config
from pymoo.core.problem import Problem

Floats = NDArray[np.float64]
# Rows of genes -> their objectives (minimised) and violations (0 or less where a design passes).
Evaluate = Callable[[Floats], tuple[Floats, Floats]]

Config.warnings["not_compiled"] = False  # pymoo would print it to standard output


class GeneProblem(Problem):  # type: ignore[misc]
    """Its variables are the free genes. Equal bounds fix a gene, and a population is evaluated at once."""

    def __init__(self, evaluate: Evaluate, lower: ArrayLike, upper: ArrayLike) -> None:
        lower, upper = np.asarray(lower, dtype=float), np.asarray(upper, dtype=float)
        if np.any(lower > upper):
            raise ValueError("a gene's lower bound is above its upper bound")
        free = np.flatnonzero(lower < upper)
        super().__init__(n_var=len(free), n_obj=1, n_ieq_constr=1, xl=lower[free], xu=upper[free])
        self._scores, self._lower, self._free = evaluate, lower, free

    def genes(self, x: Floats) -> Floats:
        """All the genes of one design, or of each row."""
        genes = np.empty((*x.shape[:-1], len(self._lower)))
        genes[...] = self._lower
        genes[..., self._free] = x
        return genes

    def _evaluate(self, x: Floats, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out["F"], out["G"] = map(np.asarray, self._scores(self.genes(x)))
