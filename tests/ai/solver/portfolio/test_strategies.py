"""Each strategy alone. In the portfolio, the first would hide the faults of the others."""

from random import Random

import pytest

from ai.results import Status
from ai.solver import Solver
from ai.solver.portfolio import context, strategies
from ai.solver.portfolio.schedule import ROUND, Attempt, RetargetingAttempt
from ai.steps import finish
from levels.packs import bundled_packs
from levels.routes import moves_for
from levels.rules import replay
from tests.support import push_graph, random_level, solvable_positions
from tools.fingerprint import RECORDED, fingerprint

STRATEGIES = [
    *dict.fromkeys(ROUND),
    strategies.bidirectional,
    strategies.exhaust,
    strategies.push_to_nearest_goal,
]


def conclusion_of(board, position, strategy, budget, seed):
    return finish(Solver(board).runner(position).run(Attempt(strategy, budget, seed)))


def retargeted(board, position, seed):
    """Both trees begin too small to meet, unless the level is tiny."""
    runner = Solver(board).runner(position)
    opening = Attempt(strategies.open_up_backward(Random(seed)), 0, seed)
    return finish(runner.run(opening)), finish(runner.run(RetargetingAttempt(20, 30, seed)))


def wins(board, position, conclusion):
    return replay(board, position, moves_for(board, position, conclusion.pushes)).won


@pytest.fixture(scope="module")
def cases():
    found = []
    for seed in range(30):
        level = random_level(seed, side=5, boxes=3, spare_goals=seed % 3 == 0)
        graph = push_graph(level.board, level.start)
        solvable = solvable_positions(level.board, graph)
        for position in Random(seed).sample(list(graph), min(len(graph), 4)):
            found.append((level.board, position, any(map(solvable.__contains__, graph[position]))))
    return found


@pytest.mark.parametrize("draw_strategy", STRATEGIES)
def test_with_room_enough_a_strategy_finds_the_truth(draw_strategy, cases):
    for seed, (board, position, is_solvable) in enumerate(cases):
        conclusion = conclusion_of(board, position, draw_strategy(Random(seed)), 30_000, seed)
        if is_solvable:
            assert wins(board, position, conclusion)
        else:
            assert conclusion.status is Status.UNSOLVABLE


@pytest.mark.parametrize("draw_strategy", STRATEGIES)
def test_on_a_small_budget_phases_join_up_or_claim_nothing(draw_strategy):
    levels = [level for pack in bundled_packs() for level in pack.levels][::2]
    conclusions = [
        (level, conclusion_of(level.board, level.start, draw_strategy(Random(seed)), 60, seed))
        for seed, level in enumerate(levels)
    ]
    assert all(
        wins(level.board, level.start, conclusion)
        for level, conclusion in conclusions
        if conclusion
    )
    assert {conclusion is None for _, conclusion in conclusions} == {True, False}


def test_retargeting_joins_the_trees_or_claims_nothing():
    levels = [level for pack in bundled_packs() for level in pack.levels][::2]
    ends = [(level, *retargeted(level.board, level.start, 0)) for level in levels]
    joined = [(level, later) for level, first, later in ends if later and not first]
    assert len(joined) > 10
    assert all(wins(level.board, level.start, conclusion) for level, conclusion in joined)


def test_retargeting_a_dead_position_finds_no_solution_and_no_proof(cases):
    dead = [(board, position) for board, position, is_solvable in cases if not is_solvable]
    assert dead
    assert not any(retargeted(*case, seed)[1] for seed, case in enumerate(dead))


def test_phases_that_share_trees_still_find_the_truth(cases):
    for seed, (board, position, is_solvable) in enumerate(cases):
        runner, rng = Solver(board).runner(position), Random(seed)
        attempts = [Attempt(draw(rng), 0, seed) for draw in STRATEGIES]
        attempts += [RetargetingAttempt(3, 8, seed), Attempt(ROUND[-1](rng), 30_000, seed)]
        conclusion = next(filter(None, (finish(runner.run(each)) for each in attempts)))
        assert (conclusion.status is Status.SOLVED) == is_solvable
        assert not is_solvable or wins(board, position, conclusion)


def test_a_full_tree_starts_again_with_the_known_solutions(monkeypatch):
    monkeypatch.setattr(context, "FIRST_CAPACITY", 1)
    level = bundled_packs()[-1].levels[-1]
    solver = Solver(level.board)
    solver.remember(level.start, level.solutions[0])
    runner, strategy = solver.runner(level.start), strategies.look_around(Random(0))
    assert finish(runner.run(Attempt(strategy, 0, 0))) is None
    assert finish(runner.run(Attempt(strategy, 5000, 0))).status is Status.SOLVED


def test_retargeting_goes_on_safely_when_the_trees_fill_up(monkeypatch):
    monkeypatch.setattr(context, "FIRST_CAPACITY", 1)
    level = bundled_packs()[-1].levels[-1]
    assert retargeted(level.board, level.start, 0) == (None, None)


def test_a_remembered_solution_is_rejoined_at_once():
    level = bundled_packs()[-1].levels[-1]
    solver = Solver(level.board)
    solver.remember(level.start, level.solutions[0])
    result = solver.search(level.start).advance(120)
    assert (result.expanded, result.pushes) == (0, level.par.pushes)


def test_the_search_has_not_changed_unnoticed():
    assert fingerprint() == RECORDED
