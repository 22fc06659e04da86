"""Relevance cuts and path relinking, which help a search from one position to another."""

from dataclasses import replace
from random import Random

from ai.kernels.board.tree import NO_NODE
from ai.kernels.fess.loop import advance
from ai.kernels.fess.relinking import relink
from ai.solver import Solver
from ai.solver.portfolio.context import SearchContext
from ai.solver.portfolio.paths import PhaseTree
from ai.solver.portfolio.phases import Phase, new_search
from ai.solver.portfolio.strategies import close_gap
from levels.board import Position
from levels.routes import moves_for
from levels.rules import replay
from tests.support import level_of

NODES, MEMORY = 200, 1 << 26

# Each box has a row to itself. In `DETOUR` the upper one has been pushed back.
ROWS = level_of("#########|#   $ . #|# ##### #|# ##### #|# ##### #|#@ $  . #|#########")
SOLUTION = "rRRRlllluuuurrRR"
DETOUR = Position(ROWS.start.player, frozenset({ROWS.board.square(1, 2), ROWS.board.square(5, 3)}))


def phase_towards_the_start(nodes, relevance_radius=0):
    """The search, its context, and the first position of the known solution as a node."""
    solver = Solver(ROWS.board)
    solver.remember(ROWS.start, SOLUTION)
    context = SearchContext(solver.tables(0), DETOUR, solver.known_solutions)
    context.make_room(NODES, NODES)
    pulled = context.trees[True].tree
    guide = PhaseTree(pulled, pulled.count - 1, True)
    config = replace(close_gap(Random(0), pulls=False), relevance_radius=relevance_radius)
    search = new_search(context, Phase(config, nodes, 0, guide), MEMORY)
    return search, context, guide.best


def test_a_relevance_cut_offers_no_move_of_a_distant_box():
    def moves_at_the_root(radius):
        search, _, _ = phase_towards_the_start(NODES, radius)
        advance(search, 1)
        return search.generated

    assert 0 < moves_at_the_root(2) < moves_at_the_root(0)


def test_relinking_finishes_from_a_node_that_no_search_has_gone_on_from():
    search, context, guide = phase_towards_the_start(1)
    advance(search, NODES)
    assert search.tree.count == 1
    assert relink(search, guide)
    own = PhaseTree(search.tree, NO_NODE, False).pushes(context.box_distances, search.last)
    rest = PhaseTree(search.opposite, NO_NODE, True).pushes(context.box_distances, search.met)
    assert replay(ROWS.board, DETOUR, moves_for(ROWS.board, DETOUR, [*own, *rest])).won
