"""Times the installed Python package beside plain Python, and beside the C interface.

It needs `pip install . numpy` and `cargo build --release`.
"""

import ctypes
import random
import statistics
import string
import timeit
from collections.abc import Callable
from math import comb
from pathlib import Path

import numpy

from ucycle import Cycle

LIBRARY = Path(__file__).parent.parent / "target" / "release" / "libucycle.so"
CALLS, ROWS, SYMBOLS = 1 << 14, 1 << 20, 10**7


def seconds(work: Callable[[], object], count: int) -> float:
    return statistics.median(timeit.repeat(work, number=1, repeat=21)) / count


def reading_in_c() -> Callable[[], object]:
    library = ctypes.CDLL(str(LIBRARY))
    spec, cycle, cursor = (ctypes.c_uint32 * 8)(1, 0, 8, 26), ctypes.c_void_p(), ctypes.c_void_p()
    start, room = ctypes.c_uint64(1), ctypes.create_string_buffer(SYMBOLS)
    if library.ucycle_new(spec, ctypes.byref(cycle)) or library.ucycle_cursor_new(
        cycle, ctypes.byref(start), ctypes.c_size_t(1), ctypes.byref(cursor)
    ):
        raise SystemExit("no cursor")
    return lambda: library.ucycle_cursor_read_u8(cursor, room, ctypes.c_size_t(SYMBOLS))


def main() -> None:
    cycle, pattern = Cycle.subset(52, 5), Cycle.de_bruijn(8, alphabet=string.ascii_lowercase.encode())
    ranks = random.Random(1).choices(range(1, cycle.length + 1), k=CALLS)
    hands = cycle.unrank_batch(ranks)
    rows = numpy.array(hands * (ROWS // CALLS), numpy.uint32)

    def by_formula() -> None:
        for hand in hands:
            sum(comb(x - 1, i) for i, x in enumerate(sorted(hand), 1))

    def by_rank() -> None:
        for hand in hands:
            cycle.rank(hand)

    def by_unrank() -> None:
        for rank in ranks:
            cycle.unrank(rank)

    formula, in_c = seconds(by_formula, CALLS), seconds(reading_in_c(), SYMBOLS)
    print("| call | time | beside | its time | times faster |\n| --- | --- | --- | --- | --- |")
    for name, ours, other, theirs in [
        ("`rank` of a tuple", seconds(by_rank, CALLS), "the formula", formula),
        ("`unrank`", seconds(by_unrank, CALLS), "the formula", formula),
        ("`rank_batch`, by the row", seconds(lambda: cycle.rank_batch(rows), ROWS), "the formula", formula),
        ("`read`, by the byte", seconds(lambda: pattern.read(1, SYMBOLS), SYMBOLS), "C's cursor", in_c),
    ]:
        print(f"| {name} | {ours * 1e9:.3g} ns | {other} | {theirs * 1e9:,.4g} ns | {theirs / ours:.2f}× |")


if __name__ == "__main__":
    main()
