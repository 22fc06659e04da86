"""Queueing a node's moves, by partial expansion.

A node has hundreds, most of them alike. So only the best few of each box are queued, with a
re-expansion that will queue twice as many. An advisor's move weighs nothing, and others more.
"""

from ai.kernels.board.bitboards import NOWHERE, has
from ai.kernels.board.islands import regroup
from ai.kernels.board.mode import open_ways
from ai.kernels.board.position import lift_box, put_box
from ai.kernels.board.routes import NO_PLACEMENT, clear_routes, extend_routes, start_routes
from ai.kernels.board.tree import NO_NODE, find_node
from ai.kernels.deadlocks.detector import boxes_to_move, is_fatal_move
from ai.kernels.deadlocks.goal_table import is_ruled_out
from ai.kernels.fess.features import CONNECTIVITY, FEATURES, PACKING, measure_share
from ai.kernels.fess.frontier import queue_move
from ai.kernels.fess.moves import ONE_SQUARE, pack_move
from ai.kernels.fess.novelty import staleness
from ai.kernels.fess.plan import note_lifted
from ai.kernels.fess.relevance import keep_relevant
from ai.kernels.fess.state import ADVISORS, BEST_SCORE, OPENER, WORST, SearchState
from ai.kernels.toolkit import fill, kernel, lowest_bit, scramble, without_lowest_bit

_IS_CHECKED = 1 << ADVISORS
_AT_ONCE = -WORST
_ANY = 0


@kernel
def queue_moves(search: SearchState, batch: int) -> None:
    """`search.position` holds the node, with its reach, islands and features."""
    expansion, position, config = search.expansion, search.position, search.config
    fill(expansion.advised_score, WORST)
    expansion.best_left = WORST
    movable = boxes_to_move(search.detector, position, config.prunes_corrals)
    if config.relevance_radius:
        keep_relevant(search, movable)
    for box in range(position.count):
        square = position.squares[box]
        if has(movable, square) and _can_move(search, square):
            lift_box(position, box)
            _find_routes(search, box, square)
            advisors = _score_placements(search, box, square)
            _consult_advisors(search, box, advisors & config.advisors if batch == 0 else 0)
            _queue_best_placements(search, box, batch)
            put_box(position, box, square)
    _queue_advice(search)
    if expansion.best_left != WORST:
        re_expansion = pack_move(expansion.node, batch + 1, NOWHERE, 0)
        weight = 1 + (batch + 1) * config.batch_weight
        queue_move(search, re_expansion, expansion.best_left, weight)


@kernel
def _can_move(search: SearchState, square: int) -> bool:
    position, mode = search.position, search.detector.mode
    ways = open_ways(mode, position, square)
    while ways:
        step = position.grid.steps[lowest_bit(ways)]
        if has(position.reach, square + step if mode.pulls else square - step):
            return True
        ways = without_lowest_bit(ways)
    return False


@kernel
def _find_routes(search: SearchState, box: int, square: int) -> None:
    routes, position, mode = search.routes, search.position, search.detector.mode
    if not position.grid.is_huge:  # Islands that are too large only cut some long routes short.
        regroup(routes.islands, position, box)
    clear_routes(routes)
    start_routes(routes, square, position.reach)
    extend_routes(routes, mode.pulls, mode.alive, search.config.longest_move)
    search.generated += routes.count - 1


@kernel
def _score_placements(search: SearchState, box: int, square: int) -> int:
    """Score each move of the box. Give the advisors whose feature one of them improves."""
    expansion, routes, position = search.expansion, search.routes, search.position
    note_lifted(search.evaluator.plan, position, square)
    measure_share(search.evaluator, position, box, square, routes.ring[0], expansion.share_before)
    advisors = 0
    for placement in range(routes.count):
        destination = routes.square[placement]
        if routes.previous[placement] == NO_PLACEMENT:
            expansion.placement_score[placement] = WORST
            continue
        if has(expansion.open_sinks, destination):
            fill(expansion.share_after, 0)
        else:
            ring = routes.ring[placement]
            measure_share(search.evaluator, position, box, destination, ring, expansion.share_after)
        advisors |= _score_placement(search, placement)
    return advisors


@kernel
def _score_placement(search: SearchState, placement: int) -> int:
    expansion, config = search.expansion, search.config
    before, after = expansion.share_before, expansion.share_after
    change = advisors = 0
    for feature in range(FEATURES):
        change += config.weights[feature] * (after[feature] - before[feature])
        advisors |= (after[feature] < before[feature]) << feature
    advisors |= (0 < before[CONNECTIVITY] >= after[CONNECTIVITY]) << OPENER
    if after[PACKING] > before[PACKING]:
        advisors = 0
    advisors |= (change < 0) << BEST_SCORE
    noise = scramble((search.position.hash ^ config.seed) + placement) & config.noise
    stale = staleness(search.novelty, search.routes.square[0], search.routes.square[placement])
    score = expansion.score + change + noise + stale * config.staleness_cost
    expansion.placement_score[placement] = score
    expansion.placement_advisors[placement] = advisors
    return advisors


@kernel
def _consult_advisors(search: SearchState, box: int, advisors: int) -> None:
    expansion = search.expansion
    while advisors:
        advisor = lowest_bit(advisors)
        placement = _best_placement(search, box, 1 << advisor, expansion.advised_score[advisor])
        if placement != NO_PLACEMENT:
            expansion.advised_score[advisor] = expansion.placement_score[placement]
            expansion.advised_move[advisor] = _move_to(search, placement)
        advisors = without_lowest_bit(advisors)


@kernel
def _queue_advice(search: SearchState) -> None:
    expansion = search.expansion
    for advisor in range(ADVISORS):
        if expansion.advised_score[advisor] != WORST:
            queue_move(search, expansion.advised_move[advisor], expansion.advised_score[advisor], 0)


@kernel
def _queue_best_placements(search: SearchState, box: int, batch: int) -> None:
    expansion, config = search.expansion, search.config
    for _ in range(config.first_batch << batch):
        placement = _best_placement(search, box, _ANY, WORST)
        if placement == NO_PLACEMENT:
            return
        weight = 1 + batch * config.batch_weight
        queue_move(
            search, _move_to(search, placement), expansion.placement_score[placement], weight
        )
        expansion.placement_score[placement] = WORST
    for placement in range(search.routes.count):
        expansion.best_left = min(expansion.best_left, expansion.placement_score[placement])


@kernel
def _best_placement(search: SearchState, box: int, advisors: int, to_beat: int) -> int:
    """The best new, live placement that suits these advisors, or `NO_PLACEMENT`."""
    expansion = search.expansion
    while True:
        best, least = NO_PLACEMENT, to_beat
        for placement in range(search.routes.count):
            if (
                expansion.placement_score[placement] < least
                and expansion.placement_advisors[placement] & advisors == advisors
            ):
                best, least = placement, expansion.placement_score[placement]
        if best == NO_PLACEMENT or expansion.placement_advisors[best] & _IS_CHECKED:
            return best
        _check_placement(search, box, best)


@kernel
def _check_placement(search: SearchState, box: int, placement: int) -> None:
    expansion, position, routes = search.expansion, search.position, search.routes
    square = routes.square[placement]
    expansion.placement_advisors[placement] |= _IS_CHECKED
    if has(expansion.open_sinks, square):
        return
    position.player = square + position.grid.steps[routes.side[placement]]
    put_box(position, box, square)
    score = expansion.placement_score[placement]
    expansion.placement_score[placement] = _checked_score(search, square, score)
    lift_box(position, box)


@kernel
def _checked_score(search: SearchState, moved: int, score: int) -> int:
    position, nodes = search.position, search.nodes
    node = find_node(search.tree, position)
    if node != NO_NODE:
        is_spent = nodes.last_phase[node] >= search.phase
        return WORST if is_spent else score + nodes.visits[node] * search.config.revisit_cost
    if is_fatal_move(search.detector, position, moved) or is_ruled_out(search.goal_table, position):
        return WORST
    return score if find_node(search.opposite, position) == NO_NODE else _AT_ONCE


@kernel
def _move_to(search: SearchState, placement: int) -> int:
    routes = search.routes
    move = pack_move(
        search.expansion.node, routes.square[0], routes.square[placement], routes.side[placement]
    )
    return move | ONE_SQUARE if routes.length[placement] == 1 else move
