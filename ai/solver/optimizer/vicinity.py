"""One pass of the vicinity search, over a segment of a solution."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ai.kernels.board.bitboards import WORD_BITS
from ai.kernels.dense.floor import NONE, REVERSE, WAY_BITS, WAYS
from ai.kernels.dense.potentials import pushes_needed
from ai.kernels.dense.store import HALF
from ai.kernels.optimizer.path import SolutionPath
from ai.kernels.optimizer.vicinity import Vicinity, run_vicinity
from ai.kernels.toolkit import Int8s, Int32s, Int64s
from ai.solver.dense.costs import Costs
from ai.solver.dense.tables import DenseTables
from ai.solver.dense.tree import WORD_BYTES, GrowingTree
from ai.steps import Steps
from levels.board import DIRECTIONS, Position
from levels.routes import pushes_in
from levels.rules import replay

SLICES_PER_REPORT = 20


class PassLimits(NamedTuple):
    """How far a pass strays from the solution."""

    radius: int
    """Boxes out of place."""
    slack: int
    """Cost beyond the solution's own at the same point."""
    width: int
    """Positions for each count and distance."""
    by_region: bool = False
    """Keep one arrival in each region: quicker, but blind to some savings in moves."""
    only_reorders: bool = False
    ranks_by_lag: bool = False


class Segment(NamedTuple):
    """Moves that end with a push."""

    start: Position
    moves: str
    is_last: bool


class Improvement(NamedTuple):
    moves: str
    wins: bool
    """Otherwise the moves end where the segment does."""


class VicinityPass:
    def __init__(
        self, tables: DenseTables, segment: Segment, costs: Costs, limits: PassLimits, memory: int
    ) -> None:
        numbering = tables.numbering
        self._board, self._segment, self._costs = numbering.board, segment, costs
        self._growing = GrowingTree(numbering, segment.start, costs, limits.by_region, memory)
        self._push_places = np.flatnonzero(
            np.frombuffer(segment.moves.encode(), np.uint8) < ord("a")
        )
        pushes = np.array(
            [
                numbering.numbers[box] * WAYS + DIRECTIONS.index(direction)
                for box, direction in pushes_in(self._board, segment.start, segment.moves)
            ]
        )
        is_allowed = Int8s(len(numbering.floor.neighbours), not limits.only_reorders)
        is_allowed.array[pushes] = True
        self.tree = self._growing.tree
        self._search = Vicinity(
            tree=self.tree,
            path=self._make_path(tables, pushes, limits.radius),
            potentials=tables.potentials,
            is_allowed=is_allowed,
            radius=limits.radius,
            slack=limits.slack,
            width=limits.width,
            ranks_by_lag=limits.ranks_by_lag,
            path_cost=costs.of(segment.moves),
            best_cost=costs.of(segment.moves),
        )

    @property
    def was_narrowed(self) -> bool:
        """Whether a wider pass would have searched more."""
        return self._search.was_narrowed

    def improvements(self) -> Iterator[Improvement | None]:
        """Search, yielding often: None, or moves that are better than any yielded before."""
        search = self._search
        reported = search.best_cost
        for step, _ in enumerate(self._growing.run(partial(run_vicinity, search)), 1):
            if search.best_cost < reported and step % SLICES_PER_REPORT == 0:
                reported = search.best_cost
                yield (yield from self._best())
            yield None
        yield (yield from self._best()) if search.best_cost < reported else None

    def _best(self) -> Steps[Improvement]:
        """Spell out the search's best node, and check it by the rules."""
        search, segment = self._search, self._segment
        moves = yield from self._growing.moves_to(search.best_node)
        if search.best_anchor != NONE:
            moves += self._growing.walk(search.best_node, search.path.stands[search.best_anchor])
            if search.best_anchor:
                moves += segment.moves[self._push_places[-search.best_anchor] :]
        played = replay(self._board, segment.start, moves)
        wins = segment.is_last or search.best_anchor == NONE
        if wins:
            assert played.won
        else:
            assert played.position == replay(self._board, segment.start, segment.moves).position
        assert self._costs.of(played.moves) == search.best_cost
        return Improvement(played.moves, wins)

    def _make_path(
        self, tables: DenseTables, pushes: NDArray[np.int64], radius: int
    ) -> SolutionPath:
        numbering, segment, costs = tables.numbering, self._segment, self._costs
        neighbours = numbering.floor.neighbours.array
        made = np.arange(len(pushes) + 1)
        steps_before_push = self._push_places - made[:-1]
        arrivals = made * costs.push + np.append(0, steps_before_push) * costs.step
        departures = made[:-1] * costs.push + steps_before_push * costs.step
        needed = pushes_needed(tables.potentials, numbering.unpacked(segment.start))
        needs = np.append(needed, tables.potentials.waste.array[pushes] - 1).cumsum()
        if segment.is_last:
            needs[-1] = 0
        last_stand = NONE if segment.is_last else pushes[-1] >> WAY_BITS
        words = len(pushes) // WORD_BITS + 1
        return SolutionPath(
            anchors=Int64s.of(_as_words((1 << len(made)) - 1, words)),
            holders=_holders(tables, segment.start, pushes.tolist(), words),
            stands=Int32s.of(np.append(neighbours[pushes ^ REVERSE], last_stand)[::-1]),
            remaining=Int64s.of(np.append(arrivals[-1] - departures, 0)[::-1]),
            estimates=Int64s.of(((arrivals >> HALF) + needs)[::-1]),
            depth=radius + 2,
            within=Int64s(words * (radius + 2)),
        )


def _holders(tables: DenseTables, start: Position, pushes: list[int], words: int) -> Int64s:
    floor = tables.numbering.floor
    changes: dict[int, int] = defaultdict(int)
    for made, push in enumerate(pushes):
        later_anchors = (1 << len(pushes) - made) - 1
        changes[push >> WAY_BITS] ^= later_anchors
        changes[floor.neighbours[push]] ^= later_anchors
    holders = np.zeros((floor.live, words), np.int64)
    holders[tables.numbering.of(start.boxes)] = -1
    for square, anchors in changes.items():
        holders[square] ^= _as_words(anchors, words)
    return Int64s.of(holders)


def _as_words(bits: int, words: int) -> NDArray[np.int64]:
    return np.frombuffer(bits.to_bytes(words * WORD_BYTES, "little"), "<i8").copy()
