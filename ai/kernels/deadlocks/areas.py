"""Area deadlocks: one part of the board cannot be solved, whatever happens outside it.

The search sees only the boxes in the area, and one that leaves it vanishes. Every real solution
is also one of this relaxed level, so if that has none, the position is dead. If it has one, the
area grows by a step, and the search starts again.
"""

from ai.kernels.board.bitboards import (
    IN_WORD,
    NOWHERE,
    copy,
    count_common,
    count_of,
    first_of,
    first_square,
    flip,
    has,
    intersect,
    subtract,
)
from ai.kernels.board.grid import SIDES, widen
from ai.kernels.board.mode import fills_every_target, is_finished, room_needed
from ai.kernels.board.position import WorkingPosition, find_reach, set_position
from ai.kernels.board.queues import ONLY_QUEUE, Queues, clear_queues, dequeue, enqueue
from ai.kernels.board.routes import standing_side
from ai.kernels.board.tree import (
    NO_NODE,
    SearchTree,
    add_node,
    boxes_of,
    clear_tree,
    find_node,
    index_node,
)
from ai.kernels.deadlocks.bipartite import current_map
from ai.kernels.deadlocks.detector import Detector, is_dead
from ai.kernels.deadlocks.patterns import completes_pattern
from ai.kernels.toolkit import Int64s, Struct, kernel, without_lowest_bit

UNDECIDED, GAVE_UP, EXHAUSTED = range(3)


class AreaSearch(Struct):
    detector: Detector
    lets_boxes_in: bool
    """If so, a new box may come in at any time, and the area's targets must all be filled.
    If not, the boxes that are there need only leave or get to a target."""
    finds_all: bool = False
    """Whether to go on when the area has been solved. Such a search never widens."""
    area: Int64s
    largest_area: int
    first_boxes: Int64s
    first_players: Int64s
    """Every square on which the player may start."""
    tree: SearchTree
    queue: Queues
    rim: Int64s
    """The squares just outside the area."""
    # Working space:
    position: WorkingPosition
    reach: Int64s
    boxes: Int64s


@kernel
def advance_area(search: AreaSearch, expansions: int) -> int:
    for _ in range(expansions):
        if search.tree.count == 0:
            _find_rim(search)
            has_ended = _any_root_solves_or_fills(search)
        elif search.queue.waiting:
            has_ended = _any_move_solves_or_fills(search, dequeue(search.queue, ONLY_QUEUE)[0])
        else:
            return EXHAUSTED
        if has_ended and not _start_again_wider(search):
            return GAVE_UP
    return UNDECIDED


@kernel
def _find_rim(search: AreaSearch) -> None:
    widen(search.position.grid, search.area, search.rim)
    subtract(search.rim, search.area)


@kernel
def _start_again_wider(search: AreaSearch) -> bool:
    """Say whether it can: a wider area would overfill a full tree, and the floor has its limit."""
    if search.tree.count == search.tree.capacity or first_of(search.rim) == NOWHERE:
        return False
    widen(search.position.grid, search.area, search.boxes)
    copy(search.boxes, search.area)
    clear_tree(search.tree)
    clear_queues(search.queue)
    return count_of(search.area) <= search.largest_area


@kernel
def _any_root_solves_or_fills(search: AreaSearch) -> bool:
    position, players = search.position, search.reach
    intersect(search.first_boxes, search.area, search.boxes)
    copy(search.first_players, players)
    while first_of(players) != NOWHERE:
        set_position(position, search.boxes, first_of(players))
        find_reach(position)
        subtract(players, position.reach)
        if _solves_or_fills(search):
            return True
    return False


@kernel
def _any_move_solves_or_fills(search: AreaSearch, node: int) -> bool:
    position, boxes = search.position, boxes_of(search.tree, node)
    set_position(position, boxes, search.tree.player[node])
    find_reach(position)
    copy(position.reach, search.reach)
    may_enter = search.lets_boxes_in and not fills_every_target(search.detector.mode, position)
    for word in range(len(boxes)):
        origins = boxes[word] | search.rim[word] * may_enter
        while origins:
            for direction in range(SIDES):
                moved = _move(search, boxes, first_square(word, origins), direction)
                if (
                    moved != NOWHERE
                    and _is_new_and_alive(search, moved)
                    and _solves_or_fills(search)
                ):
                    return True
            origins = without_lowest_bit(origins)
    return False


@kernel
def _move(search: AreaSearch, boxes: Int64s, origin: int, direction: int) -> int:
    """Set up the position after a move within, into or out of the area. Give the box's new square,
    or `NOWHERE` if there is no such move."""
    mode, steps = search.detector.mode, search.position.grid.steps
    side, destination = steps[standing_side(mode.pulls, direction)], origin + steps[direction]
    if not (mode.ways[origin] >> direction & 1 and has(search.reach, origin + side)):
        return NOWHERE
    is_blocked = has(boxes, destination) or has(boxes, room_needed(mode, origin, steps[direction]))
    if is_blocked or not (has(search.area, origin) or has(search.area, destination)):
        return NOWHERE
    copy(boxes, search.boxes)
    flip(search.boxes, origin)
    flip(search.boxes, destination)
    intersect(search.boxes, search.area, search.boxes)
    set_position(search.position, search.boxes, destination + side)
    return destination


@kernel
def _is_new_and_alive(search: AreaSearch, moved: int) -> bool:
    detector, position = search.detector, search.position
    return not (
        find_node(search.tree, position) != NO_NODE
        or completes_pattern(detector.patterns, detector.mode, position, moved)
        or is_dead(detector, position, detector.patterns.count)
        or (search.lets_boxes_in and _has_walled_in_target(search))
    )


@kernel
def _has_walled_in_target(search: AreaSearch) -> bool:
    """By the map that `is_dead` has just chosen, in which frozen boxes are walls."""
    if search.position.grid.is_huge:  # It has no maps.
        return False
    targets_from, served = current_map(search.detector.bipartite), 0
    for word in range(len(search.rim)):
        origins = search.position.boxes[word] | search.rim[word]
        while origins:
            served |= targets_from[first_square(word, origins)]
            origins = without_lowest_bit(origins)
    targets = search.detector.mode.target_squares
    for target in range(len(targets)):
        if has(search.area, targets[target]) and not served >> (target & IN_WORD) & 1:
            return True
    return False


@kernel
def _solves_or_fills(search: AreaSearch) -> bool:
    """Whether the position solves the area, or the tree is full. If not, it joins the queue."""
    position, tree, mode = search.position, search.tree, search.detector.mode
    placed = count_common(position.boxes, mode.targets)
    wrong = position.count - placed
    if search.lets_boxes_in:
        wrong += count_common(search.area, mode.targets) - placed
    if tree.count == tree.capacity or (
        wrong == 0 and not search.finds_all and _has_player_in_place(search)
    ):
        return True
    node = add_node(tree, position, 0)
    index_node(tree, position, node)
    enqueue(search.queue, ONLY_QUEUE, wrong * tree.capacity - node, node, 0)
    return False


@kernel
def _has_player_in_place(search: AreaSearch) -> bool:
    """Pulls must end with the player where the level starts."""
    find_reach(search.position)
    return is_finished(search.detector.mode, search.position)
