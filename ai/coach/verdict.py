"""Whether a position can still be won, and which destinations of a box would lose it.

A *subset* is the position with only a few of its boxes. If it is dead, so is the whole position.
"""

import time
from collections import deque
from collections.abc import Iterable, Iterator, Sequence, Set
from itertools import chain

from ai.coach.advice import SearchProgress, Verdict
from ai.coach.destinations import BoxRoutes
from ai.coach.engines import EngineSearch
from ai.coach.knowledge import Knowledge
from ai.deadlocks.corrals import barrier_cluster, corrals_in
from ai.results import Status
from ai.steps import SLICE_SECONDS, Deadline, Steps
from levels.board import Board, Position, Square
from levels.routes import flood_fill

HEAD_START_SECONDS = 0.2
"""Until then the whole position settles more verdicts than its subsets would in the same time."""
SUBSET_SHARE = 0.4
OPEN_SUBSETS = 4
MOST_SUBSET_SLICES = 250
"""A subset that takes longer is no short cut, and its search would only hold on to memory."""

DESTINATION_SECONDS = (0.0, 0.02, 0.1, 0.5)
"""Every destination gets each of these in turn, so that the quick proofs show first."""

SUBSET_SIZES = (2, 3, 4, 5, 6, 8, 10, 13)

LARGEST_FLOOR = 2_500
"""On a larger floor one pass outlasts a time slice, so subsets and destinations are left out."""


class VerdictSearch:
    """A search of the whole position, which shares its time with searches of subsets.

    Subsets are chosen round the boxes in `last_pushed`. What is proved goes into the knowledge.
    """

    def __init__(
        self, knowledge: Knowledge, position: Position, last_pushed: Sequence[Square] = ()
    ) -> None:
        self.verdict = knowledge.verdict(position)
        self._knowledge, self._position, self._last_pushed = knowledge, position, last_pushed
        self._restart()

    def _restart(self) -> None:
        self._engine = self._knowledge.engine
        self._whole: EngineSearch | None = None
        self._subsets: deque[tuple[Position, EngineSearch, int]] = deque()
        self._untried = _likely_subsets(self._knowledge.board, self._position, self._last_pushed)
        self._whole_ended = self._subsets_ended = False
        self._whole_seconds = self._subset_seconds = 0.0
        self._expanded = 0

    @property
    def may_decide(self) -> bool:
        """Whether more time may yet bring a verdict."""
        stalled = self._whole_ended and self._subsets_ended
        new_engine = self._engine is not self._knowledge.engine
        return self.verdict is Verdict.UNKNOWN and (new_engine or not stalled)

    @property
    def progress(self) -> SearchProgress:
        best = self._whole.best_position if self._whole else self._position
        seconds = self._whole_seconds + self._subset_seconds
        return SearchProgress.of(self._knowledge.board, self._expanded, seconds, best)

    def run(self, deadline: Deadline) -> Steps[Verdict]:
        while self.may_decide and deadline.left:
            yield
            self.advance()
        return self.verdict

    def advance(self) -> None:
        """Search for one time slice."""
        if self._engine is not self._knowledge.engine:
            self._restart()
        began = time.perf_counter()
        due = SUBSET_SHARE * (self._whole_seconds + self._subset_seconds - HEAD_START_SECONDS)
        if self._whole_ended or (self._subset_seconds < due and not self._subsets_ended):
            self._search_subset()
            self._subset_seconds += time.perf_counter() - began
        else:
            self._search_whole()
            self._whole_seconds += time.perf_counter() - began
        if not self.may_decide:
            self._whole = None
            self._subsets.clear()

    def _search_whole(self) -> None:
        self._whole = self._whole or self._engine.search(self._position)
        status, solution = self._run_slice(self._whole)
        self._whole_ended = status is not None
        if solution:
            self._knowledge.learn_solution(self._position, solution)
            self.verdict = Verdict.SOLVABLE
        elif status is Status.UNSOLVABLE:
            self._record_dead(self._position)

    def _search_subset(self) -> None:
        if len(self._subsets) < OPEN_SUBSETS and (subset := next(self._untried, None)):
            self._subsets.appendleft((subset, self._engine.search(subset), 0))
        if not self._subsets:
            self._subsets_ended = True
            return
        subset, search, slices = self._subsets.popleft()
        status, _ = self._run_slice(search)
        if status is None and slices < MOST_SUBSET_SLICES:
            self._subsets.append((subset, search, slices + 1))
        elif status is Status.UNSOLVABLE:
            self._record_dead(subset)

    def _run_slice(self, search: EngineSearch) -> tuple[Status | None, str | None]:
        before = search.expanded
        result = search.advance(SLICE_SECONDS)
        self._expanded += search.expanded - before
        return (result.status, result.solution) if result else (None, None)

    def _record_dead(self, position: Position) -> None:
        self._knowledge.learn_deadlock(position)
        self.verdict = Verdict.DEAD


def fatal_destinations(
    knowledge: Knowledge, routes: BoxRoutes, deadline: Deadline
) -> Iterator[Square | None]:
    """Yields every few milliseconds: a square as it is proved fatal, and otherwise None."""
    undecided = set(routes.destinations)
    if routes.others <= knowledge.board.goals:
        undecided -= knowledge.board.goals
    for seconds in DESTINATION_SECONDS:
        for square in sorted(undecided):
            if not deadline.left:
                return
            search = VerdictSearch(knowledge, routes.position_at(square), [square])
            verdict = yield from search.run(deadline.within(seconds))
            if verdict is not Verdict.UNKNOWN:
                undecided.remove(square)
            yield square if verdict is Verdict.DEAD else None


def _likely_subsets(
    board: Board, position: Position, last_pushed: Sequence[Square]
) -> Iterator[Position]:
    """The boxes round each corral, then ever more of those near the boxes pushed last."""
    if len(board.floor) > LARGEST_FLOOR:
        return
    seen = {position.boxes}
    for boxes in chain(
        _barriers(board, position, last_pushed), _nearest_boxes(board, position, last_pushed)
    ):
        if boxes not in seen and not boxes <= board.goals:
            seen.add(boxes)
            yield Position(position.player, boxes)


def by_nearness(board: Board, boxes: Set[Square], seeds: Iterable[Square]) -> list[Square]:
    """The boxes, in order of their distance over the floor from the nearest seed."""
    order = flood_fill(board.floor, list(seeds) or sorted(boxes - board.goals), board.stride)
    return [square for square in order if square in boxes]


def _barriers(
    board: Board, position: Position, last_pushed: Sequence[Square]
) -> Iterator[frozenset[Square]]:
    for corral in corrals_in(board, position):
        cluster = barrier_cluster(board, position.boxes, corral)
        if not last_pushed or not cluster.isdisjoint(last_pushed):
            yield cluster.intersection(chain(*map(board.neighbours, corral)))
            yield cluster


def _nearest_boxes(
    board: Board, position: Position, last_pushed: Sequence[Square]
) -> Iterator[frozenset[Square]]:
    orders = [by_nearness(board, position.boxes, [box]) for box in last_pushed]
    for size in SUBSET_SIZES:
        for order in orders:
            yield frozenset(order[:size])
