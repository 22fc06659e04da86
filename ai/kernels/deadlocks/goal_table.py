"""A pattern database of the goals: how boxes may stand on them, and where the player may then be.

It comes from a backward area search that was run to its end. A tight goal room allows few ways.
Without the table, a search that has spoilt such a room goes on among the boxes outside it.

It covers every solution from one start, and does not hold for another.
"""

from ai.kernels.board.bitboards import intersect
from ai.kernels.board.grid import Grid
from ai.kernels.board.position import WorkingPosition, new_working_position, set_position
from ai.kernels.board.tree import NO_NODE, SearchTree, find_node, new_tree
from ai.kernels.toolkit import Int64s, Struct, kernel


class GoalTable(Struct):
    goals: Int64s
    tree: SearchTree
    """Empty until the table has been made."""
    # Working space:
    position: WorkingPosition
    boxes: Int64s


def new_goal_table(grid: Grid, goals: Int64s) -> GoalTable:
    return GoalTable(
        goals=goals,
        tree=new_tree(grid, 1),
        position=new_working_position(grid),
        boxes=Int64s(grid.words),
    )


@kernel
def is_ruled_out(table: GoalTable, position: WorkingPosition) -> bool:
    if table.tree.count == 0:
        return False
    intersect(position.boxes, table.goals, table.boxes)
    set_position(table.position, table.boxes, position.player)
    return find_node(table.tree, table.position) == NO_NODE
