"""Bringing a tailored design from estimated strengths to those that finite strips give."""

import numpy as np

from coldframe.optim.buildings.refinement import BRIEF, POLISH, refine
from coldframe.optim.buildings.scoreboard import Scoreboard

ROUNDS = 5


def confirmed(board: Scoreboard, seed: int) -> Scoreboard:
    """A board whose last record passes with its sections' reported properties, if one is found.

    The estimates are corrected so that they are exact for the leader, which is then refined again. Its
    successor is a little way off, where they are nearly exact, and takes its place in the next round.
    """
    if not (board.records and board.space.estimates):
        return board
    leader, rng = board.records[-1], np.random.default_rng([seed, 0])
    best, kept = np.inf, None
    for _ in range(ROUNDS):
        space = board.space.corrected_at(leader)
        again = Scoreboard(board.evaluator, space, best)
        exact = again.in_full(leader[None])
        if exact.utilisation[0] <= 1 and exact.objective[0] < best:
            best = again.best = float(exact.objective[0])
            kept = space, leader
        for budget in (BRIEF, POLISH):  # other coils and bays, and then the shapes
            refine(again, leader[None], rng, budget)
        if not again.records:
            break
        leader = again.records[-1]
    space, leader = kept or (space, leader)
    settled = Scoreboard(board.evaluator, space)
    settled.records, settled.nearest_miss = [*board.records, leader], board.nearest_miss
    return settled
