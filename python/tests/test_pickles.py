"""Pickles that released versions wrote."""

import pickle
from pathlib import Path

import ucycle
from ucycle import Cycle


def test_pickles_of_format_1_open():
    *cycles, error = pickle.loads((Path(__file__).parent / "format_1.pickle").read_bytes())
    assert cycles == [
        Cycle.subset(52, 5),
        Cycle.de_bruijn(4, alphabet=b"ab", origin=0),
        Cycle.min_weight(4, weight=2, alphabet="░█", origin=0),
        Cycle.max_weight(3, 3, 5, memory_limit=10**6),
        Cycle.multiset(3, 3, origin=1),
        Cycle.multiset_frequency(3, 3),
    ]
    assert (cycles[0].rank({2, 4, 5, 30, 41}), cycles[1].unrank(5)) == (414958, b"baab")
    assert (type(error), error.index) == (ucycle.RankError, None)


def test_pickles_of_format_2_open():
    opened = pickle.loads((Path(__file__).parent / "format_2.pickle").read_bytes())
    assert opened == [
        Cycle.ring(360, 2, origin=0),
        ucycle.List.necklace(4, alphabet="ACGT"),
        ucycle.List.lyndon(6, 2, origin=0, at_least=2, at_most=3),
    ]
    assert (opened[0].rank([0, 1, 1, 0, 0, 1, 1, 0, 1]), opened[1].rank("ACGT")) == (90, 22)


def test_a_pickle_opens_though_its_arguments_would_be_refused():
    *cycles, necklaces, error = pickle.loads(
        (Path(__file__).parent / "format_2_doubtful.pickle").read_bytes()
    )
    assert cycles == [
        Cycle.de_bruijn(2, alphabet=list("a-z")),
        Cycle.de_bruijn(2, alphabet=[b"0", b",", b"1"]),
        Cycle.permutation(alphabet=list("[AC]")),
        Cycle.min_weight(4, weight=6, alphabet="01", origin=1),
        Cycle.min_weight(3, 2, 2, origin=1),
    ]
    assert (cycles[0].read(), list(necklaces), type(error)) == (
        "aa-az--zz",
        ["0000"],
        ucycle.MissingValueError,
    )
