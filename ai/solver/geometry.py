"""A board, laid on the kernels' grid."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ai.kernels.board.bitboards import WORD_BITS, bitboard, squares_in
from ai.kernels.board.grid import Grid, number_wall_islands
from ai.kernels.toolkit import Int32s, Int64s
from levels.board import Board, Position, Square

Squares: TypeAlias = NDArray[np.signedinteger]
"""Squares of the grid, which are not those of the board."""
Bits: TypeAlias = NDArray[np.uint64]
"""Unsigned, or numpy would count the bits of the absolute value."""

HUGE = 250_000
"""Floor squares times goals."""


class Geometry:
    def __init__(self, board: Board) -> None:
        self.board = board
        rows, columns = np.divmod(np.fromiter(board.floor, np.int64), board.stride)
        self._top, self._left = int(rows.min()) - 1, int(columns.min()) - 1
        stride = int(columns.max()) - self._left + 1
        self._stride = stride if stride < WORD_BITS else _whole_words(stride) * WORD_BITS
        words = _whole_words((int(rows.max()) - self._top + 2) * self._stride + 1)
        self.floor = self.on_grid(board.floor)
        self.goals = self.on_grid(sorted(board.goals))
        self.floor_bits: Bits = bitboard(words, self.floor)
        self.grid = Grid(
            size=words * WORD_BITS,
            words=words,
            stride=self._stride,
            steps=Int32s.of([-1, -self._stride, 1, self._stride]),
            floor=Int64s.of(self.floor_bits),
            floor_count=len(self.floor),
            walls=Int32s(words * WORD_BITS),
            is_huge=len(self.floor) * len(self.goals) > HUGE,
        )
        self.goal_bits = self.bits(self.goals)
        number_wall_islands(self.grid, Int32s(self.grid.size))

    def on_grid(self, squares: Iterable[Square]) -> Squares:
        rows, columns = np.divmod(np.fromiter(squares, np.int64), self.board.stride)
        placed: Squares = (rows - self._top) * self._stride + columns - self._left
        return placed

    def on_board(self, square: int) -> Square:
        row, column = divmod(int(square), self._stride)
        return self.board.square(row + self._top, column + self._left)

    def bits(self, squares: Squares) -> Bits:
        return bitboard(self.grid.words, squares)

    def position(self, boxes: Bits, player: int) -> Position:
        return Position(self.on_board(player), frozenset(map(self.on_board, squares_in(boxes))))


def _whole_words(bits: int) -> int:
    return -(-bits // WORD_BITS)
