"""What docs/dna.md claims, and its sample on input that is not its own."""

import random
import re
from collections import Counter
from itertools import product

import pytest
from helpers import ROOT

COMPLEMENTS = str.maketrans("ACGT", "TGCA")


def other_strand(sequence):
    return sequence[::-1].translate(COMPLEMENTS)


def pair(kmer):
    return min(kmer, other_strand(kmer))


def cycle_options(n):
    return f"--min-weight {(5 * n + 1) // 2} -n {n} --alphabet ACGT"


def linear_sequence(ucycle, n):
    turn = ucycle(f"generate {cycle_options(n)}").strip()
    return turn + turn[: n - 1]


@pytest.fixture(scope="module")
def canonical_ranks():
    names = {}
    exec(re.search("^```python\n(.*?)^```", (ROOT / "docs/dna.md").read_text(), re.M | re.S)[1], names)
    return names["canonical_ranks"]


@pytest.mark.parametrize("n", range(1, 10))
def test_every_pair_of_strands_is_covered(ucycle, n):
    sequence = linear_sequence(ucycle, n)
    covered = Counter(pair(sequence[start : start + n]) for start in range(len(sequence) - n + 1))
    assert set(covered) == {pair("".join(bases)) for bases in product("ACGT", repeat=n)}
    for kmer, count in covered.items():
        is_balanced = 2 * sum("ACGT".index(base) + 1 for base in kmer) == 5 * n
        assert count == (2 if n % 2 == 0 and is_balanced and kmer != other_strand(kmer) else 1)


def test_the_length_for_ten_bases(ucycle):
    assert ucycle(f"length {cycle_options(10)}") == "582440\n"


@pytest.mark.parametrize("n", [1, 3, 5, 7, 9])
def test_the_sample_numbers_both_strands_with_no_gaps(ucycle, canonical_ranks, n):
    sequence, ranks = linear_sequence(ucycle, n), list(range(1, 4**n // 2 + 1))
    assert canonical_ranks(sequence, n).tolist() == ranks
    assert canonical_ranks(other_strand(sequence), n).tolist() == ranks[::-1]


def test_the_sample_on_real_reads(canonical_ranks):
    read = "".join(random.Random(1).choices("ACGT", k=200))
    ranks = canonical_ranks(read, 31).tolist()
    assert ranks == canonical_ranks(other_strand(read).lower(), 31).tolist()[::-1]
    assert len(set(ranks)) == 170 and min(ranks) >= 1 and max(ranks) <= 4**31 // 2
    assert canonical_ranks(f"{read[:50]}N{read[51:]}", 31).tolist() == ranks[:20] + [0] * 31 + ranks[51:]
    assert [canonical_ranks(short, 3).tolist() for short in ("", "AC", "NNN")] == [[], [], [0]]
    with pytest.raises(ValueError, match="odd"):
        canonical_ranks(read, 4)
