"""Relevance cuts, after Junghanns and Schaeffer: boxes far from the trouble stay where they are.

Without them, a search between two positions tries distant rooms in every combination. They can
cut off the only way, so a search that uses them proves nothing by running out of moves.
"""

from ai.kernels.board.bitboards import copy, intersect
from ai.kernels.board.grid import widen
from ai.kernels.fess.state import SearchState
from ai.kernels.toolkit import Int64s, kernel


@kernel
def keep_relevant(search: SearchState, movable: Int64s) -> None:
    """Keep the boxes that are near a square on which the position and the subgoal differ."""
    position, near = search.position, search.expansion.relevant
    for word in range(position.grid.words):
        near[word] = position.boxes[word] ^ search.evaluator.homes[word]
    for _ in range(search.config.relevance_radius):
        widen(position.grid, near, position.scratch)
        copy(position.scratch, near)
    intersect(movable, near, movable)
