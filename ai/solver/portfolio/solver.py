"""Finding a solution, any solution, from any position of a board."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event
from time import perf_counter

from ai.results import Result, Status
from ai.solver.geometry import Geometry
from ai.solver.memory import MEGABYTE, table_bytes
from ai.solver.portfolio.context import SearchContext
from ai.solver.portfolio.known_solutions import KnownSolutions
from ai.solver.portfolio.runner import Conclusion, Runner, Slices
from ai.solver.portfolio.schedule import Schedule
from ai.solver.portfolio.tables import ThreadTables
from ai.solver.portfolio.trees import most_nodes
from levels import Level
from levels.board import Board, Position
from levels.routes import moves_for
from levels.rules import replay

THREAD_BYTES = 128 * MEGABYTE
"""The least memory that is worth a thread, which has deadlock tables of its own."""
SOLO_SECONDS = 0.05
"""Most searches end sooner than more threads could be set up."""


class Solver:
    """Keeps what it learns about a board. Advance one of its searches at a time."""

    def __init__(self, board: Board, threads: int = 1, memory_mb: int | None = None) -> None:
        self.geometry = Geometry(board)
        self.known_solutions = KnownSolutions(self.geometry)
        memory = table_bytes(memory_mb)
        most_threads = 1 if self.geometry.grid.is_huge else max(memory // THREAD_BYTES, 1)
        self.threads = min(threads, most_threads)
        self.memory_per_thread = memory // self.threads
        self._tables: dict[int, ThreadTables] = {}

    def tables(self, thread: int) -> ThreadTables:
        if thread not in self._tables:
            self._tables[thread] = ThreadTables(self.geometry)
        return self._tables[thread]

    def runner(self, position: Position, thread: int = 0) -> Runner:
        context = SearchContext(self.tables(thread), position, self.known_solutions)
        return Runner(context, self.memory_per_thread)

    def search(self, position: Position) -> "SolutionSearch":
        return SolutionSearch(self, position)

    def remember(self, position: Position, moves: str) -> None:
        """Let later searches finish by joining this solution."""
        self.known_solutions.add(position, moves)


class SolutionSearch:
    def __init__(self, solver: Solver, position: Position) -> None:
        self._geometry, self._position = solver.geometry, position
        self._runners: list[Runner] = []
        self._threads = [
            _work(solver, thread, position, self._runners) for thread in range(solver.threads)
        ]
        self._conclusions: list[Conclusion] = []
        self._result: Result | None = None
        self.seconds = 0.0

    @property
    def expanded(self) -> int:
        return sum(runner.expanded for runner in self._runners)

    @property
    def generated(self) -> int:
        return sum(runner.generated for runner in self._runners)

    @property
    def best_position(self) -> Position:
        bests = [runner.best for runner in self._runners if runner.best]
        if not bests:
            return self._position
        best = max(bests, key=lambda best: best.packed)
        return self._geometry.position(best.boxes, best.player)

    def advance(self, seconds: float) -> Result | None:
        """Search for about that long. None means that there is no answer yet."""
        if self._result is None:
            began = perf_counter()
            solo = min(seconds, SOLO_SECONDS - self.seconds)
            if solo >= 0:
                self._run_thread(self._threads[0], began + solo, Event())
            if solo < seconds and not self._conclusion():
                self._run_threads(began + seconds)
            conclusion = self._conclusion()
            solution = (
                self._moves(conclusion)
                if conclusion and conclusion.status is Status.SOLVED
                else None
            )
            self.seconds += perf_counter() - began
            if conclusion:
                self._result = self.result(conclusion.status, solution)
                self._threads.clear()
        return self._result

    def result(self, status: Status, solution: str | None = None) -> Result:
        return Result(
            status=status,
            solution=solution,
            seconds=self.seconds,
            expanded=self.expanded,
            generated=self.generated,
        )

    def _run_threads(self, deadline: float) -> None:
        stop, (first, *others) = Event(), self._threads
        with ThreadPoolExecutor(max(len(others), 1)) as pool:
            running = [pool.submit(self._run_thread, slices, deadline, stop) for slices in others]
            try:
                self._run_thread(first, deadline, stop)
                for slices in running:
                    slices.result()
            finally:
                stop.set()

    def _run_thread(self, slices: Slices, deadline: float, stop: Event) -> None:
        try:
            for conclusion in slices:
                if conclusion:
                    self._conclusions.append(conclusion)
                    stop.set()
                if stop.is_set() or perf_counter() >= deadline:
                    return
        except Exception:
            stop.set()
            raise
        self._threads.remove(slices)

    def _conclusion(self) -> Conclusion | None:
        if self._conclusions:
            return self._conclusions[0]
        return None if self._threads else Conclusion(Status.MEMORY)

    def _moves(self, conclusion: Conclusion) -> str:
        board = self._geometry.board
        moves = moves_for(board, self._position, conclusion.pushes)
        if not replay(board, self._position, moves).won:
            raise AssertionError("the solver's moves do not win")
        return moves


def _work(solver: Solver, thread: int, position: Position, runners: list[Runner]) -> Slices:
    """Nothing is set up until the first slice."""
    runner = solver.runner(position, thread)
    runners.append(runner)
    grid, boxes = solver.geometry.grid, len(position.boxes)
    schedule = Schedule(most_nodes(grid, solver.memory_per_thread), thread)
    has_solution = solver.known_solutions.has_any(boxes)
    for attempt in schedule.attempts(grid, boxes, has_solution=has_solution):
        yield (yield from runner.run(attempt))


def solve(
    level: Level, seconds: float = 60, threads: int = 1, memory_mb: int | None = None
) -> Result:
    """The first solution found, unpolished."""
    if level.problem:
        return Result(status=Status.INVALID)
    began = perf_counter()
    search = Solver(level.board, threads, memory_mb).search(level.start)
    search.seconds = perf_counter() - began
    return search.advance(seconds - search.seconds) or search.result(Status.TIMEOUT)
