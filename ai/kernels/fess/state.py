"""All that one search holds between slices."""

from ai.kernels.board.grid import SIDES, Grid
from ai.kernels.board.position import WorkingPosition
from ai.kernels.board.queues import Queues
from ai.kernels.board.routes import Routes
from ai.kernels.board.tree import NO_NODE, SearchTree
from ai.kernels.deadlocks.detector import Detector
from ai.kernels.deadlocks.goal_table import GoalTable
from ai.kernels.fess.cells import Cells
from ai.kernels.fess.features import AXES, FEATURES, FeatureEvaluator
from ai.kernels.fess.novelty import Novelty
from ai.kernels.toolkit import Int32s, Int64s, Struct

# An advisor names the best move that lowers its feature. Two more have no feature:
BEST_SCORE = FEATURES
"""The best move, if it betters the score."""
OPENER = FEATURES + 1
"""The best move that opens a corral, even if it closes another."""
ADVISORS = FEATURES + 2

WORST = 1 << 62
DEAD = (1 << 31) - 1
"""The `last_phase` of a node that no phase need visit again."""


class KernelConfig(Struct):
    """A `SearchConfig`, as the kernels read it. Sets of features and of advisors are bit masks."""

    weights: Int64s
    axes: int
    advisors: int
    weight_cost: int
    batch_weight: int
    first_batch: int
    longest_move: int
    best_every: int
    inherits_cell: bool
    prunes_corrals: bool
    tests_neighbours: bool
    noise: int
    seed: int
    sinks: Int64s
    sinks_fill: bool
    relevance_radius: int
    staleness_cost: int
    revisit_cost: int
    budget: int
    patience: int
    backlog: int


class NodeData(Struct):
    """What is known of each node, besides its position."""

    last_phase: Int32s
    visits: Int32s
    """How many phases have been there."""
    tries: Int32s
    """How many retargeted phases have started from the node, or aimed at it."""
    clutter: Int32s
    """A cost for its corrals and stuck boxes, which make it more likely to be dead."""
    patterns_tried: Int32s
    # The rest hold for the last phase only.
    weight: Int32s
    cell: Int32s
    score: Int64s
    """`WORST` if the node is dead."""
    record: Int64s
    """The best score on the way to the node."""


class Expansion(Struct):
    """Working space for the node whose moves are being queued."""

    node: int = NO_NODE
    score: int = 0
    boxes: Int64s
    open_sinks: Int64s
    relevant: Int64s
    values: Int64s
    share_before: Int64s
    share_after: Int64s
    placement_score: Int64s
    placement_advisors: Int32s
    """For each placement on the box's routes, the advisors whose feature it improves."""
    advised_score: Int64s
    advised_move: Int64s
    best_left: int = WORST


def new_expansion(grid: Grid) -> Expansion:
    return Expansion(
        boxes=Int64s(grid.words),
        open_sinks=Int64s(grid.words),
        relevant=Int64s(grid.words),
        values=Int64s(AXES),
        share_before=Int64s(FEATURES),
        share_after=Int64s(FEATURES),
        placement_score=Int64s(SIDES * grid.floor_count),
        placement_advisors=Int32s(SIDES * grid.floor_count),
        advised_score=Int64s(ADVISORS),
        advised_move=Int64s(ADVISORS),
    )


class SearchState(Struct):
    config: KernelConfig
    position: WorkingPosition
    routes: Routes
    detector: Detector
    goal_table: GoalTable
    evaluator: FeatureEvaluator
    expansion: Expansion
    tree: SearchTree
    nodes: NodeData
    phase: int
    """Counts the phases that have used `tree`."""
    visited: Int32s
    visit_count: int = 0
    cells: Cells
    novelty: Novelty
    queues: Queues
    opposite: SearchTree
    """The tree of a search from the other end. Meeting it solves the level."""
    first_boxes: Int64s
    first_players: Int32s
    first_node: int
    """A node of an earlier phase to begin with, if there is no root."""
    roots: int = 0
    best: int = NO_NODE
    best_score: int = WORST
    best_found_at: int = 0
    last: int = NO_NODE
    met: int = NO_NODE
    """The node of `opposite` that equals `last`, if the search ended by meeting it."""
    expanded: int = 0
    generated: int = 0
