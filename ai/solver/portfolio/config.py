"""What makes one search differ from another."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from ai.kernels.board.routes import ANY_LENGTH

STRICT = 1 << 36
"""A `weight_cost` that no score outweighs."""


class Subgoal(Enum):
    """What a search measures its progress against."""

    NOTHING = auto()
    END = auto()
    """The goals, or for a search that pulls, the start."""
    POSITION = auto()
    """One position that was found from the other end."""
    STAGES = auto()
    """A packing plan: the path of a search that pulled the boxes off the goals, in reverse."""
    PARKED = auto()
    """That plan from its stage with the most boxes parked. Any order may lead to that stage."""
    LOOSE = auto()
    """Only that plan's goals, in any order that blocks no goal's way in."""


class Sinks(Enum):
    """Where a pulled box is taken off the board, as if it were back at the start."""

    NONE = auto()
    MAIN_BASIN = auto()
    """The starting squares that feed a goal even when all the other goals are full."""
    EACH_START = auto()
    """Any starting square, once."""


@dataclass(frozen=True, kw_only=True)
class SearchConfig:
    pulls: bool
    subgoal: Subgoal
    weights: Mapping[int, int]
    """A position's score is the sum of its features times these."""
    axes: tuple[int, ...] = ()
    """The features that choose a position's cell."""
    advisors: tuple[int, ...] = ()
    weight_cost: int = STRICT
    """What each move that no advisor named adds to the score, in the queue."""
    batch_weight: int = 1
    """How much more each later batch of a node's moves weighs."""
    first_batch: int = 1
    """How many moves of each box are queued at first."""
    longest_move: int = ANY_LENGTH
    best_every: int = 2
    """The cell of the best position is picked once in this many."""
    inherits_cell: bool = True
    """Whether a node stays in its parent's cell until it beats all its ancestors."""
    prunes_corrals: bool = True
    tests_neighbours: bool = True
    """Whether to run the deadlock search on the moved box and its neighbours."""
    noise: int = 16
    """Each score gets a random part, below this power of two."""
    staleness_cost: int = 2048
    """What a move adds to the score each time the count of moves like it doubles."""
    revisit_cost: int = 1024
    """What each earlier phase that came to a position adds to its score."""
    relevance_radius: int = 0
    """If set, only boxes within so many steps of a difference from the subgoal may move."""
    sinks: Sinks = Sinks.NONE
    horizon: int = 0
    """A box is out of plan if the plan walls it in within this many stages."""
    share: float = 1.0
    """Of the round's budget of nodes."""
    patience: float = 1.0
    """The part of its nodes that it may spend without a new best position."""
    backlog: float = 0.0
    """If set, it gives up when more moves are waiting than this part of its nodes."""


Strategy = tuple[SearchConfig, ...]
"""Searches that run in order, as its *phases*. Each may aim at what the last one found."""
