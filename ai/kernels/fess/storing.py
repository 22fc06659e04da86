"""Adding the working position to the search's tree, and seeing whether it wins or loses."""

from ai.kernels.board.bitboards import has
from ai.kernels.board.mode import is_finished
from ai.kernels.board.tree import NO_NODE, add_node, find_node, index_node
from ai.kernels.deadlocks.detector import is_dead, is_dead_by_search
from ai.kernels.deadlocks.goal_table import is_ruled_out
from ai.kernels.fess.moves import move_parts
from ai.kernels.fess.state import SearchState
from ai.kernels.toolkit import kernel


@kernel
def store(search: SearchState, move: int) -> int:
    nodes, parent = search.nodes, move_parts(move)[0]
    node = add_node(search.tree, search.position, move)
    nodes.visits[node] = nodes.tries[node] = nodes.clutter[node] = nodes.last_phase[node] = 0
    nodes.patterns_tried[node] = 0 if parent == NO_NODE else nodes.patterns_tried[parent]
    return node


@kernel
def ends_search(search: SearchState, node: int, parent: int, is_new: bool) -> bool:
    """Whether the node is the end, or meets the other tree at `search.met`. If not the end, it is
    indexed. A solution needs a move, so a root that looks like the end is left to be found again.
    """
    position = search.position
    search.last = node
    if position.count == 0 or is_finished(search.detector.mode, position):
        return parent != NO_NODE
    if is_new:
        index_node(search.tree, position, node)
    search.met = find_node(search.opposite, position)
    return search.met != NO_NODE


@kernel
def is_lost(search: SearchState, patterns_tried: int, moved: int, tests_neighbours: bool) -> bool:
    """By every deadlock test. Those that search run only if there is a box on `moved`."""
    detector, position = search.detector, search.position
    if is_ruled_out(search.goal_table, position) or is_dead(detector, position, patterns_tried):
        return True
    return has(position.boxes, moved) and is_dead_by_search(
        detector, position, moved, tests_neighbours
    )
