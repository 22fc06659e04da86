"""The area deadlock search, against the whole push graph and along solutions."""

from collections import Counter
from random import Random

import numpy as np
import pytest

from ai.deadlocks.static import StaticDeadlocks
from ai.results import Status
from ai.solver import Solver, solve
from ai.solver.portfolio.areas import area_tests, grows_into_dead_area
from ai.solver.portfolio.context import SearchContext
from ai.steps import finish
from levels.packs import bundled_packs
from levels.routes import push_offsets
from levels.rules import replay
from tests.support import level_of, push_graph, random_level, solvable_positions

# The goals at the right can no longer be filled, and three boxes wander far from them.
BLOCKED_ROOM = level_of(
    "##########|#    #   #####|# #    $ #   #|#  $   #     #|## ##  #  # ##| #  #    $#  #|"
    " #    ###    #| # #  # *.. ##| #    # *** #| # ##  @**. #| #    #   ###| ##########"
)
NODES = 1000


def proofs(solver, position, chance):
    """The tests that prove it dead, from the goals or from a random square."""
    context = SearchContext(solver.tables(0), position, solver.known_solutions)
    areas = context.geometry.goals, np.array([chance.choice(context.geometry.floor)])
    return [
        test
        for area in areas
        for test in area_tests(context)
        if finish(grows_into_dead_area(context, area, test, NODES))
    ]


@pytest.mark.parametrize(("spare_goals", "tests"), [(0, 4), (1, 1)])
def test_against_exhaustive_search(spare_goals, tests):
    proved, chance = Counter(), Random(0)
    for seed in range(60):
        level = random_level(seed, side=5, boxes=3 + seed % 2, spare_goals=spare_goals, walls=0.15)
        if len(level.board.goals) - len(level.start.boxes) != spare_goals:
            continue  # The spare one is walled off.
        solver, static = Solver(level.board), StaticDeadlocks(level.board)
        graph = push_graph(level.board, level.start)
        solvable = solvable_positions(level.board, graph)
        unclear = [position for position in graph if not static.is_dead(position)]
        for position in chance.sample(unclear, min(len(unclear), 25)):
            found = proofs(solver, position, chance)
            assert not (found and position in solvable), (level.rows, position, found)
            proved.update(found)
    assert len(proved) == tests


def test_along_the_bundled_solutions():
    chance = Random(0)
    for level in (level for pack in bundled_packs() for level in pack.levels):
        solver, solution = Solver(level.board), level.solutions[0]
        for offset in push_offsets(solution)[::15]:
            position = replay(level.board, level.start, solution[:offset]).position
            assert not proofs(solver, position, chance), level.title


def test_a_blocked_goal_room_is_proved_without_moving_the_boxes_outside_it():
    assert not StaticDeadlocks(BLOCKED_ROOM.board).is_dead(BLOCKED_ROOM.start)
    assert proofs(Solver(BLOCKED_ROOM.board), BLOCKED_ROOM.start, Random(0))
    assert solve(BLOCKED_ROOM).status is Status.UNSOLVABLE
