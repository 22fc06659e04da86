"""Backward searches leave alone the boxes that are frozen at the start, and lose nothing by it."""

from random import Random

import pytest

from ai.deadlocks.freeze import frozen_boxes
from ai.results import Status
from ai.solver import Solver
from ai.solver.portfolio import strategies
from ai.solver.portfolio.schedule import Attempt
from ai.steps import finish
from tests.support import (
    level_of,
    push_graph,
    random_level,
    solvable_positions,
)

BACKWARD = strategies.exhaust(Random(0))[:1]


def pulling(solver, position, budget=30_000):
    conclusion = finish(solver.runner(position).run(Attempt(BACKWARD, budget, 0)))
    return conclusion and conclusion.status


def has_frozen_goal(board, position):
    frozen = frozen_boxes(board, position.boxes)
    return frozen and frozen <= board.goals and not position.boxes <= board.goals


@pytest.mark.parametrize("spare_goals", [0, 1])
def test_against_exhaustive_search(spare_goals):
    seen = set()
    for seed in range(80):
        level = random_level(seed, side=5, boxes=3 + seed % 2, spare_goals=spare_goals, walls=0.15)
        solver, graph = Solver(level.board), push_graph(level.board, level.start)
        solvable = solvable_positions(level.board, graph)
        positions = [each for each in graph if has_frozen_goal(level.board, each)]
        for position in Random(seed).sample(positions, min(len(positions), 15)):
            seen.add((position in solvable, pulling(solver, position)))
    assert {is_solvable for is_solvable, _ in seen} == {True, False}
    assert (True, Status.SOLVED) in seen
    assert seen.isdisjoint({(True, Status.UNSOLVABLE), (False, Status.SOLVED)})
    assert spare_goals or all(status for _, status in seen)


def test_a_goal_behind_frozen_boxes_is_proved_from_the_end_at_once():
    level = level_of("#########|#.**    #|#***    #|#**  $  #|#     @ #|#       #|#########")
    assert pulling(Solver(level.board), level.start, budget=0) is Status.UNSOLVABLE
