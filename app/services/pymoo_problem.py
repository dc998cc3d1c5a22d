"""A case as a pymoo Problem, for other algorithms than coldframe's own."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coldframe.optim.algorithms.gene_problem import Floats, GeneProblem
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.optim.buildings.frame_problem import full_scores
from coldframe.optim.buildings.scoreboard import Scoreboard
from coldframe.reading.case.schema import Case
from coldframe.reading.errors import InputError
from coldframe.result import Result
from coldframe.services.calculations import design_checked, search_setting


class _Scorer:
    """Holds the solver, which a copy leaves behind and builds again only if it is used."""

    def __init__(self, case: Case) -> None:
        self.case = case

    def __reduce__(self) -> tuple[Any, ...]:
        return _Scorer, (self.case,)

    @cached_property
    def board(self) -> Scoreboard:
        problem, space = search_setting(self.case)
        return Scoreboard(Evaluator(problem), space)

    def within_bounds(self, genes: Floats) -> Floats:
        if np.isnan(genes).any():
            raise InputError("x: a variable is not a number")
        return np.clip(genes, self.board.space.lower, self.board.space.upper)

    def __call__(self, genes: Floats) -> tuple[Floats, Floats]:
        return full_scores(self.board, self.within_bounds(genes))


class FrameProblem(GeneProblem):
    """F is the case's objective, and G the largest utilisation less 1, so a frame passes where G <= 0."""

    def __init__(self, case: Case) -> None:
        self._scorer = _Scorer(case)
        space = self._scorer.board.space
        super().__init__(self._scorer, space.lower, space.upper)
        if not self.n_var:
            raise case.error("frame", "nothing is left to search; use `check`")

    def result(self, x: ArrayLike | None) -> Result:
        """The frame that one row of variables stands for, verified as `check` would verify it."""
        if x is None:
            raise InputError(
                "x is None, which pymoo gives when no frame passed; search for longer, or give the "
                "algorithm return_least_infeasible=True"
            )
        row = np.asarray(x, dtype=float)
        if row.shape not in ((self.n_var,), (1, self.n_var)):
            raise InputError(f"x: one row of {self.n_var} numbers is needed, not the shape {row.shape}")
        scorer, genes = self._scorer, self._scorer.within_bounds(self.genes(row.reshape(-1)))
        if not np.isfinite(scorer.board.space.sections(genes[None])).all():
            raise InputError("x: it stands for a section that cannot be rolled within the limits")
        board = scorer.board
        return Result(design_checked(scorer.case, board.evaluator.problem, board.space.design(genes)))
