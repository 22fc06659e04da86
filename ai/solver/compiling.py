"""Every kernel that Python calls."""

from functools import cache
from typing import Any

from ai.kernels.board.grid import flood, number_wall_islands
from ai.kernels.board.routes import find_box_routes
from ai.kernels.deadlocks.areas import advance_area
from ai.kernels.deadlocks.freeze import find_frozen
from ai.kernels.dense.position import unpack
from ai.kernels.dense.potentials import pushes_needed
from ai.kernels.dense.sides import find_sides
from ai.kernels.dense.store import index_nodes
from ai.kernels.dense.tree import write_walk
from ai.kernels.fess.known_solutions import store_solution
from ai.kernels.fess.loop import advance
from ai.kernels.fess.nearest import nearest_node
from ai.kernels.fess.relinking import relink
from ai.kernels.generator import pull_search
from ai.kernels.optimal.astar import run_astar
from ai.kernels.optimal.matching import match
from ai.kernels.optimal.relaxation import run_relaxation
from ai.kernels.optimizer.vicinity import run_vicinity
from ai.kernels.toolkit import compile_all
from ai.kernels.toolkit.compiler import Kernel

ENTRY_POINTS: tuple[Kernel[..., Any], ...] = (
    *(flood, number_wall_islands, find_box_routes, find_frozen),
    *(advance, advance_area, nearest_node, relink, store_solution),
    *(unpack, pushes_needed, find_sides, index_nodes, write_walk),
    *(match, run_astar, run_relaxation, run_vicinity),
    *pull_search.ENTRY_POINTS,
)


@cache
def warm_up() -> None:
    """Load the kernels from the cache, compiling any that are not in it."""
    compile_all(ENTRY_POINTS)
