"""The portfolio. A strategy is drawn afresh for each attempt.

No one setting suits every level, and a level that defeats one for minutes is often solved by the
next at once. So each choice lists the values that measured well, the better ones more often.
"""

from dataclasses import replace
from random import Random

from ai.kernels.board.grid import SIDES
from ai.kernels.fess.features import (
    BLOCKED_LOOPS,
    BOXES,
    CONNECTIVITY,
    CONTACTS,
    DISTANCE,
    HOTSPOTS,
    NEARNESS,
    OUT_OF_PLAN,
    PACKING,
    PENALTY,
    PLAYER_REACH,
    PLAYER_SQUARE,
    STUCK,
    UNMOVED,
)
from ai.kernels.fess.state import BEST_SCORE, OPENER
from ai.solver.portfolio.config import STRICT, SearchConfig, Sinks, Strategy, Subgoal

STEP = 4096
"""The score of one step of a plan. The other weights are set against it."""
ALL_STAGES = HARDLY_EVER = 1000
RARELY, SOMETIMES, MOSTLY = 0.2, 0.5, 0.8
OPENING_SHARE = 0.3
OPENING_PATIENCE = 0.5
APPROACH_SHARE = 0.35
GAP_PATIENCE = 0.3
EXHAUSTING_BACKLOG = 0.08
"""A search that will end soon keeps few moves waiting."""


def pack_by_plan(rng: Random) -> Strategy:
    """For goal rooms: pull the boxes off the goals to learn an order, and then pack in it."""
    return _unpack(rng), _pack(rng)


def open_up_backward(rng: Random) -> Strategy:
    """Pull the boxes into an open position, which is an easier target than the goals."""
    return _open_up(rng, pulls=True), _short_approach(rng, pulls=False)


def open_up_forward(rng: Random) -> Strategy:
    """The same from the other end, for levels whose start is the cramped part."""
    return _open_up(rng, pulls=False), _short_approach(rng, pulls=True)


def pull_to_start(rng: Random) -> Strategy:
    """Pull straight for the start, and then push for the position that came nearest to it."""
    first = replace(_short_approach(rng, pulls=True), subgoal=Subgoal.END)
    return first, _short_approach(rng, pulls=False)


def bidirectional(rng: Random) -> Strategy:
    """For small, dense levels: cheap single steps from both ends, until the two trees touch."""
    backward = SearchConfig(
        pulls=True,
        subgoal=Subgoal.END,
        weights={
            DISTANCE: 16,
            PACKING: 32,
            CONNECTIVITY: rng.choice((64, 256)),
            STUCK: 32,
            CONTACTS: 16,
        },
        axes=(PACKING, rng.choice((CONNECTIVITY, PLAYER_SQUARE))),
        weight_cost=0,
        first_batch=SIDES,
        longest_move=1,
        best_every=HARDLY_EVER,
        inherits_cell=False,
        tests_neighbours=False,
        staleness_cost=32,
        revisit_cost=16,
    )
    return backward, replace(backward, pulls=False)


def exhaust(rng: Random) -> Strategy:
    """For a proof. From one end or the other, a lost position often leads to few others."""
    backward = SearchConfig(
        pulls=True,
        subgoal=Subgoal.NOTHING,
        weights={},
        weight_cost=-STRICT,  # The deepest move first.
        first_batch=SIDES,
        longest_move=1,
        tests_neighbours=False,
        backlog=EXHAUSTING_BACKLOG,
    )
    return backward, replace(backward, pulls=False)


def look_around(rng: Random) -> Strategy:
    """A small forward tree, from which retargeting can aim at a known solution."""
    return (_open_up(rng, pulls=False),)


def close_gap(rng: Random, *, pulls: bool) -> SearchConfig:
    """For retargeting: a short approach to a position that differs in a few boxes."""
    approach = _approach(rng, pulls=pulls)
    weights = {
        CONNECTIVITY: rng.choice((1024, STEP, 8 * STEP)),
        BLOCKED_LOOPS: 256,
        DISTANCE: rng.choice((1024, 3072)),
        PENALTY: 15,
    }
    return replace(
        approach,
        weights={**approach.weights, **weights},
        axes=(),
        weight_cost=rng.choice((0, 128, 512)),
        first_batch=3,
        prunes_corrals=True,
        tests_neighbours=rng.random() < SOMETIMES,
        noise=rng.choice((256, 2048)),
        relevance_radius=rng.choice((0, 2, 3, 4)),
        patience=GAP_PATIENCE,
    )


def push_to_nearest_goal(rng: Random) -> Strategy:
    """All that a huge board can afford: single pushes towards the nearest goal."""
    weights = {PACKING: 32, NEARNESS: -16, STUCK: rng.choice((16, 64))}
    return (
        SearchConfig(
            pulls=False,
            subgoal=Subgoal.END,
            weights=weights,
            weight_cost=0,
            longest_move=1,
            staleness_cost=0,
            revisit_cost=0,
        ),
    )


def _unpack(rng: Random) -> SearchConfig:
    opening = _open_up(rng, pulls=True)
    return replace(
        opening,
        sinks=rng.choice((Sinks.MAIN_BASIN, Sinks.MAIN_BASIN, Sinks.EACH_START)),
        weights={**opening.weights, BOXES: 16 * STEP, UNMOVED: rng.choice((512, STEP))},
        axes=(BOXES, *opening.axes),
        advisors=(BOXES, UNMOVED, *opening.advisors),
        batch_weight=0,
    )


def _pack(rng: Random) -> SearchConfig:
    return SearchConfig(
        pulls=False,
        subgoal=rng.choice(
            (Subgoal.STAGES, Subgoal.STAGES, Subgoal.STAGES, Subgoal.PARKED, Subgoal.LOOSE)
        ),
        weights={
            PACKING: STEP,
            CONNECTIVITY: rng.choice((1024, 1024, STEP, 8 * STEP)),
            BLOCKED_LOOPS: rng.choice((256, 2048)),
            OUT_OF_PLAN: rng.choice((256, 2048)),
            STUCK: rng.choice((256, 256, 2048)),
            CONTACTS: rng.choice((32, 256)),
            HOTSPOTS: rng.choice((0, 16, 128)),
            NEARNESS: rng.choice((-16, 0, 16)),
        },
        axes=(
            PACKING,
            *_some(rng, SOMETIMES, OUT_OF_PLAN, BLOCKED_LOOPS, STUCK),
            *_some(rng, RARELY, CONNECTIVITY, PLAYER_SQUARE, PLAYER_REACH),
        ),
        advisors=(
            PACKING,
            *_some(rng, SOMETIMES, CONNECTIVITY, BLOCKED_LOOPS, OUT_OF_PLAN, BEST_SCORE, OPENER),
        ),
        weight_cost=rng.choice((STRICT, STRICT, 512, STEP)),
        batch_weight=rng.choice((0, 1)),
        first_batch=rng.choice((1, 3)),
        best_every=rng.choice((2, 5)),
        inherits_cell=rng.random() < SOMETIMES,
        prunes_corrals=rng.random() < MOSTLY,
        noise=rng.choice((16, 256)),
        horizon=rng.choice((0, 4, ALL_STAGES)),
    )


def _open_up(rng: Random, *, pulls: bool) -> SearchConfig:
    return SearchConfig(
        pulls=pulls,
        subgoal=Subgoal.NOTHING,
        weights={
            CONNECTIVITY: 4 * STEP,
            BLOCKED_LOOPS: rng.choice((256, 2048, 2048)),
            STUCK: rng.choice((256, 2048)),
            CONTACTS: rng.choice((32, 256)),
            UNMOVED: 512 if pulls else 0,
            NEARNESS: rng.choice((16, 128) if pulls else (-16, 16)),
            HOTSPOTS: rng.choice((0, 64)),
        },
        axes=_some(rng, SOMETIMES, BLOCKED_LOOPS, UNMOVED, CONNECTIVITY)
        + _some(rng, RARELY, PLAYER_SQUARE),
        advisors=_some(rng, MOSTLY, CONNECTIVITY, BEST_SCORE) + _some(rng, RARELY, OPENER),
        weight_cost=rng.choice((STRICT, 512)),
        batch_weight=rng.choice((0, 1)),
        best_every=rng.choice((2, 5)),
        inherits_cell=rng.random() < MOSTLY,
        noise=rng.choice((16, 256, 256)),
        share=OPENING_SHARE,
        patience=OPENING_PATIENCE,
    )


def _approach(rng: Random, *, pulls: bool) -> SearchConfig:
    return SearchConfig(
        pulls=pulls,
        subgoal=Subgoal.POSITION,
        weights={
            PACKING: STEP,
            CONNECTIVITY: rng.choice((1024, STEP, 8 * STEP, 8 * STEP)),
            BLOCKED_LOOPS: rng.choice((256, 2048)),
            STUCK: rng.choice((256, 256, 2048)),
            CONTACTS: rng.choice((32, 256, 256, 1024)),
            DISTANCE: rng.choice((16, 128, 1024)),
        },
        axes=(
            PACKING,
            *_some(rng, SOMETIMES, CONNECTIVITY, BLOCKED_LOOPS),
            *_some(rng, RARELY, STUCK),
        ),
        advisors=_some(rng, SOMETIMES, PACKING, CONNECTIVITY, BEST_SCORE, OPENER),
        weight_cost=rng.choice((0, 512, 512, STEP)),
        batch_weight=rng.choice((0, 1)),
        first_batch=rng.choice((1, 1, 3)),
        best_every=rng.choice((2, 5)),
        inherits_cell=rng.random() < MOSTLY,
        prunes_corrals=rng.random() < MOSTLY,
        noise=rng.choice((16, 256)),
    )


def _short_approach(rng: Random, *, pulls: bool) -> SearchConfig:
    return replace(_approach(rng, pulls=pulls), share=APPROACH_SHARE)


def _some(rng: Random, odds: float, *options: int) -> tuple[int, ...]:
    return tuple(option for option in options if rng.random() < odds)
