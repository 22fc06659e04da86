"""One position to solve, and the tables that every search of it shares."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ai.kernels.board.bitboards import squares_in
from ai.kernels.board.grid import flood
from ai.kernels.deadlocks.detector import Detector, new_detector
from ai.kernels.deadlocks.freeze import find_frozen
from ai.kernels.deadlocks.goal_table import new_goal_table
from ai.kernels.fess.features import (
    FIRST_STATIC,
    HOTSPOTS,
    NEARNESS,
    PENALTY,
    STATIC_FEATURES,
    UNMOVED,
)
from ai.kernels.toolkit import Int64s
from ai.solver.distances import FAR
from ai.solver.geometry import Bits, Squares
from ai.solver.portfolio.config import SearchConfig, Sinks
from ai.solver.portfolio.known_solutions import KnownSolutions
from ai.solver.portfolio.plans import main_basin
from ai.solver.portfolio.tables import ThreadTables
from ai.solver.portfolio.trees import SharedTree
from levels.board import Position

MOST_ROOTS = 256
FIRST_CAPACITY = 1 << 16
CAPACITY_GROWTH = 3


class SearchContext:
    def __init__(self, tables: ThreadTables, start: Position, known: KnownSolutions) -> None:
        self.tables, self._known = tables, known
        self.geometry, self.box_distances = tables.geometry, tables.box_distances
        self.boxes = self.geometry.on_grid(sorted(start.boxes))
        self.loose_boxes = np.setdiff1d(self.boxes, self.geometry.goals)
        self.has_spare_goals = len(self.boxes) < len(self.geometry.goals)
        self.player = int(self.geometry.on_grid([start.player])[0])
        self.goal_table = new_goal_table(self.geometry.grid, Int64s.of(self.geometry.goal_bits))
        self.trees: tuple[SharedTree, ...] = ()
        """Of the pushes, and of the pulls."""

    def make_room(self, nodes: int, most_nodes: int) -> None:
        """When a tree is full, both start again, larger. That also ends a run of bad luck."""
        if self.trees and all(shared.room >= nodes for shared in self.trees):
            return
        grown = CAPACITY_GROWTH * self.trees[0].tree.capacity if self.trees else FIRST_CAPACITY
        capacity, self.trees = min(max(grown, nodes), most_nodes), ()
        self.trees = tuple(SharedTree(self.geometry.grid, capacity) for _ in (False, True))
        self._known.store(self.trees[True], len(self.boxes), self.tables.routes.position)

    def detector(self, *, pulls: bool) -> Detector:
        return self._pull_detector if pulls else self.tables.detector

    @cached_property
    def _pull_detector(self) -> Detector:
        """No solution moves a box that is frozen at the start, so no pull does either."""
        grid, boxes = self.geometry.grid, Int64s.of(self.geometry.bits(self.boxes))
        frozen = Int64s(grid.words)
        find_frozen(self.tables.detector.mode, grid, boxes, frozen)
        mode = self.box_distances.mode(
            self.boxes, pulls=True, last_player=self.player, frozen=squares_in(frozen.array)
        )
        return new_detector(grid, mode)

    def roots(self, seed: int, *, pulls: bool) -> tuple[Bits, list[int]]:
        """The boxes that a search starts with, and each place for the player."""
        if not pulls:
            return self.geometry.bits(self.boxes), [self.player]
        boxes = self.geometry.bits(self._choose_goals(seed))
        grid, players = self.geometry.grid, list[int]()
        unvisited, region = self.geometry.floor_bits & ~boxes, Int64s(grid.words)
        while unvisited.any() and len(players) < MOST_ROOTS:
            players.append(int(squares_in(unvisited)[0]))
            flood(grid, Int64s.of(boxes), players[-1], region)
            unvisited &= ~region.array.view(np.uint64)
        return boxes, players

    def _choose_goals(self, seed: int) -> Squares:
        """With goals to spare, a backward search starts from a guess at which get filled."""
        goals = self.geometry.goals
        if not self.has_spare_goals:
            return goals
        rng = np.random.default_rng(seed)
        distances = self.tables.distance_table(goals, pulls=False)[self.boxes]
        costs, chosen = distances * rng.uniform(1, 2, len(goals)), []
        for box in rng.permutation(len(self.boxes)):
            chosen.append(int(costs[box].argmin()))
            costs[:, chosen[-1]] = np.inf
        return goals[chosen]

    def sinks(self, kind: Sinks) -> Squares:
        if kind is Sinks.NONE:
            return np.array([], np.int64)
        return self.loose_boxes if kind is Sinks.EACH_START else self._main_basin

    @cached_property
    def _main_basin(self) -> Squares:
        return main_basin(self.box_distances, self.loose_boxes)

    def static_features(self, subgoal: Bits, config: SearchConfig) -> NDArray[np.int16]:
        """A row for each square."""
        static_features = np.zeros((self.geometry.grid.size, STATIC_FEATURES), np.int16)
        pulls, squares = config.pulls, squares_in(subgoal)
        static_features[:, NEARNESS - FIRST_STATIC] = self._nearness
        if config.weights.get(HOTSPOTS):
            static_features[:, HOTSPOTS - FIRST_STATIC] = self._hotspots
        static_features[self.geometry.goals, UNMOVED - FIRST_STATIC] = 1 if pulls else -1
        penalties = static_features[:, PENALTY - FIRST_STATIC]
        penalties[:] = self.trees[pulls].penalties.array
        penalties[squares] = -self.trees[not pulls].penalties.array[squares]
        return static_features

    @cached_property
    def _nearness(self) -> NDArray[np.int16]:
        distances = self.tables.detector.mode.distance.array
        return np.where(distances < FAR, -distances, 0)

    @cached_property
    def _hotspots(self) -> NDArray[np.int16]:
        return self.box_distances.hotspots(self.boxes, self.geometry.goals)
