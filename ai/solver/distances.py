"""Questions about a single box: where it can go, how far that is, and by which pushes."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ai.kernels.board.bitboards import NOWHERE
from ai.kernels.board.grid import ALL_SIDES, OPPOSITE, SIDES
from ai.kernels.board.mode import SearchMode
from ai.kernels.board.position import new_working_position
from ai.kernels.board.routes import NO_PLACEMENT, find_box_routes, new_routes
from ai.kernels.toolkit import Int8s, Int16s, Int32s, Int64s
from ai.solver.geometry import Bits, Geometry, Squares

FAR = 1000
"""The distance to a square that cannot be reached, and the most that any other counts for."""
_NO_SQUARES: Squares = np.array([], np.int64)


class BoxDistances:
    """For use by one thread."""

    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self._grid = geometry.grid
        self._routes = new_routes(new_working_position(self._grid))
        self._no_boxes = Int64s(self._grid.words)
        self._anywhere = Int8s(self._grid.size)
        self._anywhere.array[geometry.floor] = ALL_SIDES

    def mode(
        self,
        targets: Squares,
        *,
        pulls: bool,
        last_player: int = NOWHERE,
        frozen: Squares = _NO_SQUARES,
    ) -> SearchMode:
        """Boxes on the `frozen` targets are as good as walls."""
        distances = self.distances_to(targets, pulls=pulls)
        player = NOWHERE if self._grid.is_huge else last_player
        self._find_routes(
            np.setdiff1d(targets, frozen), not pulls, self.geometry.bits(frozen), player
        )
        alive, ways = self._routes.seen.array.copy(), np.zeros(self._grid.size, np.int8)
        for direction, step in enumerate(self._grid.steps.array):
            side = direction if pulls else direction ^ OPPOSITE
            has_room = np.roll(self._anywhere.array, -2 * step if pulls else step) & 1
            ways |= (np.roll(alive, -step) >> side & has_room) << direction
        alive[frozen], ways[frozen] = ALL_SIDES, 0
        way_squares = [self.geometry.bits(np.flatnonzero(ways >> way & 1)) for way in range(SIDES)]
        return SearchMode(
            pulls=pulls,
            targets=Int64s.of(self.geometry.bits(targets)),
            target_squares=Int32s.of(targets),
            last_player=last_player,
            alive=Int8s.of(alive),
            ways=Int8s.of(ways),
            way_squares=Int64s.of(np.concatenate(way_squares)),
            distance=Int16s.of(distances),
            anywhere=self._anywhere,
        )

    def distances_to(
        self, targets: ArrayLike, *, pulls: bool, obstacles: Bits | None = None
    ) -> NDArray[np.int16]:
        """For each square, the fewest pushes, or pulls, that take a box to one of the targets."""
        placements = self._find_routes(targets, not pulls, obstacles)
        distances = np.full(self._grid.size, FAR, np.int16)
        lengths = np.minimum(self._routes.length.array[:placements], FAR - 1).astype(np.int16)
        np.minimum.at(distances, self._routes.square.array[:placements], lengths)
        return distances

    def distances_by_side(self, goals: ArrayLike, unreachable: int) -> NDArray[np.int32]:
        """For each square, and each side of it for the player, the pushes to the nearest goal."""
        routes, found = self._routes, slice(self._find_routes(goals, True, None))
        squares, lengths = routes.square.array[found], routes.length.array[found]
        distances = np.full((self._grid.size, SIDES), unreachable, np.int32)
        for side in range(SIDES):
            has_side = self._has_side(found, side)
            distances[squares[has_side], side] = lengths[has_side]
        return distances

    def hotspots(self, boxes: Squares, goals: Squares) -> NDArray[np.int16]:
        """For each square, how many boxes' routes to their nearest goals use it.

        A route uses the squares that the box enters, and those that the player pushes from.
        """
        placements = self._find_routes(goals, True, None)
        routes = self._routes
        squares, firsts = np.unique(routes.square.array[:placements], return_index=True)
        hotspots = np.zeros(self._grid.size, np.int16)
        for last in firsts[np.isin(squares, boxes)]:
            used = self._squares_used(last)
            hotspots[used[used != routes.square[last]]] += 1
        return hotspots

    def way_in(self, goal: int, starts: Squares, obstacles: Bits) -> list[int]:
        """The squares that a box and the player need, from the nearest start to the goal."""
        placements = self._find_routes([goal], True, obstacles)
        if not placements:
            return []
        arrivals = np.flatnonzero(np.isin(self._routes.square.array[:placements], starts))
        return [*self._squares_used(arrivals[0] if len(arrivals) else placements - 1).tolist()]

    def _squares_used(self, placement: int) -> Squares:
        """Where the box and the player stand on the way to a placement."""
        route = self._route_to(placement)
        passed, sides = self._routes.square.array[route], self._routes.side.array[route]
        return np.concatenate([passed, passed + self._grid.steps.array[sides]])

    def route(
        self, others: Bits, player: int, origin: int, destination: int, side: int, *, pulls: bool
    ) -> list[int]:
        """The squares that a box passes through, from its origin to its destination."""
        found, routes = slice(self._find_routes([origin], pulls, others, player)), self._routes
        fits = (routes.square.array[found] == destination) & self._has_side(found, side)
        return [origin, *routes.square.array[self._route_to(int(fits.argmax()))].tolist()]

    def _has_side(self, placements: slice, side: int) -> NDArray[np.bool_]:
        """Whether the player can get to that side of the box."""
        arrivals = self._routes.side.array[placements].astype(np.int32)
        return (self._routes.ring.array[placements] >> SIDES * arrivals + side & 1).astype(np.bool_)

    def _route_to(self, placement: int) -> list[int]:
        """The placements after the first."""
        backwards = []
        while (previous := self._routes.previous[placement]) != NO_PLACEMENT:
            backwards.append(placement)
            placement = previous
        return backwards[::-1]

    def _find_routes(
        self, starts: ArrayLike, pulls: bool, obstacles: Bits | None, player: int = NOWHERE
    ) -> int:
        boxes = self._no_boxes if obstacles is None else Int64s.of(obstacles)
        find_box_routes(self._routes, boxes, Int32s.of(starts), player, pulls, self._anywhere)
        return self._routes.count
