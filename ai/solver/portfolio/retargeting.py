"""Front-to-front search: short phases, each between a near pair of nodes of the two trees.

This is Politowski and Pohl's d-node retargeting. As in Voudouris and Tsang's guided local search,
squares on which a pair still differs after its phase gain a penalty, so that later pairs and
phases settle the hard squares first.
"""

from random import Random

import numpy as np

from ai.kernels.board.bitboards import squares_in
from ai.kernels.board.tree import NO_NODE
from ai.kernels.fess.nearest import NearestQuery, nearest_node
from ai.kernels.toolkit import Int32s, Int64s
from ai.solver.geometry import Bits
from ai.solver.portfolio.context import SearchContext
from ai.solver.portfolio.paths import PhaseTree
from ai.solver.portfolio.phases import Phase
from ai.solver.portfolio.strategies import close_gap

SAMPLE = 1000
"""How many random nodes are candidates, besides the best of each phase."""
ODDS_OF_GOING_ON = 0.8
"""From where the last phase got to, if it came closer."""
PHASE_SIZES = (0.5, 1, 2)
PENALTY = 140
PENALTY_DECAY = 0.98
SEEDS = 1 << 20


class Retargeting:
    def __init__(self, context: SearchContext, seed: int) -> None:
        self._context = context
        self._rng, self._sampler = Random(seed), np.random.default_rng(seed)
        self._queries = [self._new_query(pulls=pulls) for pulls in (False, True)]
        self._improved: PhaseTree | None = None

    def next_phase(self, nodes: float) -> Phase | None:
        """None if there is no live node to start from, or none to aim at."""
        rng, pulls = self._rng, self._rng.choice((False, True))
        start, self._improved = self._improved, None
        if start is None or rng.random() > ODDS_OF_GOING_ON:
            start = self._nearest(self._any_node(pulls=not pulls))
        elif start.pulls != pulls:
            start = self._nearest(start)
        target = self._nearest(start) if start else None
        if not (start and target):
            return None
        for end in (start, target):
            self._context.trees[end.pulls].nodes.tries[end.best] += 1
        return Phase(
            config=close_gap(rng, pulls=pulls),
            nodes=int(nodes * rng.choice(PHASE_SIZES)),
            seed=rng.randrange(SEEDS),
            previous=target,
            first_node=start.best,
        )

    def learn(self, phase: Phase, reached: PhaseTree) -> None:
        """Make what the phase failed at cost more."""
        if phase.previous is None or reached.best == NO_NODE:
            return
        start, subgoal = phase.first_node, phase.previous.best_boxes
        trees, boxes = self._context.trees, reached.best_boxes
        if _gap(boxes, subgoal) >= _gap(reached.boxes(start), subgoal):
            tries = trees[reached.pulls].nodes.tries
            tries[reached.best] = max(tries[reached.best], tries[start])
        else:
            self._improved = reached
        differing = boxes ^ subgoal
        for pulls, own in ((reached.pulls, boxes), (not reached.pulls, subgoal)):
            penalties = trees[pulls].penalties.array
            penalties[:] = penalties * PENALTY_DECAY
            penalties[squares_in(own & differing)] += PENALTY

    def _any_node(self, *, pulls: bool) -> PhaseTree | None:
        tree = self._context.trees[pulls].tree
        return PhaseTree(tree, self._rng.randrange(tree.count), pulls) if tree.count else None

    def _nearest(self, other: PhaseTree | None) -> PhaseTree | None:
        """The node of the opposite tree that is nearest to this one's best."""
        if other is None or not (shared := self._context.trees[not other.pulls]).tree.count:
            return None
        sample = self._sampler.integers(shared.tree.count, size=SAMPLE)
        candidates = Int32s.of(np.concatenate([shared.bests[-SAMPLE:], sample]))
        pulls, seed = not other.pulls, self._rng.randrange(SEEDS) * SEEDS
        node = nearest_node(self._queries[pulls], Int64s.of(other.best_boxes), candidates, seed)
        return None if node == NO_NODE else PhaseTree(shared.tree, node, pulls)

    def _new_query(self, *, pulls: bool) -> NearestQuery:
        own, other = self._context.trees[pulls], self._context.trees[not pulls]
        return NearestQuery(
            tree=own.tree,
            nodes=own.nodes,
            penalties=own.penalties,
            subgoal_penalties=other.penalties,
        )


def _gap(boxes: Bits, subgoal: Bits) -> int:
    return int(np.bitwise_count(boxes & ~subgoal).sum())
