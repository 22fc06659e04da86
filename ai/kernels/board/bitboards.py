"""Sets of squares, one bit to a square."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ai.kernels.toolkit import Int64s, count_bits, kernel, lowest_bit, shift_down

WORD_BITS = 64
WORD_SHIFT = 6
IN_WORD = WORD_BITS - 1
NOWHERE = 0
"""Square 0 is never floor."""


def bitboard(words: int, squares: ArrayLike) -> NDArray[np.uint64]:
    flags = np.zeros(words * WORD_BITS, np.bool_)
    flags[np.asarray(squares, np.int64)] = True
    return np.packbits(flags, bitorder="little").view(np.uint64)


def squares_in(bits: NDArray[np.integer]) -> NDArray[np.intp]:
    return np.unpackbits(bits.view(np.uint8), bitorder="little").nonzero()[0]


@kernel
def has(bits: Int64s, square: int) -> bool:
    return bits[square >> WORD_SHIFT] >> (square & IN_WORD) & 1 != 0


@kernel
def flip(bits: Int64s, square: int) -> None:
    bits[square >> WORD_SHIFT] ^= 1 << (square & IN_WORD)


@kernel
def word_at(bits: Int64s, word: int) -> int:
    """Past either end there are no squares."""
    return bits[word] if 0 <= word < len(bits) else 0


@kernel
def shifted_word(bits: Int64s, word: int, step: int) -> int:
    """The squares of one word from which a step leads into the set."""
    first, offset = word + (step >> WORD_SHIFT), step & IN_WORD
    following = word_at(bits, first + 1) << 1 << IN_WORD - offset  # No shift is a whole word.
    return shift_down(word_at(bits, first), offset) | following


@kernel
def first_square(word: int, bits: int) -> int:
    """The least of the squares that `bits` stands for, as word number `word` of a set."""
    return word * WORD_BITS + lowest_bit(bits)


@kernel
def first_of(bits: Int64s) -> int:
    for word in range(len(bits)):
        if bits[word]:
            return first_square(word, bits[word])
    return NOWHERE


@kernel
def copy(source: Int64s, target: Int64s) -> None:
    for word in range(len(source)):
        target[word] = source[word]


@kernel
def intersect(one: Int64s, other: Int64s, target: Int64s) -> None:
    for word in range(len(one)):
        target[word] = one[word] & other[word]


@kernel
def subtract(bits: Int64s, unwanted: Int64s) -> None:
    for word in range(len(bits)):
        bits[word] &= ~unwanted[word]


@kernel
def is_subset(part: Int64s, whole: Int64s) -> bool:
    outside = 0
    for word in range(len(part)):
        outside |= part[word] & ~whole[word]
    return outside == 0


@kernel
def are_equal(one: Int64s, other: Int64s) -> bool:
    different = 0
    for word in range(len(one)):
        different |= one[word] ^ other[word]
    return different == 0


@kernel
def count_common(one: Int64s, other: Int64s) -> int:
    count = 0
    for word in range(len(one)):
        count += count_bits(one[word] & other[word])
    return count


@kernel
def count_of(bits: Int64s) -> int:
    return count_common(bits, bits)
