"""Path relinking, after Glover: a node follows the path of its *guide*, a node of the other tree.

The two differ in a few boxes, so most moves of the path can be made from both. After each, any
box that can close the gap does so. A difference that a search could not settle in a crowded place
often goes in one move further on, where there is more room.
"""

from ai.kernels.board.bitboards import NOWHERE, count_common, count_of, first_square, has
from ai.kernels.board.islands import find_islands, regroup
from ai.kernels.board.position import box_at, find_reach, lift_box, put_box, set_position
from ai.kernels.board.routes import ANY_LENGTH, clear_routes, extend_routes, start_routes
from ai.kernels.board.tree import NO_NODE, SearchTree, boxes_of, find_node
from ai.kernels.fess.moves import move_parts, pack_move
from ai.kernels.fess.state import DEAD, SearchState
from ai.kernels.fess.storing import ends_search, is_lost, store
from ai.kernels.toolkit import Int64s, kernel, without_lowest_bit

MOST_GAP_GROWTH = 3
"""Before relinking stops. The *gap* counts the boxes that are not where the guide has one."""
WIDEST_GAP_TO_CLOSE = 20
"""With more boxes to route after every move, relinking would outlast its time slice."""
_NO_SIDE = -1
_REFUSED, _MOVED, _SOLVED = range(3)


@kernel
def relink(search: SearchState, guide: int) -> bool:
    """From the best node, follow `guide` towards its root. Say whether that solves the level.

    Either way, `search.last` is the node that it got to.
    """
    search.last = search.best
    widest = _gap(search, guide) + MOST_GAP_GROWTH
    while _gap(search, guide) <= widest:
        guide, origin, destination = _undo_box_move(search.opposite, guide)
        if guide == NO_NODE:
            break
        outcome = _try_move(search, origin, destination, guide)
        while outcome != _SOLVED and _gap(search, guide) <= WIDEST_GAP_TO_CLOSE:
            outcome = _narrow_gap(search, guide)
            if outcome == _REFUSED:
                break
        if outcome == _SOLVED:
            return True
    return False


@kernel
def _gap(search: SearchState, guide: int) -> int:
    boxes = boxes_of(search.tree, search.last)
    return count_of(boxes) - count_common(boxes, boxes_of(search.opposite, guide))


@kernel
def _undo_box_move(tree: SearchTree, node: int) -> tuple[int, int, int]:
    """The node before its last box began to move, and that box's squares now and then."""
    parent, origin, destination, _ = move_parts(tree.move[node])
    while parent != NO_NODE and move_parts(tree.move[parent])[2] == origin:
        parent, origin, _, _ = move_parts(tree.move[parent])
    return parent, destination, origin


@kernel
def _narrow_gap(search: SearchState, guide: int) -> int:
    """Move one box to where the guide has one."""
    boxes, wanted = boxes_of(search.tree, search.last), boxes_of(search.opposite, guide)
    for word in range(len(boxes)):
        misplaced = boxes[word] & ~wanted[word]
        while misplaced:
            origin = first_square(word, misplaced)
            destination = _nearest_destination(search, origin, wanted)
            if destination != NOWHERE:
                outcome = _try_move(search, origin, destination, guide)
                if outcome != _REFUSED:
                    return outcome
            misplaced = without_lowest_bit(misplaced)
    return _REFUSED


@kernel
def _nearest_destination(search: SearchState, origin: int, wanted: Int64s) -> int:
    put_box(search.position, _lift_and_route(search, origin), origin)
    for placement in range(search.routes.count):
        if has(wanted, search.routes.square[placement]):
            return search.routes.square[placement]
    return NOWHERE


@kernel
def _try_move(search: SearchState, origin: int, destination: int, guide: int) -> int:
    """Go on from `search.last` by a box move, if it can be made and is not fatal."""
    tree, parent = search.tree, search.last
    boxes = boxes_of(tree, parent)
    if not has(boxes, origin) or has(boxes, destination) or tree.count == tree.capacity:
        return _REFUSED
    put_box(search.position, _lift_and_route(search, origin), destination)
    side = _place_player(search, destination, search.opposite.player[guide])
    if side == _NO_SIDE:
        return _REFUSED
    node = find_node(tree, search.position)
    is_new = node == NO_NODE
    if is_lost(search, 0, destination, False) if is_new else search.nodes.last_phase[node] == DEAD:
        return _REFUSED
    if is_new:
        node = store(search, pack_move(parent, origin, destination, side))
        search.nodes.clutter[node] = search.nodes.clutter[parent]
    return _SOLVED if ends_search(search, node, parent, is_new) else _MOVED


@kernel
def _lift_and_route(search: SearchState, origin: int) -> int:
    """Set up `search.last`, lift the box on `origin`, and find its routes. Give the box."""
    position, routes, mode = search.position, search.routes, search.detector.mode
    set_position(position, boxes_of(search.tree, search.last), search.tree.player[search.last])
    box = box_at(position, origin)
    find_reach(position)
    find_islands(routes.islands, position)
    lift_box(position, box)
    regroup(routes.islands, position, box)
    clear_routes(routes)
    start_routes(routes, origin, position.reach)
    extend_routes(routes, mode.pulls, mode.alive, ANY_LENGTH)
    return box


@kernel
def _place_player(search: SearchState, destination: int, player: int) -> int:
    """Stand the player where a route ends: if there is a choice, within reach of `player`."""
    position, routes, side = search.position, search.routes, _NO_SIDE
    for placement in range(routes.count):
        if routes.square[placement] == destination:
            side = routes.side[placement]
            position.player = destination + position.grid.steps[side]
            find_reach(position)
            if has(position.reach, player):
                break
    return side
