"""The deadlock search: a small search over a subset of the boxes, to prove them unsolvable.

Taking boxes away only makes a position easier, so the search removes any box that leaves `area`.
A position *escapes*, and nothing is proved, when the boxes left are all on targets; or, unless the
search `ignores_corrals`, as soon as no corral is left.
"""

from ai.kernels.board.bitboards import copy, count_common, count_of, flip, has, is_subset
from ai.kernels.board.grid import SIDES, Grid
from ai.kernels.board.mode import SearchMode, open_ways
from ai.kernels.board.position import (
    WorkingPosition,
    find_reach,
    lift_box,
    new_working_position,
    put_box,
    set_position,
)
from ai.kernels.board.queues import ONLY_QUEUE, Queues, clear_queues, dequeue, enqueue, new_queues
from ai.kernels.board.routes import standing_side
from ai.kernels.board.tree import (
    NO_NODE,
    SearchTree,
    add_node,
    boxes_of,
    clear_tree,
    find_node,
    index_node,
    new_tree,
)
from ai.kernels.deadlocks.corrals import CorralPruning, new_corral_pruning, restrict_to_corral
from ai.kernels.deadlocks.freeze import freezes_off_target
from ai.kernels.deadlocks.patterns import Patterns, completes_pattern
from ai.kernels.toolkit import Int64s, Struct, kernel

_SQUARES_WORTH_A_BOX = 4


class DeadlockSearch(Struct):
    mode: SearchMode
    patterns: Patterns
    position: WorkingPosition
    tree: SearchTree
    queue: Queues
    corrals: CorralPruning
    area: Int64s
    unfilled: Int64s
    """Empty targets, out of the player's reach, that must get a box."""
    reach: Int64s
    frozen: Int64s
    ignores_corrals: bool = False


def new_deadlock_search(
    grid: Grid, mode: SearchMode, patterns: Patterns, nodes: int
) -> DeadlockSearch:
    return DeadlockSearch(
        mode=mode,
        patterns=patterns,
        position=new_working_position(grid),
        tree=new_tree(grid, nodes),
        queue=new_queues(1, nodes),
        corrals=new_corral_pruning(grid),
        area=Int64s(grid.words),
        unfilled=Int64s(grid.words),
        reach=Int64s(grid.words),
        frozen=Int64s(grid.words),
    )


@kernel
def proves_dead(search: DeadlockSearch, boxes: Int64s, player: int) -> bool:
    queue = search.queue
    clear_tree(search.tree)
    clear_queues(queue)
    set_position(search.position, boxes, player)
    if _escapes(search):
        return False
    while queue.waiting:
        node, _ = dequeue(queue, ONLY_QUEUE)
        if _any_child_escapes(search, node):
            return False
    return True


@kernel
def _any_child_escapes(search: DeadlockSearch, node: int) -> bool:
    position, mode = search.position, search.mode
    set_position(position, boxes_of(search.tree, node), search.tree.player[node])
    find_reach(position)
    copy(position.reach, search.reach)
    copy(position.boxes, search.corrals.movable)
    if not mode.pulls:
        restrict_to_corral(search.corrals, mode, position, search.unfilled)
    for box in range(position.count):
        square = position.squares[box]
        ways = open_ways(mode, position, square) if has(search.corrals.movable, square) else 0
        for direction in range(SIDES):
            side = position.grid.steps[standing_side(mode.pulls, direction)]
            if ways >> direction & 1 and has(search.reach, square + side):
                ahead = square + position.grid.steps[direction]
                position.player = ahead + side
                if _move_escapes(search, box, ahead):
                    return True
    return False


@kernel
def _move_escapes(search: DeadlockSearch, box: int, ahead: int) -> bool:
    position, square = search.position, search.position.squares[box]
    lift_box(position, box)
    put_box(position, box, ahead)
    escapes = False
    if not (
        freezes_off_target(search.mode, position, ahead, search.frozen)
        or completes_pattern(search.patterns, search.mode, position, ahead)
    ):
        leaves = not has(search.area, ahead)
        if leaves:
            lift_box(position, box)
        escapes = _escapes(search)
        if leaves:
            put_box(position, box, ahead)
    lift_box(position, box)
    put_box(position, box, square)
    return escapes


@kernel
def _escapes(search: DeadlockSearch) -> bool:
    """Whether the position ends the search. If not, it joins the queue."""
    position, tree = search.position, search.tree
    if find_node(tree, position) != NO_NODE:
        return False
    find_reach(position)
    boxes = count_of(position.boxes)
    in_corrals = position.grid.floor_count - boxes - count_of(position.reach)
    if in_corrals == 0 and not search.ignores_corrals:
        return True
    if tree.count == tree.capacity or count_common(search.unfilled, position.reach):
        return True
    if is_subset(position.boxes, search.mode.targets) and is_subset(
        search.unfilled, position.boxes
    ):
        return True
    node = add_node(tree, position, 0)
    index_node(tree, position, node)
    key = in_corrals + _SQUARES_WORTH_A_BOX * boxes
    enqueue(
        search.queue, ONLY_QUEUE, key + _distance_left(search) * search.ignores_corrals, node, 0
    )
    return False


@kernel
def _distance_left(search: DeadlockSearch) -> int:
    position, total = search.position, 0
    for box in range(position.count):
        total += search.mode.distance[position.squares[box]] * has(
            position.boxes, position.squares[box]
        )
    return total


@kernel
def minimise(search: DeadlockSearch, boxes: Int64s, whole: WorkingPosition) -> None:
    """From a dead subset of the position's boxes, remove each that the proof can do without."""
    for box in range(whole.count):
        square = whole.squares[box]
        if has(boxes, square):
            flip(boxes, square)
            if not proves_dead(search, boxes, whole.player):
                flip(boxes, square)
