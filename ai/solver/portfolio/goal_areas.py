"""Where to look for goal-area deadlocks: in each cluster of goals, with a growing margin."""

from collections.abc import Iterator

import numpy as np

from ai.kernels.board.bitboards import squares_in
from ai.kernels.board.grid import SIDES, widen
from ai.kernels.board.queues import new_queues
from ai.kernels.board.tree import new_tree
from ai.kernels.deadlocks.goal_area import PROVED, UNDECIDED, GoalAreaSearch, advance_goal_area
from ai.kernels.toolkit import Int32s, Int64s
from ai.solver.geometry import Geometry, Squares
from ai.solver.portfolio.context import SearchContext

MARGINS = (0, 1, 2, 3)
CLUSTER_GAP = 2
"""Goals within so many steps of each other are in one cluster."""
FEWEST_GOALS = 3
MOST_OF_FLOOR = 0.5
"""A larger area is no easier to search than the level itself."""
MOST_NODES = 1 << 13
EXPANSIONS_PER_SLICE = 50


def goal_area_slices(context: SearchContext) -> Iterator[bool]:
    """After each slice of work, whether the position has been proved dead."""
    geometry = context.geometry
    if len(context.boxes) < len(geometry.goals):
        return
    clusters = [each for each in _clusters(geometry) if len(each) >= FEWEST_GOALS]
    for margin in MARGINS:
        for cluster in clusters:
            area = _widened(geometry, cluster, margin)
            if len(area) > MOST_OF_FLOOR * len(geometry.floor):
                continue
            search, outcome = _new_search(context, area), UNDECIDED
            while outcome == UNDECIDED:
                outcome = advance_goal_area(search, EXPANSIONS_PER_SLICE)
                yield outcome == PROVED


def _clusters(geometry: Geometry) -> Iterator[Squares]:
    left = geometry.goals
    while len(left):
        cluster, grown = left[:0], left[:1]
        while len(grown) > len(cluster):
            cluster = grown
            grown = np.intersect1d(_widened(geometry, cluster, CLUSTER_GAP), left)
        yield cluster
        left = np.setdiff1d(left, cluster)


def _widened(geometry: Geometry, squares: Squares, margin: int) -> Squares:
    area, wider = Int64s.of(geometry.bits(squares)), Int64s(geometry.grid.words)
    for _ in range(margin):
        widen(geometry.grid, area, wider)
        area, wider = wider, area
    return squares_in(area.array)


def _new_search(context: SearchContext, area: Squares) -> GoalAreaSearch:
    geometry, detector = context.geometry, context.detector(pulls=False)
    grid, near = geometry.grid, _widened(geometry, area, 1)
    origins, directions = np.repeat(near, SIDES), np.tile(np.arange(SIDES), len(near))
    steps = grid.steps.array[directions]
    is_open = detector.mode.ways.array[origins] >> directions & 1 == 1
    counts = is_open & (np.isin(origins, area) | np.isin(origins + steps, area))
    return GoalAreaSearch(
        detector=detector,
        area=Int64s.of(geometry.bits(area)),
        origins=Int32s.of(origins[counts]),
        steps=Int32s.of(steps[counts]),
        first_boxes=Int64s.of(geometry.bits(area) & geometry.bits(context.boxes)),
        first_player=context.player,
        tree=new_tree(grid, MOST_NODES),
        queue=new_queues(1, MOST_NODES),
        position=context.tables.routes.position,
        reach=Int64s(grid.words),
        boxes=Int64s(grid.words),
    )
