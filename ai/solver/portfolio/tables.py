"""What one thread knows about a board, from one position to the next."""

import numpy as np
from numpy.typing import NDArray

from ai.kernels.board.position import new_working_position
from ai.kernels.board.routes import new_routes
from ai.kernels.deadlocks.detector import new_detector
from ai.kernels.fess.state import new_expansion
from ai.solver.distances import BoxDistances
from ai.solver.geometry import Geometry, Squares


class ThreadTables:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self.box_distances = BoxDistances(geometry)
        self.detector = new_detector(
            geometry.grid, self.box_distances.mode(geometry.goals, pulls=False)
        )
        self.routes = new_routes(new_working_position(geometry.grid))
        self.expansion = new_expansion(geometry.grid)
        """Working space. A step of the search leaves nothing in these that the next one needs."""
        self._distances: dict[tuple[int, bool], NDArray[np.int16]] = {}

    def distance_table(self, targets: Squares, *, pulls: bool) -> NDArray[np.int32]:
        """A row for each square and a column for each target."""
        columns = [self._distances_to(target, pulls) for target in targets.tolist()]
        return np.array(columns).reshape(-1, self.geometry.grid.size).T.astype(np.int32, order="C")

    def _distances_to(self, target: int, pulls: bool) -> NDArray[np.int16]:
        if (target, pulls) not in self._distances:
            self._distances[target, pulls] = self.box_distances.distances_to([target], pulls=pulls)
        return self._distances[target, pulls]
