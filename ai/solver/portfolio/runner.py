"""Running an attempt: its phases in order, a few milliseconds at a time."""

from collections.abc import Iterator
from dataclasses import replace
from time import perf_counter
from typing import NamedTuple, TypeAlias

import numpy as np

from ai.kernels.board.tree import NO_NODE
from ai.kernels.fess.loop import EXHAUSTED, PAUSED, SOLVED, advance
from ai.kernels.fess.relinking import relink
from ai.kernels.fess.state import SearchState
from ai.results import Status
from ai.solver.geometry import Bits
from ai.solver.portfolio.areas import has_dead_area, make_goal_table
from ai.solver.portfolio.config import Sinks, Subgoal
from ai.solver.portfolio.context import MOST_ROOTS, SearchContext
from ai.solver.portfolio.paths import PhaseTree
from ai.solver.portfolio.phases import Phase, new_search
from ai.solver.portfolio.retargeting import Retargeting
from ai.solver.portfolio.schedule import (
    AnyAttempt,
    AreaAttempt,
    Attempt,
    GoalTableAttempt,
    RetargetingAttempt,
)
from ai.solver.portfolio.trees import most_nodes
from ai.steps import SLICE_SECONDS, Steps
from levels.routes import Push

STEP_GROWTH = 4
FEWEST_NODES = 16


class Conclusion(NamedTuple):
    status: Status
    pushes: tuple[Push, ...] = ()


class BestPosition(NamedTuple):
    """The most packed of the forward searches' best positions."""

    packed: int
    boxes: Bits
    player: int


Slices: TypeAlias = Iterator[Conclusion | None]
"""Each item ends a slice of work."""


class Runner:
    """One thread's share of the work on a position."""

    def __init__(self, context: SearchContext, memory: int) -> None:
        self._context, self._memory = context, memory
        self._most_nodes = most_nodes(context.geometry.grid, memory)
        self.expanded = self.generated = 0
        self.best: BestPosition | None = None

    def run(self, attempt: AnyAttempt) -> Steps[Conclusion | None]:
        if isinstance(attempt, Attempt):
            return self._run_strategy(attempt)
        if isinstance(attempt, RetargetingAttempt):
            return self._retarget(attempt)
        if isinstance(attempt, GoalTableAttempt):
            return make_goal_table(self._context, self._nodes(attempt.nodes))
        return self._test_areas(attempt)

    def _run_strategy(self, attempt: Attempt) -> Steps[Conclusion | None]:
        budgets = [self._nodes(attempt.budget * config.share) for config in attempt.strategy]
        self._context.make_room(sum(budgets), self._most_nodes)
        previous = None
        for config, nodes in zip(attempt.strategy, budgets, strict=True):
            left = yield from self._run_phase(Phase(config, nodes, attempt.seed, previous))
            if isinstance(left, Conclusion):
                return left
            previous = None if left.best == NO_NODE else left
        return None

    def _retarget(self, attempt: RetargetingAttempt) -> Steps[Conclusion | None]:
        retargeting = Retargeting(self._context, attempt.seed)
        for _ in range(attempt.phases):
            if not (phase := retargeting.next_phase(attempt.nodes)):
                break
            left = yield from self._run_phase(phase)
            if isinstance(left, Conclusion):
                return left
            retargeting.learn(phase, left)
        return None

    def _test_areas(self, attempt: AreaAttempt) -> Steps[Conclusion | None]:
        is_dead = yield from has_dead_area(self._context, self._nodes(attempt.nodes))
        return Conclusion(Status.UNSOLVABLE) if is_dead else None

    def _nodes(self, budget: float) -> int:
        return min(max(int(budget), FEWEST_NODES), self._most_nodes)

    def _run_phase(self, phase: Phase) -> Steps[Conclusion | PhaseTree]:
        search, config = new_search(self._context, phase, self._memory), phase.config
        phase_tree = PhaseTree(search.tree, NO_NODE, config.pulls)
        outcome = yield from self._slices(search, phase_tree)
        if config.sinks is not Sinks.NONE:
            return replace(phase_tree, best=search.last if outcome == SOLVED else search.best)
        if outcome == SOLVED:
            return self._solution(search, phase_tree)
        if outcome == EXHAUSTED and self._is_complete(search, phase):
            return Conclusion(Status.UNSOLVABLE)
        if search.best != NO_NODE:
            bests = self._context.trees[config.pulls].bests
            bests.append(search.best)
            if phase.previous and config.subgoal is Subgoal.POSITION:
                if relink(search, phase.previous.best):
                    return self._solution(search, phase_tree)
                bests.append(search.last)
        return replace(phase_tree, best=search.best)

    def _is_complete(self, search: SearchState, phase: Phase) -> bool:
        """Whether running out of moves is a proof. With spare goals, the end is only a guess."""
        if not phase.has_roots or phase.config.relevance_radius:
            return False
        lacks_ends = self._context.has_spare_goals or len(search.first_players) == MOST_ROOTS
        return not (phase.config.pulls and lacks_ends)

    def _slices(self, search: SearchState, phase_tree: PhaseTree) -> Steps[int]:
        steps, outcome = 1, PAUSED
        while outcome == PAUSED:
            yield
            began, best = perf_counter(), search.best
            outcome = advance(search, steps)
            is_short = perf_counter() - began < SLICE_SECONDS / STEP_GROWTH
            steps = steps * STEP_GROWTH if is_short else (steps + 1) // 2
            self.expanded += search.expanded
            self.generated += search.generated
            search.expanded = search.generated = 0
            if search.best not in (best, NO_NODE) and not phase_tree.pulls:
                self._note_best(phase_tree.boxes(search.best), search.tree.player[search.best])
        return outcome

    def _note_best(self, boxes: Bits, player: int) -> None:
        packed = int(np.bitwise_count(boxes & self._context.geometry.goal_bits).sum())
        if self.best is None or packed >= self.best.packed:
            self.best = BestPosition(packed, boxes, player)

    def _solution(self, search: SearchState, phase_tree: PhaseTree) -> Conclusion:
        box_distances = self._context.box_distances
        own = phase_tree.pushes(box_distances, search.last)
        opposite = PhaseTree(search.opposite, NO_NODE, not phase_tree.pulls)
        other = opposite.pushes(box_distances, search.met)
        return Conclusion(Status.SOLVED, (*other, *own) if phase_tree.pulls else (*own, *other))
