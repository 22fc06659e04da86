"""No deadlock test calls a solvable position dead, and each finds some dead one."""

import random
from collections import Counter

import pytest

from ai.kernels.board.bitboards import is_subset, squares_in
from ai.kernels.board.grid import OPPOSITE
from ai.kernels.board.position import (
    WorkingPosition,
    find_reach,
    new_working_position,
    set_position,
)
from ai.kernels.deadlocks.bipartite import choose_map, is_bipartite_deadlock
from ai.kernels.deadlocks.detector import Detector, boxes_to_move
from ai.kernels.deadlocks.freeze import find_frozen
from ai.kernels.deadlocks.patterns import completes_pattern, fits_pattern_since
from ai.kernels.deadlocks.subsets import is_corral_deadlock, is_local_deadlock
from ai.kernels.toolkit import Int64s, kernel
from ai.solver import solve
from ai.solver.geometry import Geometry
from ai.solver.portfolio.context import SearchContext
from ai.solver.portfolio.tables import ThreadTables
from levels import read_pack
from levels.board import DIRECTIONS, Position
from levels.packs import bundled_packs
from levels.routes import push_offsets, pushes_in
from levels.rules import replay
from tests.support import (
    SHARED_DATA,
    needs_shared,
    normalised,
    push_graph,
    random_level,
    solvable_positions,
)

TESTS = ("dead square", "freeze", "bipartite", "pattern", "corral", "neighbours")


@kernel
def run_tests(detector: Detector, working: WorkingPosition, boxes: Int64s, player: int) -> int:
    mode, subsets = detector.mode, detector.subsets
    set_position(working, boxes, player)
    find_reach(working)
    find_frozen(mode, working.grid, working.boxes, detector.frozen)
    choose_map(detector.bipartite, mode, detector.frozen)
    failed = (not is_subset(detector.frozen, mode.targets)) << 1
    failed |= is_bipartite_deadlock(detector.bipartite, mode, working) << 2
    failed |= fits_pattern_since(detector.patterns, mode, working, 0) << 3
    for box in range(working.count):
        square = working.squares[box]
        failed |= mode.alive[square] == 0
        failed |= completes_pattern(detector.patterns, mode, working, square) << 3
        failed |= is_corral_deadlock(subsets, working, square) << 4
        failed |= is_local_deadlock(subsets, working, square) << 5
    boxes_to_move(detector, working, True)
    return failed


class Detection:
    def __init__(self, level, pulls, start=None):
        self.geometry = Geometry(level.board)
        self.detector = SearchContext(
            ThreadTables(self.geometry), start or level.start, known=None
        ).detector(pulls=pulls)
        self.working = new_working_position(self.geometry.grid)

    def failed_tests(self, position):
        player, *boxes = self.geometry.on_grid([position.player, *position.boxes])
        failed = run_tests(
            self.detector, self.working, Int64s.of(self.geometry.bits(boxes)), player
        )
        return [name for bit, name in enumerate(TESTS) if failed >> bit & 1]

    def movable(self, position):
        return self._boxes_among(self.detector.corrals.movable, position)

    def frozen(self, position):
        return self._boxes_among(self.detector.frozen, position)

    def _boxes_among(self, squares, position):
        self.failed_tests(position)
        return position.boxes & set(map(self.geometry.on_board, squares_in(squares.array)))


def small_levels(spare_goals):
    for seed in range(24):
        level = random_level(seed, side=5, boxes=3 + seed % 2, spare_goals=spare_goals, walls=0.18)
        yield level, push_graph(level.board, level.start)


@pytest.mark.parametrize("spare_goals", [0, 1])
def test_pushing_against_exhaustive_search(spare_goals):
    proofs = Counter()
    for level, graph in small_levels(spare_goals):
        detection, solvable = Detection(level, pulls=False), solvable_positions(level.board, graph)
        for position in sorted(graph, key=solvable.__contains__):  # Learn every pattern first.
            failed = detection.failed_tests(position)
            assert not (failed and position in solvable), (level.rows, position, failed)
            proofs.update(failed)
    assert set(proofs) == set(TESTS)


def reached_without_moving_a_frozen_box(level, graph):
    """A push that moves one loses, so pulling need not allow for it."""
    frozen = Detection(level, pulls=False).frozen(level.start)
    reached = [normalised(level.board, level.start)]
    seen = set(reached)
    for position in reached:
        children = {child for child in graph[position] if frozen <= child.boxes} - seen
        seen |= children
        reached += children
    return reached


def test_pulling_against_exhaustive_search():
    proofs, chance = Counter(), random.Random(0)
    for level, graph in small_levels(0):
        detection, floor = Detection(level, pulls=True), sorted(level.board.floor)
        for _ in range(300):
            player, *boxes = chance.sample(floor, len(level.start.boxes) + 1)
            position = normalised(level.board, Position(player, frozenset(boxes)))
            if position not in graph:
                proofs.update(detection.failed_tests(position))
        needed = reached_without_moving_a_frozen_box(level, graph)
        assert not any(map(detection.failed_tests, needed)), level.rows
    assert set(proofs) == set(TESTS)


@pytest.mark.parametrize("spare_goals", [0, 1])
def test_corral_pruning_loses_no_solution(spare_goals):
    pruned = 0
    for level, graph in small_levels(spare_goals):
        detection, solvable = Detection(level, pulls=False), solvable_positions(level.board, graph)
        kept = {}
        for position in solvable:
            movable = detection.movable(position)
            children = [child for child in graph[position] if child in solvable]
            kept[position] = [each for each in children if position.boxes - each.boxes <= movable]
            pruned += len(children) - len(kept[position])
        assert solvable_positions(level.board, kept) == solvable, level.rows
    assert pruned


def check_along(level, solution):
    detections, position = [Detection(level, pulls) for pulls in (False, True)], level.start
    for box, direction in pushes_in(level.board, level.start, solution):
        position = Position(box, position.boxes ^ {box, box + level.board.steps[direction]})
        assert not any(detection.failed_tests(position) for detection in detections), level.title
        assert detections[0].movable(position)
    for offset in push_offsets(solution)[::10]:
        start = replay(level.board, level.start, solution[:offset]).position
        check_pulls_can_undo(level, start, solution[offset:])


def check_pulls_can_undo(level, start, solution):
    """Though the boxes that are frozen at `start` count as walls."""
    board, pulling = level.board, Detection(level, pulls=True, start=start)
    for box, way in pushes_in(board, start, solution):
        [arrival] = pulling.geometry.on_grid([box + board.steps[way]])
        ways = pulling.detector.mode.ways[arrival]
        assert ways >> (DIRECTIONS.index(way) ^ OPPOSITE) & 1, level.title


def test_along_the_bundled_solutions():
    for pack in bundled_packs():
        for level in pack.levels:
            check_along(level, level.solutions[0])


@needs_shared
def test_along_solutions_of_classic_levels():
    for level in read_pack(SHARED_DATA / "suites" / "xsokoban.xsb").levels[:15]:
        check_along(level, solve(level, 120).solution)
