"""Many priority queues in one pool of memory, as pairing heaps."""

from ai.kernels.toolkit import Int32s, Int64s, Struct, fill, kernel

NO_ENTRY = 0
ONLY_QUEUE = 0
"""For a search that needs just one."""
ENTRY_BYTES = 28


class Queues(Struct):
    top: Int32s
    """Each queue's entry of least key."""
    key: Int64s
    move: Int64s
    weight: Int32s
    child: Int32s
    sibling: Int32s
    used: int = 1
    spare: int = NO_ENTRY
    """The first of the entries that were taken, chained by `sibling`."""
    waiting: int = 0


def new_queues(queues: int, entries: int) -> Queues:
    return Queues(
        top=Int32s(queues),
        key=Int64s.unset(entries + 1),
        move=Int64s.unset(entries + 1),
        weight=Int32s.unset(entries + 1),
        child=Int32s.unset(entries + 1),
        sibling=Int32s.unset(entries + 1),
    )


@kernel
def clear_queues(queues: Queues) -> None:
    fill(queues.top, NO_ENTRY)
    queues.used, queues.spare, queues.waiting = 1, NO_ENTRY, 0


@kernel
def room_left(queues: Queues) -> int:
    return len(queues.key) - 1 - queues.waiting


@kernel
def enqueue(queues: Queues, queue: int, key: int, move: int, weight: int) -> None:
    entry = queues.spare
    if entry == NO_ENTRY:
        entry = queues.used
        queues.used += 1
    else:
        queues.spare = queues.sibling[entry]
    queues.key[entry], queues.move[entry], queues.weight[entry] = key, move, weight
    queues.child[entry] = NO_ENTRY
    queues.top[queue] = _meld(queues, entry, queues.top[queue])
    queues.waiting += 1


@kernel
def dequeue(queues: Queues, queue: int) -> tuple[int, int]:
    """Take the move of least key, with its weight, from a queue that is not empty."""
    entry = queues.top[queue]
    queues.top[queue] = _meld_all(queues, queues.child[entry])
    queues.sibling[entry], queues.spare = queues.spare, entry
    queues.waiting -= 1
    return queues.move[entry], queues.weight[entry]


@kernel
def _meld(queues: Queues, one: int, other: int) -> int:
    if other == NO_ENTRY:
        return one
    if queues.key[other] < queues.key[one]:
        one, other = other, one
    queues.sibling[other], queues.child[one] = queues.child[one], other
    return one


@kernel
def _meld_all(queues: Queues, first: int) -> int:
    """Meld siblings in pairs, and then the pairs from last to first."""
    sibling, pairs, top = queues.sibling, NO_ENTRY, NO_ENTRY
    while first != NO_ENTRY:
        second = sibling[first]
        rest = NO_ENTRY if second == NO_ENTRY else sibling[second]
        pair = _meld(queues, first, second)
        sibling[pair], pairs, first = pairs, pair, rest
    while pairs != NO_ENTRY:
        rest = sibling[pairs]
        top, pairs = _meld(queues, pairs, top), rest
    return top
