"""The search loop: Shoham and Schaeffer's FESS, in either direction."""

from ai.kernels.board.bitboards import NOWHERE, copy, flip, has
from ai.kernels.board.grid import SIDES
from ai.kernels.board.islands import find_islands
from ai.kernels.board.position import find_reach, set_position
from ai.kernels.board.queues import room_left
from ai.kernels.board.tree import NO_NODE, boxes_of, find_node
from ai.kernels.deadlocks.patterns import fits_pattern_since
from ai.kernels.fess.cells import cell_for, next_cell
from ai.kernels.fess.expansion import queue_moves
from ai.kernels.fess.features import CONNECTIVITY, FEATURES, STUCK, measure
from ai.kernels.fess.frontier import take_move
from ai.kernels.fess.moves import move_parts, pack_move
from ai.kernels.fess.state import ADVISORS, DEAD, WORST, SearchState
from ai.kernels.fess.storing import ends_search, is_lost, store
from ai.kernels.toolkit import kernel

PAUSED, SOLVED, EXHAUSTED, GAVE_UP = range(4)
_REGION_CLUTTER, _STUCK_CLUTTER = 50, 20


@kernel
def advance(search: SearchState, steps: int) -> int:
    for _ in range(steps):
        if _must_give_up(search):
            return GAVE_UP
        if search.roots < len(search.first_players):
            move, weight = pack_move(NO_NODE, NOWHERE, NOWHERE, 0), 0
            set_position(search.position, search.first_boxes, search.first_players[search.roots])
            search.roots += 1
        elif search.first_node != NO_NODE:
            node, search.first_node = search.first_node, NO_NODE
            move, weight = search.tree.move[node], 0
            set_position(search.position, boxes_of(search.tree, node), search.tree.player[node])
        elif search.queues.waiting:
            cell = next_cell(search.cells, search.queues, search.config.best_every)
            move, weight = take_move(search, cell)
            _play(search, move)
        else:
            return EXHAUSTED
        outcome = _visit(search, move, weight)
        if outcome != PAUSED:
            return outcome
        if search.best != NO_NODE and _is_now_dead(search, search.best):
            _choose_best_again(search)
    return PAUSED


@kernel
def _is_now_dead(search: SearchState, node: int) -> bool:
    """Whether the node fits a pattern that was learned since it was last looked at."""
    detector, tried = search.detector, search.nodes.patterns_tried[node]
    if tried < detector.patterns.count:
        set_position(search.position, boxes_of(search.tree, node), search.tree.player[node])
        if fits_pattern_since(detector.patterns, detector.mode, search.position, tried):
            search.nodes.score[node], search.nodes.last_phase[node] = WORST, DEAD
            return True
        search.nodes.patterns_tried[node] = detector.patterns.count
    return False


@kernel
def _choose_best_again(search: SearchState) -> None:
    search.best, search.best_score = NO_NODE, WORST
    for visit in range(search.visit_count - 1, -1, -1):
        node = search.visited[visit]
        if search.nodes.score[node] < search.best_score and not _is_now_dead(search, node):
            _set_best(search, node)


@kernel
def _set_best(search: SearchState, node: int) -> None:
    search.best, search.best_score = node, search.nodes.score[node]
    search.cells.best, search.best_found_at = search.nodes.cell[node], search.visit_count


@kernel
def _must_give_up(search: SearchState) -> bool:
    visits, config = search.visit_count, search.config
    is_stalled = visits - search.best_found_at > config.patience
    return visits == config.budget or is_stalled or search.queues.waiting > config.backlog


@kernel
def _play(search: SearchState, move: int) -> None:
    """Set up the position after a move. A re-expansion moves nothing."""
    parent, origin, destination, side = move_parts(move)
    boxes, player = search.expansion.boxes, search.tree.player[parent]
    copy(boxes_of(search.tree, parent), boxes)
    _find_open_sinks(search, parent)
    if destination != NOWHERE:
        flip(boxes, origin)
        player = destination + search.position.grid.steps[side]
        if not has(search.expansion.open_sinks, destination):
            flip(boxes, destination)
    set_position(search.position, boxes, player)


@kernel
def _find_open_sinks(search: SearchState, node: int) -> None:
    open_sinks = search.expansion.open_sinks
    copy(search.config.sinks, open_sinks)
    while search.config.sinks_fill and node != NO_NODE:
        node, _, destination, _ = move_parts(search.tree.move[node])
        if has(open_sinks, destination):
            flip(open_sinks, destination)


@kernel
def _visit(search: SearchState, move: int, weight: int) -> int:
    position, tree, nodes, detector = search.position, search.tree, search.nodes, search.detector
    parent, batch, moved, _ = move_parts(move)
    is_re_expansion = parent != NO_NODE and moved == NOWHERE

    # 1. Store the position, unless this phase has been there. See whether it is the end.
    node = parent if is_re_expansion else find_node(tree, position)
    is_new = node == NO_NODE
    if not (is_new or is_re_expansion) and nodes.last_phase[node] >= search.phase:
        return PAUSED
    find_reach(position)
    if is_new:
        node = store(search, move)
    if not is_re_expansion:
        batch = 0
        _note_visit(search, node, weight)
        if ends_search(search, node, parent, is_new):
            return SOLVED

    # 2. Drop it if it is dead.
    newly_moved = moved if is_new else NOWHERE
    if is_lost(search, nodes.patterns_tried[node], newly_moved, search.config.tests_neighbours):
        nodes.score[node], nodes.last_phase[node] = WORST, DEAD
        return PAUSED
    nodes.patterns_tried[node] = detector.patterns.count

    # 3. Measure it, and put it in a cell.
    _score(search, node)
    if not is_re_expansion:
        _assign_cell(search, node, parent)

    # 4. Queue its moves.
    most_per_box = min(search.config.first_batch << batch, SIDES * position.grid.floor_count)
    if room_left(search.queues) <= most_per_box * position.count + ADVISORS:
        return GAVE_UP
    _find_open_sinks(search, node)
    queue_moves(search, batch)
    search.expanded += 1
    return PAUSED


@kernel
def _note_visit(search: SearchState, node: int, weight: int) -> None:
    nodes = search.nodes
    nodes.last_phase[node], nodes.weight[node], nodes.score[node] = search.phase, weight, WORST
    search.visited[search.visit_count] = node
    search.visit_count += 1


@kernel
def _score(search: SearchState, node: int) -> None:
    expansion = search.expansion
    find_islands(search.routes.islands, search.position)
    measure(search.evaluator, search.position, search.routes.islands, expansion.values)
    expansion.node, expansion.score = node, 0
    for feature in range(FEATURES):
        expansion.score += search.config.weights[feature] * expansion.values[feature]


@kernel
def _assign_cell(search: SearchState, node: int, parent: int) -> None:
    nodes, values = search.nodes, search.expansion.values
    score = search.expansion.score + nodes.visits[node] * search.config.revisit_cost
    nodes.visits[node] += 1
    nodes.clutter[node] = _REGION_CLUTTER * values[CONNECTIVITY] + _STUCK_CLUTTER * values[STUCK]
    is_first = parent == NO_NODE or nodes.last_phase[parent] != search.phase
    record = WORST if is_first else nodes.record[parent]
    nodes.score[node], nodes.record[node] = score, min(score, record)
    if search.config.inherits_cell and score >= record:
        nodes.cell[node] = nodes.cell[parent]
    else:
        nodes.cell[node] = cell_for(search.cells, values, search.config.axes)
    if score < search.best_score:
        _set_best(search, node)
