"""Area deadlocks and the goal table, against the whole push graph and along solutions."""

from collections import Counter
from random import Random

import numpy as np
import pytest

from ai.deadlocks.static import StaticDeadlocks
from ai.kernels.board.position import WorkingPosition, set_position
from ai.kernels.deadlocks.goal_table import GoalTable, is_ruled_out
from ai.kernels.toolkit import Int64s, kernel
from ai.results import Status
from ai.solver import Solver, solve
from ai.solver.portfolio import strategies
from ai.solver.portfolio.areas import area_tests, grows_into_dead_area, make_goal_table
from ai.solver.portfolio.context import SearchContext
from ai.solver.portfolio.runner import Runner
from ai.solver.portfolio.schedule import AreaAttempt, Attempt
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
NODES, MEMORY = 1000, 1 << 26


def context_with_patterns(solver, position):
    """Area searches prune with the patterns that phases from both ends have learned."""
    context = SearchContext(solver.tables(0), position, solver.known_solutions)
    finish(Runner(context, MEMORY).run(Attempt(strategies.pull_to_start(Random(0)), 100, 0)))
    return context


def proofs(context, chance):
    """The tests that prove it dead, from the goals or from a random square."""
    areas = context.geometry.goals, np.array([chance.choice(context.geometry.floor)])
    return [
        test
        for area in areas
        for test in area_tests(context)
        if finish(grows_into_dead_area(context, area, test, NODES))
    ]


@kernel
def look_up(table: GoalTable, working: WorkingPosition, boxes: Int64s, player: int) -> bool:
    set_position(working, boxes, player)
    return is_ruled_out(table, working)


def with_goal_table(board, start, nodes=10 * NODES):
    context = context_with_patterns(Solver(board), start)
    finish(make_goal_table(context, nodes))
    return context


def ruled_out(context, positions):
    geometry, working = context.geometry, context.tables.routes.position
    for position in positions:
        player, *boxes = geometry.on_grid([position.player, *position.boxes])
        if look_up(context.goal_table, working, Int64s.of(geometry.bits(boxes)), player):
            yield position


def small_levels(spare_goals):
    """Each with its solvable positions, and all those that show no plain deadlock."""
    for seed in range(60):
        level = random_level(seed, side=5, boxes=3 + seed % 2, spare_goals=spare_goals, walls=0.15)
        if len(level.board.goals) - len(level.start.boxes) == spare_goals:  # None is walled off.
            graph, static = push_graph(level.board, level.start), StaticDeadlocks(level.board)
            unclear = [position for position in graph if not static.is_dead(position)]
            yield level, solvable_positions(level.board, graph), unclear


@pytest.mark.parametrize(("spare_goals", "tests"), [(0, 4), (1, 1)])
def test_areas_against_exhaustive_search(spare_goals, tests):
    proved, chance = Counter(), Random(0)
    for level, solvable, unclear in small_levels(spare_goals):
        solver = Solver(level.board)
        for position in chance.sample(unclear, min(len(unclear), 25)):
            found = proofs(context_with_patterns(solver, position), chance)
            assert not (found and position in solvable), (level.rows, position, found)
            proved.update(found)
    assert len(proved) == tests


@pytest.mark.parametrize("spare_goals", [0, 1])
def test_the_goal_table_against_exhaustive_search(spare_goals):
    pruned, chance = 0, Random(0)
    for level, solvable, unclear in small_levels(spare_goals):
        for start in [level.start, *chance.sample(unclear, min(len(unclear), 1))]:
            ahead = push_graph(level.board, start).keys() & unclear
            dead = set(ruled_out(with_goal_table(level.board, start), ahead))
            assert dead.isdisjoint(solvable), (level.rows, start)
            pruned += len(dead)
    assert (pruned > 0) == (spare_goals == 0)


def test_a_goal_table_that_does_not_fit_is_discarded():
    level = level_of("#######|#     #|# $$$ #|# ... #|#  @  #|#     #|#######")
    size = with_goal_table(level.board, level.start).goal_table.tree.count
    assert size > 2
    assert with_goal_table(level.board, level.start, size - 1).goal_table.tree.count == 0


def check_along(level, solution, chance):
    """Say whether its goal table fitted."""
    ends = [*push_offsets(solution), len(solution)]
    positions = [replay(level.board, level.start, solution[:end]).position for end in ends]
    context = with_goal_table(level.board, level.start)
    assert not any(ruled_out(context, positions)), level.title
    solver = Solver(level.board)
    for position in positions[:-1:15]:
        assert not proofs(context_with_patterns(solver, position), chance), level.title
    return context.goal_table.tree.count > 0


def test_along_the_bundled_solutions():
    chance, levels = Random(0), [level for pack in bundled_packs() for level in pack.levels]
    tables = sum(check_along(level, level.solutions[0], chance) for level in levels)
    assert tables > len(levels) / 2


def test_a_blocked_goal_room_is_proved_without_moving_the_boxes_outside_it():
    assert not StaticDeadlocks(BLOCKED_ROOM.board).is_dead(BLOCKED_ROOM.start)
    runner = Solver(BLOCKED_ROOM.board).runner(BLOCKED_ROOM.start)
    assert finish(runner.run(Attempt(strategies.look_around(Random(0)), 0, 0))) is None
    assert finish(runner.run(AreaAttempt(NODES))).status is Status.UNSOLVABLE
    assert solve(BLOCKED_ROOM).status is Status.UNSOLVABLE
