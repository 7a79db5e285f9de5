"""Expected values are the paper's, or from its algorithm in c_tests."""

import math
import multiprocessing
import pickle
import string

import pytest

import ucycle
from ucycle import Cycle


def test_a_hand_of_cards():
    cycle = Cycle.subset(52, 5)
    assert cycle.rank({2, 4, 5, 30, 41}) == 414958
    assert cycle.unrank(12345) == (5, 43, 46, 47, 51)
    assert (cycle.length, cycle.object_len, cycle.window_len) == (2598960, 5, 5)


@pytest.mark.parametrize(
    ("cycle", "text"),
    [
        (Cycle.de_bruijn(4, 2), "1111211221212222"),
        (Cycle.de_bruijn(3, 2, origin=0), "00010111"),
        (Cycle.min_weight(3, 4, 9), "14423424324433343444"),
        (Cycle.max_weight(3, 3, 5), "3112212111"),
        (Cycle.subset(5, 3), "3112212111"),
        (Cycle.multiset(3, 3, origin=1), "2001101000"),
        (Cycle.multiset_frequency(3, 3), "3021201100"),
    ],
    ids=repr,
)
def test_every_kind(cycle, text):
    symbols = tuple(map(int, text))
    assert tuple(cycle.generate()) == symbols
    assert tuple(cycle.generate(2, 9000)) == (symbols * 2000)[1:9001]
    for rank in range(1, cycle.length + 1):
        reading = (symbols * 2)[rank - 1 :]
        window = reading[: cycle.window_len]
        assert cycle.to_window(cycle.unrank(rank)) == window
        assert cycle.rank(cycle.from_window(window)) == cycle.locate(reading) == rank
    assert eval(repr(cycle)) == cycle


def test_ranks_of_any_size():
    cycle = Cycle.subset(2**32 - 1, 8)
    assert cycle.length == math.comb(2**32 - 1, 8)
    for rank in 1, 2**64 - 1, 2**64, 2**200, cycle.length:
        assert cycle.rank(cycle.unrank(rank)) == cycle.locate(cycle.generate(rank, 20)) == rank


def test_alphabets():
    letters = Cycle.de_bruijn(8, alphabet=string.ascii_lowercase)
    assert (letters.rank("zaaaahki"), letters.unrank(1000001)) == (1000001, "zaaaahki")
    raw = Cycle.de_bruijn(4, alphabet=string.ascii_lowercase.encode())
    assert bytes(raw.generate(count=12)) == b"aaaabaaacaaa"
    assert (raw.locate(bytearray(b"baaacaa")), raw.unrank(5)) == (5, b"baaa")
    track = Cycle.min_weight(4, weight=2, alphabet="░█", origin=0)
    assert "".join(track.generate()) == "░░██░█░████"
    assert Cycle.de_bruijn(4, 2).rank(b"\2\1\1\2") == 5


SMALL = Cycle.subset(5, 3)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: SMALL.rank([2, 4, 6]), ucycle.NotInCycleError, "element 6 at index 2 is outside 1..5"),
        (lambda: SMALL.rank([2, 4, 2**32 + 5]), ucycle.NotInCycleError, "index 2 is 4294967301"),
        (lambda: SMALL.rank([2, -4, 5]), ucycle.NotInCycleError, "index 1 is -4"),
        (lambda: SMALL.rank([]), ucycle.LengthError, "length 0, not 3"),
        (lambda: SMALL.locate([3, 1, 1, 1]), ucycle.NotInCycleError, "index 3 is wrong"),
        (lambda: SMALL.unrank(0), ucycle.RankError, "rank 0 is outside 1..10"),
        (lambda: SMALL.unrank(-1), ucycle.RankError, "is -1"),
        (lambda: SMALL.unrank(2**64 + 1), ucycle.RankError, "18446744073709551617"),
        (lambda: SMALL.unrank(-(10**9000)), ucycle.RankError, "negative 29898-bit"),
        (lambda: SMALL.generate(11), ucycle.RankError, "rank 11"),
        (lambda: SMALL.generate(1, -1), ucycle.LengthError, "negative"),
        (lambda: Cycle.subset(2**32 + 5, 3), ucycle.SpecError, "n is 4294967301"),
        (lambda: Cycle.min_weight(3, 3, -1), ucycle.SpecError, "weight is -1"),
        (lambda: Cycle.subset(3, 5), ucycle.SpecError, "k is 5"),
        (lambda: Cycle.subset(5, 3, origin=2), ucycle.SpecError, "origin is 2"),
        (lambda: Cycle.subset(5, 3, memory_limit=9), ucycle.LimitError, "the limit is 9"),
        (lambda: Cycle.de_bruijn(2, alphabet="aba"), ucycle.SpecError, "'a' twice"),
        (lambda: Cycle.de_bruijn(2, 3, alphabet="ab"), ucycle.SpecError, "alphabet has 2"),
        (lambda: Cycle.de_bruijn(2, alphabet="ab").rank("ac"), ucycle.NotInCycleError, "'c' at index 1"),
    ],
)
def test_bad_values(call, error, message):
    with pytest.raises(error, match=message) as caught:
        call()
    assert isinstance(caught.value, ValueError)


@pytest.mark.parametrize(
    "call",
    [
        lambda: SMALL.unrank(4.5),
        lambda: SMALL.rank([2.5, 4, 5]),
        lambda: SMALL.rank("245"),
        lambda: Cycle.de_bruijn(2),
        lambda: Cycle.min_weight(2, 2),
        lambda: Cycle.subset(5, 3, alphabet="abc"),
        lambda: Cycle.de_bruijn(2, alphabet="ab").rank(b"ab"),
    ],
)
def test_bad_types(call):
    with pytest.raises(TypeError):
        call()


def test_a_cycle_reaches_other_processes_and_its_errors_come_back():
    cycle = Cycle.de_bruijn(4, alphabet="ab", origin=0)
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map(cycle.unrank, [5, 15]) == ["baab", "bbaa"]
        with pytest.raises(ucycle.RankError, match="rank 17"):
            pool.map(cycle.unrank, [17])


def test_a_stored_pickle_opens():
    stored = b"cucycle\nCycle\n(Vsubset\nI5\nI3\nI0\nNNI0\ntR."
    assert pickle.loads(stored) == pickle.loads(pickle.dumps(SMALL)) == SMALL
    assert b"_cycle" not in pickle.dumps(SMALL)
