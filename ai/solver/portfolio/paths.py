"""Reading the way to a node out of a search's tree."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ai.kernels.board.tree import NO_NODE, SearchTree
from ai.kernels.fess.moves import ONE_SQUARE, unpack_move
from ai.solver.distances import BoxDistances
from ai.solver.geometry import Bits
from levels.board import DIRECTIONS
from levels.routes import Push


@dataclass(frozen=True)
class PhaseTree:
    """What is left of a search when its queues are gone."""

    tree: SearchTree
    best: int
    pulls: bool

    @property
    def best_boxes(self) -> Bits:
        return self.boxes(self.best)

    def boxes(self, nodes: int | list[int]) -> Bits:
        rows: Bits = self.tree.boxes.array.reshape(-1, self.tree.words)[nodes].astype(np.uint64)
        return rows

    def back_from(self, node: int) -> list[int]:
        """The node and its ancestors."""
        nodes: list[int] = []
        while node != NO_NODE:
            nodes.append(node)
            node = unpack_move(self.tree.move[node])[0]
        return nodes

    def pushes(self, box_distances: BoxDistances, node: int) -> list[Push]:
        """From the start to the node, or for a search that pulls, from the node to the goals."""
        routes = [self._route(box_distances, each) for each in self.back_from(node)[:-1]]
        forwards = [route[::-1] for route in routes] if self.pulls else routes[::-1]
        geometry = box_distances.geometry
        directions = dict(zip(geometry.grid.steps.array.tolist(), DIRECTIONS, strict=True))
        return [
            Push(geometry.on_board(square), directions[ahead - square])
            for route in forwards
            for square, ahead in pairwise(route)
        ]

    def _route(self, box_distances: BoxDistances, node: int) -> list[int]:
        parent, origin, destination, side = unpack_move(self.tree.move[node])
        if self.tree.move[node] & ONE_SQUARE:
            return [origin, destination]
        others = self.boxes(parent) & ~box_distances.geometry.bits(np.array([origin]))
        player = self.tree.player[parent]
        return box_distances.route(others, player, origin, destination, side, pulls=self.pulls)
