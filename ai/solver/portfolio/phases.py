"""Setting up one phase: a config, a budget and a seed become the kernel's state."""

import sys
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ai.kernels.board.assignment import new_assignment
from ai.kernels.board.bitboards import squares_in
from ai.kernels.board.grid import SIDES
from ai.kernels.board.queues import ENTRY_BYTES, new_queues
from ai.kernels.board.tree import NO_NODE, new_tree
from ai.kernels.fess.cells import MOST_CELLS, new_cells
from ai.kernels.fess.features import DISTANCE, FEATURES, STUCK, FeatureEvaluator
from ai.kernels.fess.novelty import new_novelty
from ai.kernels.fess.state import KernelConfig, SearchState
from ai.kernels.toolkit import Int16s, Int32s, Int64s
from ai.solver.geometry import Bits
from ai.solver.portfolio.config import SearchConfig, Sinks, Subgoal
from ai.solver.portfolio.context import SearchContext
from ai.solver.portfolio.paths import PhaseTree
from ai.solver.portfolio.plans import (
    filling_order,
    from_most_parked,
    loose_plan,
    strict_plan,
    without_detours,
)
from ai.solver.portfolio.trees import SharedTree

_NO_ROOTS: tuple[Bits, list[int]] = np.zeros(0, np.uint64), []
_SEED_SHIFT = 32
"""Noise comes from the seed plus a placement's number, so seeds are kept this many bits apart."""


class Phase(NamedTuple):
    config: SearchConfig
    nodes: int
    seed: int
    previous: PhaseTree | None = None
    """From the other end. Its best node gives the subgoal."""
    first_node: int = NO_NODE
    """To begin with, in place of the roots."""

    @property
    def has_roots(self) -> bool:
        return self.first_node == NO_NODE


def new_search(context: SearchContext, phase: Phase, memory: int) -> SearchState:
    grid, config, tables = context.geometry.grid, phase.config, context.tables
    boxes, players = context.roots(phase.seed, pulls=config.pulls) if phase.has_roots else _NO_ROOTS
    if config.sinks is Sinks.NONE:
        shared, opposite = context.trees[config.pulls], context.trees[not config.pulls].tree
    else:  # Its positions lack boxes, so they are of no use to other phases.
        shared, opposite = SharedTree(grid, phase.nodes), new_tree(grid, 1)
    shared.phases += 1
    nodes = min(phase.nodes, shared.room)
    entries = (nodes + SIDES * grid.floor_count) * (len(context.boxes) * config.first_batch + SIDES)
    return SearchState(
        config=_kernel_config(context, phase, nodes),
        position=tables.routes.position,
        routes=tables.routes,
        detector=context.detector(pulls=config.pulls),
        goal_table=context.goal_table,
        evaluator=_evaluator(context, config, phase.previous),
        expansion=tables.expansion,
        tree=shared.tree,
        nodes=shared.nodes,
        phase=shared.phases,
        visited=Int32s.unset(nodes),
        cells=new_cells(),
        novelty=new_novelty(),
        queues=new_queues(MOST_CELLS, min(entries, memory // 2 // ENTRY_BYTES)),
        opposite=opposite,
        first_boxes=Int64s.of(boxes),
        first_players=Int32s.of(players),
        first_node=phase.first_node,
    )


def _kernel_config(context: SearchContext, phase: Phase, nodes: int) -> KernelConfig:
    config = phase.config
    return KernelConfig(
        weights=Int64s.of([config.weights.get(feature, 0) for feature in range(FEATURES)]),
        axes=_mask(config.axes),
        advisors=_mask(config.advisors),
        weight_cost=config.weight_cost,
        batch_weight=config.batch_weight,
        first_batch=config.first_batch,
        longest_move=config.longest_move,
        best_every=config.best_every,
        inherits_cell=config.inherits_cell,
        prunes_corrals=config.prunes_corrals,
        tests_neighbours=config.tests_neighbours,
        noise=config.noise - 1,
        seed=phase.seed << _SEED_SHIFT,
        sinks=Int64s.of(context.geometry.bits(context.sinks(config.sinks))),
        sinks_fill=config.sinks is Sinks.EACH_START,
        relevance_radius=config.relevance_radius,
        staleness_cost=config.staleness_cost,
        revisit_cost=config.revisit_cost,
        budget=nodes,
        patience=int(nodes * config.patience),
        backlog=int(nodes * config.backlog) if config.backlog else sys.maxsize,
    )


def _mask(members: Iterable[int]) -> int:
    return sum(1 << member for member in set(members))


def _evaluator(
    context: SearchContext, config: SearchConfig, previous: PhaseTree | None
) -> FeatureEvaluator:
    stages = _stages(context, config, previous)
    targets = squares_in(stages[0]) if DISTANCE in config.weights else np.array([], np.int64)
    distances = context.tables.distance_table(targets, pulls=config.pulls)
    if config.subgoal is Subgoal.LOOSE and len(stages) > 1:
        plan = loose_plan(context.box_distances, stages, context.loose_boxes)
    else:
        plan = strict_plan(context.box_distances, stages, config.horizon)
    mode = context.detector(pulls=config.pulls).mode
    return FeatureEvaluator(
        mode=mode,
        plan=plan,
        assignment=new_assignment(Int32s.of(distances), len(targets)),
        target_of=Int32s(len(targets)),
        static_features=Int16s.of(context.static_features(stages[0], config)),
        counts_stuck=STUCK in config.weights,
        homes=Int64s.of(stages[0]) if config.subgoal is Subgoal.POSITION else mode.targets,
    )


def _stages(context: SearchContext, config: SearchConfig, previous: PhaseTree | None) -> Bits:
    geometry = context.geometry
    if config.subgoal is Subgoal.NOTHING:
        return np.zeros((1, geometry.grid.words), np.uint64)
    if config.subgoal is Subgoal.END or previous is None:
        return geometry.bits(context.boxes if config.pulls else geometry.goals)[np.newaxis]
    if config.subgoal is Subgoal.POSITION:
        return previous.boxes([previous.best])
    stages = previous.boxes(previous.back_from(previous.best))
    if config.subgoal is Subgoal.LOOSE:
        return filling_order(stages)
    return without_detours(from_most_parked(stages) if config.subgoal is Subgoal.PARKED else stages)
