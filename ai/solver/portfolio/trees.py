"""The positions found from one end. They are kept, so that any phase can meet any earlier one."""

from ai.kernels.board.grid import Grid
from ai.kernels.board.tree import new_tree
from ai.kernels.fess.moves import MOST_NODES
from ai.kernels.fess.state import NodeData
from ai.kernels.toolkit import Int32s, Int64s

_NODE_BYTES = 92
"""Besides its boxes: its move, its `NodeData` and its share of the index."""
_WORD_BYTES = 8
_TREES_PER_MEMORY = 6
"""Half is for queues. The rest holds a tree for each end, and one for a search with sinks."""


def most_nodes(grid: Grid, memory: int) -> int:
    tree_bytes = memory // _TREES_PER_MEMORY
    return min(max(tree_bytes // (_NODE_BYTES + _WORD_BYTES * grid.words), 1), MOST_NODES)


class SharedTree:
    def __init__(self, grid: Grid, capacity: int) -> None:
        self.tree = new_tree(grid, capacity)
        self.nodes = NodeData(
            weight=Int32s.unset(capacity),
            cell=Int32s.unset(capacity),
            score=Int64s.unset(capacity),
            record=Int64s.unset(capacity),
            patterns_tried=Int32s.unset(capacity),
            last_phase=Int32s.unset(capacity),
            visits=Int32s.unset(capacity),
            clutter=Int32s.unset(capacity),
            tries=Int32s.unset(capacity),
        )
        self.penalties = Int32s(grid.size)
        self.phases = 0
        self.bests: list[int] = []
        """The best node of each phase, and where relinking got to from it."""

    def note_unvisited(self) -> None:
        """The nodes so far come from no phase."""
        for name in NodeData.fields:
            getattr(self.nodes, name).array[: self.tree.count] = 0

    @property
    def room(self) -> int:
        return self.tree.capacity - self.tree.count
