"""Which node of one tree looks easiest to join to a position of the other."""

from ai.kernels.board.bitboards import count_common, count_of, first_square, has
from ai.kernels.board.tree import NO_NODE, SearchTree, boxes_of
from ai.kernels.fess.state import DEAD, WORST, NodeData
from ai.kernels.toolkit import Int32s, Int64s, Struct, kernel, scramble, without_lowest_bit

MISPLACED_COST = 100
"""Of each box that is not where the subgoal has one. The other costs are set against it."""
TRY_COST = 50
NOISE = 127


class NearestQuery(Struct):
    tree: SearchTree
    nodes: NodeData
    penalties: Int32s
    """For each square, the further cost of a box there that the subgoal lacks."""
    subgoal_penalties: Int32s
    """And of the subgoal's box there, if the node lacks it."""


@kernel
def nearest_node(query: NearestQuery, subgoal: Int64s, candidates: Int32s, seed: int) -> int:
    """`NO_NODE` if all the candidates are dead."""
    nodes, nearest, least, box_count = query.nodes, NO_NODE, WORST, count_of(subgoal)
    for index in range(len(candidates)):
        node = candidates[index]
        boxes = boxes_of(query.tree, node)
        cost = MISPLACED_COST * (box_count - count_common(boxes, subgoal))
        cost += TRY_COST * nodes.tries[node] + nodes.clutter[node] + (scramble(seed + node) & NOISE)
        if cost < least and nodes.last_phase[node] != DEAD:
            cost += _penalties(query, boxes, subgoal)
            if cost < least:
                nearest, least = node, cost
    return nearest


@kernel
def _penalties(query: NearestQuery, boxes: Int64s, subgoal: Int64s) -> int:
    total = 0
    for word in range(len(boxes)):
        differing = boxes[word] ^ subgoal[word]
        while differing:
            square = first_square(word, differing)
            total += (query.penalties if has(boxes, square) else query.subgoal_penalties)[square]
            differing = without_lowest_bit(differing)
    return total
