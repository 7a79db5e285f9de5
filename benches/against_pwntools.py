"""Times `ucycle locate` beside pwntools' cyclic_find, and checks that the two agree.

pwntools is an optional peer: `pip install pwntools`, and `cargo build --release` first.
"""

import statistics
import string
import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from pwnlib.util.cyclic import cyclic, cyclic_find

COMMAND = Path(__file__).parent.parent / "target" / "release" / "ucycle"
WINDOW = 8
OFFSETS = [1_000, 1_000_000, 10_000_000]


def ucycle(subcommand: str, *arguments: str) -> str:
    cycle = ["--de-bruijn", "-n", str(WINDOW), "--alphabet", string.ascii_lowercase, "--offsets"]
    return subprocess.check_output([COMMAND, subcommand, *cycle, *arguments], text=True).strip()


def median_seconds(find: Callable[[], int | str], expected: int) -> float:
    samples = []
    for _ in range(5):
        start = time.perf_counter()
        found = find()
        samples.append(time.perf_counter() - start)
        if int(found) != expected:
            raise SystemExit(f"found offset {found}, not {expected}")
    return statistics.median(samples)


def main() -> None:
    length = OFFSETS[-1] + WINDOW
    pattern = cyclic(length, n=WINDOW)
    if ucycle("generate", "--count", str(length)).encode() != pattern:
        raise SystemExit("the two patterns differ")

    print("| offset | `cyclic_find`, already imported | `ucycle locate`, whole process | ratio |")
    print("| --- | --- | --- | --- |")
    for offset in OFFSETS:
        window = pattern[offset : offset + WINDOW]
        theirs = median_seconds(partial(cyclic_find, window, n=WINDOW), offset)
        ours = median_seconds(partial(ucycle, "locate", window.decode()), offset)
        print(f"| {offset:,} | {theirs * 1e3:,.1f} ms | {ours * 1e3:.1f} ms | {theirs / ours:,.1f}× |")


if __name__ == "__main__":
    main()
