"""Area searches: where to look for a deadlock, and making the goal table."""

from itertools import product
from typing import NamedTuple

import numpy as np

from ai.kernels.board.queues import new_queues
from ai.kernels.board.tree import new_tree
from ai.kernels.deadlocks.areas import EXHAUSTED, UNDECIDED, AreaSearch, advance_area
from ai.kernels.toolkit import Int64s
from ai.solver.geometry import Squares
from ai.solver.portfolio.context import SearchContext
from ai.steps import Steps

HARD_SQUARES = 2
MOST_OF_FLOOR = 0.7
"""A larger area is no easier to search than the level itself."""
BOXES_PER_SLICE = 2000
"""Summed over the positions that a slice expands."""


class AreaTest(NamedTuple):
    pulls: bool
    lets_boxes_in: bool


def area_tests(context: SearchContext) -> list[AreaTest]:
    """With spare goals, nobody knows which to fill, or which to pull from."""
    if context.has_spare_goals:
        return [AreaTest(pulls=False, lets_boxes_in=False)]
    return [AreaTest(*choices) for choices in product((False, True), repeat=2)]


def has_dead_area(context: SearchContext, nodes: int) -> Steps[bool]:
    for area, test in product(_first_areas(context), area_tests(context)):
        if (yield from grows_into_dead_area(context, area, test, nodes)):
            return True
    return False


def grows_into_dead_area(
    context: SearchContext, area: Squares, test: AreaTest, nodes: int
) -> Steps[bool]:
    return _runs_out_of_moves(context, _new_search(context, area, test, nodes))


def make_goal_table(context: SearchContext, nodes: int) -> Steps[None]:
    """Keep it only if its search ends within `nodes`: part of a table proves nothing."""
    if context.has_spare_goals or context.goal_table.tree.count:
        return
    test = AreaTest(pulls=True, lets_boxes_in=True)
    search = _new_search(context, context.geometry.goals, test, nodes)
    search.finds_all = True
    if (yield from _runs_out_of_moves(context, search)):
        context.goal_table.tree = search.tree


def _runs_out_of_moves(context: SearchContext, search: AreaSearch) -> Steps[bool]:
    outcome = UNDECIDED
    while outcome == UNDECIDED:
        yield
        outcome = advance_area(search, 1 + BOXES_PER_SLICE // len(context.boxes))
    return outcome == EXHAUSTED


def _first_areas(context: SearchContext) -> list[Squares]:
    """Each of the squares that retargeting has penalised most, and then all the goals."""
    floor = context.geometry.floor
    penalties = sum(shared.penalties.array[floor] for shared in context.trees)
    hardest = floor[np.argsort(-penalties, kind="stable")[:HARD_SQUARES]]
    return [*hardest[:, np.newaxis], context.geometry.goals]


def _new_search(context: SearchContext, area: Squares, test: AreaTest, nodes: int) -> AreaSearch:
    geometry, grid = context.geometry, context.geometry.grid
    if test.pulls:
        boxes, players = geometry.goal_bits, geometry.floor_bits & ~geometry.goal_bits
    else:
        boxes, players = geometry.bits(context.boxes), geometry.bits(np.array([context.player]))
    return AreaSearch(
        detector=context.detector(pulls=test.pulls),
        lets_boxes_in=test.lets_boxes_in,
        area=Int64s.of(geometry.bits(area)),
        largest_area=int(MOST_OF_FLOOR * grid.floor_count),
        first_boxes=Int64s.of(boxes),
        first_players=Int64s.of(players),
        tree=new_tree(grid, nodes),
        queue=new_queues(1, nodes),
        rim=Int64s(grid.words),
        position=context.tables.routes.position,
        reach=Int64s(grid.words),
        boxes=Int64s(grid.words),
    )
