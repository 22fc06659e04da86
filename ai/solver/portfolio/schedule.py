"""What to try next. Each round draws every strategy afresh, with a larger budget, and then
retargets between the trees that they have left."""

from collections.abc import Callable, Iterator
from itertools import count
from math import comb
from random import Random
from typing import NamedTuple, TypeAlias

from ai.kernels.board.grid import Grid
from ai.solver.portfolio import strategies
from ai.solver.portfolio.config import Strategy

ROUND = (
    strategies.pack_by_plan,
    strategies.open_up_backward,
    strategies.open_up_forward,
    strategies.pack_by_plan,
    strategies.pull_to_start,
)
FIRST_BUDGET = 600
GROWTH = 1.2
HUGE_GROWTH = 4
RETARGETING_PHASES = 50
RETARGETING_SHARE = 0.25
"""Of the round's budget, for each of those phases."""
ROUNDS_PER_LONG_ROUND = 3
"""A long round also makes area searches, and tries the bidirectional strategy."""
AREA_SHARE = 0.5
"""Of the round's budget, for each search for a dead area."""
GOAL_TABLE_SHARE = 8
LARGEST_GOAL_TABLE = 1 << 16
BIDIRECTIONAL_BUDGET = 100
"""Times the round's budget, and divided by the boxes: with many, two trees seldom meet."""
FEW_ARRANGEMENTS = 10**12
SMALL_LEVEL_FACTOR = 4
"""The bidirectional strategy gets this much more where the boxes have few arrangements."""
DETOUR_BUDGET = 150
SEED = 0
SEEDS_PER_THREAD = 1 << 20


class Attempt(NamedTuple):
    strategy: Strategy
    budget: float
    seed: int


class RetargetingAttempt(NamedTuple):
    phases: int
    nodes: float
    seed: int


class AreaAttempt(NamedTuple):
    nodes: float


class GoalTableAttempt(NamedTuple):
    nodes: float


AnyAttempt: TypeAlias = Attempt | RetargetingAttempt | AreaAttempt | GoalTableAttempt


class DetourRound(NamedTuple):
    retargeting_phases: int
    exhausting_budget: int
    area_budget: int


DETOUR_ROUNDS = (
    DetourRound(retargeting_phases=20, exhausting_budget=2_000, area_budget=1_000),
    DetourRound(retargeting_phases=60, exhausting_budget=20_000, area_budget=5_000),
)


class Schedule:
    """One thread's attempts. They end with the round whose budget would fill the memory."""

    def __init__(self, most_nodes: int, thread: int) -> None:
        self._most_nodes = most_nodes
        first_seed = SEED + thread * SEEDS_PER_THREAD
        self._rng, self._seeds = Random(first_seed), count(first_seed + 1)

    def attempts(self, grid: Grid, boxes: int, *, has_solution: bool) -> Iterator[AnyAttempt]:
        if grid.is_huge:
            for budget in self._budgets(HUGE_GROWTH):
                yield self._draw(strategies.push_to_nearest_goal, budget)
            return
        if has_solution:
            yield from self._detour_rounds()
        yield from self._rounds(grid, boxes)

    def _detour_rounds(self) -> Iterator[AnyAttempt]:
        """Look briefly for a way back to a known solution, and then for a proof of a loss."""
        yield self._draw(strategies.look_around, FIRST_BUDGET)
        for phases, exhausting_budget, area_budget in DETOUR_ROUNDS:
            yield self._retarget(phases, DETOUR_BUDGET)
            yield self._draw(strategies.pack_by_plan, DETOUR_BUDGET)
            yield self._draw(strategies.exhaust, exhausting_budget)
            yield AreaAttempt(area_budget)

    def _rounds(self, grid: Grid, boxes: int) -> Iterator[AnyAttempt]:
        bidirectional_share = _bidirectional_share(grid, boxes)
        for number, budget in enumerate(self._budgets(GROWTH)):
            for draw_strategy in ROUND:
                yield self._draw(draw_strategy, budget)
            yield self._retarget(RETARGETING_PHASES, budget * RETARGETING_SHARE)
            if number % ROUNDS_PER_LONG_ROUND == 0:
                yield GoalTableAttempt(min(budget * GOAL_TABLE_SHARE, LARGEST_GOAL_TABLE))
                yield AreaAttempt(budget * AREA_SHARE)
                yield self._draw(strategies.bidirectional, budget * bidirectional_share)

    def _budgets(self, growth: float) -> Iterator[float]:
        budget: float = FIRST_BUDGET
        yield budget
        while budget < self._most_nodes:
            budget *= growth
            yield budget

    def _draw(self, draw_strategy: Callable[[Random], Strategy], budget: float) -> Attempt:
        return Attempt(draw_strategy(self._rng), budget, next(self._seeds))

    def _retarget(self, phases: int, nodes: float) -> RetargetingAttempt:
        return RetargetingAttempt(phases, nodes, next(self._seeds))


def _bidirectional_share(grid: Grid, boxes: int) -> float:
    is_small = comb(grid.floor_count, boxes) < FEW_ARRANGEMENTS
    return BIDIRECTIONAL_BUDGET / max(boxes, 1) * (SMALL_LEVEL_FACTOR if is_small else 1)
