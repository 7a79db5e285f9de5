"""Arguments as people pass them. Ranks are the paper's, or from its algorithm in c_tests."""

import array
import collections
import copy
import ctypes
import itertools
import pickle
import string
import weakref

import numpy
import pandas
import pytest

import ucycle
from ucycle import Cycle

SMALL, LOTTO = Cycle.subset(5, 3), Cycle.subset(49, 6)
LETTERS = Cycle.de_bruijn(4, alphabet=string.ascii_lowercase)
BYTES = Cycle.de_bruijn(2, alphabet=bytes(range(256)))
DRAWS, DRAW_RANKS = [[3, 11, 19, 27, 35, 49], [1, 2, 13, 24, 35, 46]], [9816157, 12284095]


def test_with_a_bytes_alphabet_uint8_means_bytes():
    assert BYTES.rank_batch(numpy.frombuffer(b"ab", "u1").reshape(1, 2)).tolist() == [40257]
    assert BYTES.rank_batch(BYTES.unrank_batch(numpy.array([40257, 1]))).tolist() == [40257, 1]
    assert BYTES.rank_batch(numpy.array([b"\0\0", b"\1\0"])) == [1, 3]
    with pytest.raises(ucycle.NotInCycleError, match="item 1 of the batch: b'c' at index 0"):
        Cycle.de_bruijn(2, alphabet=b"ab").rank_batch(numpy.frombuffer(b"abca", "u1").reshape(2, 2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Cycle.de_bruijn(3, 10, origin=0).rank(pandas.DataFrame([[7, 8, 9]])), "one of its rows"),
        (lambda: Cycle.multiset_frequency(3, 3).rank({0: 3, 1: 0, 2: 0}), "only its keys"),
        (lambda: Cycle.multiset(3, 2).rank_batch([collections.Counter([0, 1, 1])]), "only its keys"),
        (lambda: Cycle.de_bruijn(3, 5).rank({3, 1, 2}), "has an order"),
        (lambda: Cycle.subset(9, 3).locate({3, 1, 2}), "has an order"),
        (lambda: Cycle.subset(9, 3).from_window(frozenset({3, 1, 2})), "has an order"),
        (lambda: Cycle.subset(4, 2, alphabet="abcd"), r"subset\(\) .* argument 'alphabet'"),
        (lambda: Cycle.de_bruijn(4, 2, weight=3), "argument 'weight'"),
        (lambda: SMALL.rank_batch(pandas.DataFrame([[2.5, 4, 5]])), "2.5"),
        (lambda: Cycle.de_bruijn(60, 2).unrank_batch(pandas.Series([2.0**55])), "rounded"),
        (lambda: SMALL.rank_batch(pandas.DataFrame([["Jan 6", 4, 5]])), "choose the columns"),
        (lambda: "245" in SMALL, "not str"),
    ],
)
def test_what_would_be_misread_is_a_type_error(call, message):
    with pytest.raises(TypeError, match=message):
        call()


def test_an_integer_is_never_silently_both_a_byte_and_a_number():
    cycle = Cycle.de_bruijn(3, alphabet=bytes(range(256)))
    frame = pandas.DataFrame([[97, 98, 99]], dtype="uint8")
    assert cycle.rank(b"abc") == 12758016
    for same in frame, frame.convert_dtypes(), frame.astype("category"):
        assert cycle.rank_batch(same).tolist() == [12758016]
    with pytest.raises(ucycle.NotInCycleError, match="item 1 .* missing"):
        cycle.rank_batch(pandas.DataFrame([[97, 98, 99], [97, None, 99]], dtype="UInt8"))
    for dtype in "int64", "float64", "object":
        for rows in frame.astype(dtype), frame.to_numpy(dtype):
            with pytest.raises(TypeError, match="uint8 for bytes"):
                cycle.rank_batch(rows)
    assert cycle.rank_batch(frame.astype("uint32")).tolist() == [cycle.rank(b"`ab")]

    row = cycle.unrank_batch(numpy.array([1000]))[0]
    with pytest.raises(TypeError, match="uint8"):
        cycle.search(row)
    assert cycle.search(numpy.frombuffer(cycle.unrank(1000), "uint8")) == [(1000, 0)]
    # From origin 0 these bytes are their own numbers, so there is no doubt.
    cycle = Cycle.de_bruijn(3, alphabet=bytes(range(256)), origin=0)
    assert cycle.search(cycle.unrank_batch(numpy.array([1000]))[0]) == [(1000, 0)]


@pytest.mark.parametrize(
    "container",
    [
        lambda values: memoryview(array.array("f", values)),
        lambda values: (ctypes.c_float * len(values))(*values),
        lambda values: pandas.Series(values, dtype="float32").astype("category"),
        lambda values: pandas.Series(values, dtype="Sparse[float32]"),
        lambda values: pandas.Index(values, dtype="float32"),
    ],
)
def test_a_float32_that_may_be_rounded_is_refused_in_any_container(container):
    cycle = Cycle.de_bruijn(1, 2**30)
    for call in cycle.rank, cycle.locate, cycle.search, cycle.unrank_batch:
        with pytest.raises(TypeError, match="rounded"):
            call(container([2**24 + 1]))
    assert cycle.rank(container([2**24 - 1])) == 2**24 - 1


@pytest.mark.parametrize("container", [bytes, bytearray, memoryview])
def test_text_in_bytes_is_not_a_batch_of_ranks(container):
    with pytest.raises(TypeError, match="not text"):
        LOTTO.unrank_batch(container(b"12"))
    assert SMALL.unrank_batch(container(b"\4")) == [(2, 4, 5)]


def test_containers_that_do_hold_an_object():
    assert SMALL.rank({2: "a", 4: "b", 5: "c"}) == SMALL.rank(pandas.Series([5, 4, 2])) == 4
    assert Cycle.de_bruijn(3, 2, origin=0).locate(numpy.array([0.9, 0.1, 0.7, 0.8]) > 0.5) == 4
    reused = []
    rows = (reused.clear() or reused.extend(row) or reused for row in [(2, 4, 5), (1, 4, 5)])
    assert SMALL.rank_batch(rows) == [4, 10]
    with pytest.raises(ucycle.LengthError, match="more than"):
        SMALL.rank(itertools.count(1))
    with pytest.raises(ucycle.LengthError, match="the length is 52, but must be 5"):
        Cycle.subset(52, 5).rank(list(range(1, 53)))


@pytest.mark.parametrize("dtype", ["int64", "float64", "Int64", "object"])
def test_frames_and_series_of_numbers(dtype):
    assert LOTTO.rank_batch(pandas.DataFrame(DRAWS, dtype=dtype)).tolist() == DRAW_RANKS
    assert LOTTO.unrank_batch(pandas.Series(DRAW_RANKS, dtype=dtype)) == list(map(tuple, DRAWS))
    assert LOTTO.unrank_batch(pandas.DataFrame({"rank": DRAW_RANKS}, dtype=dtype)).tolist() == DRAWS


@pytest.mark.parametrize(
    "words",
    [
        pandas.DataFrame({"word": ["laaa", "maaa"]}),
        pandas.DataFrame([list("laaa"), list("maaa")]),
        pandas.Series(["laaa", "maaa"]),
        numpy.array(["laaa", "maaa"], object),
        numpy.array(["laaa", "maaa"], numpy.dtypes.StringDType()),
    ],
    ids=lambda words: type(words).__name__,
)
def test_words_in_any_container(words):
    assert LETTERS.rank_batch(words) == [45, 49]


@pytest.mark.parametrize(
    ("cycle", "items", "ranks"),
    [
        (SMALL, [(2, 4, 5), (2, 4), (-1, 4, 5), (1, 4, 5)], [4, 0, 0, 10]),
        (SMALL, [(2, 4, 5), (2, 4, 4), (2, 4), {1, 4, 5}], [4, 0, 0, 10]),
        (SMALL, numpy.array([(2, 4, 5), (2, 4, 2**32 + 5), (2, 2, 2), (1, 4, 5)]), [4, 0, 0, 10]),
        (SMALL, pandas.DataFrame([(2, 4, 5), (2, None, 5)]), [4, 0]),
        (SMALL, pandas.DataFrame([(2, 4, 5), (2, None, 5)], dtype="Int64"), [4, 0]),
        (SMALL, pandas.Series([{2, 4, 5}, None]), [4, 0]),
        (Cycle.de_bruijn(1, 2, origin=0), numpy.array([[1], [-1]]), [2, 0]),
        (LETTERS, pandas.Series(["laaa", None, "LAAA", "maaa"]), [45, 0, 0, 49]),
    ],
)
def test_a_batch_error_has_the_index_and_the_other_ranks(cycle, items, ranks):
    with pytest.raises(ucycle.Error, match="^item 1 of the batch: ") as caught:
        cycle.rank_batch(items)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.index, list(error.ranks)) == (1, ranks)


@pytest.mark.parametrize("container", [list, numpy.array])
def test_an_index_counts_from_the_start_of_a_long_batch(container):
    with pytest.raises(ucycle.NotInCycleError, match="^item 200000 of the batch: element 9") as caught:
        SMALL.rank_batch(container([(2, 4, 5)] * 200_000 + [(2, 4, 9), (1, 4, 5)]))
    assert list(caught.value.ranks) == [4] * 200_000 + [0, 10]
    for bad in 11, -1:
        with pytest.raises(ucycle.RankError, match="^item 200000 of the batch") as caught:
            SMALL.unrank_batch(container([4] * 200_000 + [bad]))
        assert caught.value.index == 200_000


def test_a_masked_value_is_refused():
    rows = numpy.ma.array([[2, 4, 5, 30, 41 + 2**32]], mask=[[0, 0, 0, 0, 1]])
    with pytest.raises(ucycle.Error, match="index 0, 4 is masked"):
        Cycle.subset(52, 5).rank_batch(rows)
    with pytest.raises(ucycle.Error, match="masked"):
        SMALL.unrank_batch(numpy.ma.array([4, 10], mask=[0, 1]))
    assert SMALL.rank_batch(numpy.ma.array([[2, 4, 5]])).tolist() == [4]


def test_a_message_gives_the_cycles_own_range():
    with pytest.raises(ucycle.NotInCycleError, match="outside 1..52$"):
        Cycle.subset(52, 5).rank([-5, 1, 2, 3, 4])


def test_defaults_spelt_out_are_the_same_cycle():
    assert len({SMALL, Cycle.subset(5, 3, origin=1), Cycle.subset(5, 3, memory_limit=2**30)}) == 1
    assert Cycle.multiset(3, 3) == Cycle.multiset(3, 3, origin=0) != Cycle.multiset(3, 3, origin=1)


def test_membership_and_properties():
    assert [item in SMALL for item in [{2, 4, 5}, (2, 4, 4), (2, 4), (-2, 4, 5)]] == [
        True,
        False,
        False,
        False,
    ]
    assert ("laaa" in LETTERS, "LAAA" in LETTERS) == (True, False)
    track = Cycle.min_weight(4, 2, 6)
    assert (track.kind, track.n, track.k, track.weight, SMALL.weight) == ("min_weight", 4, 2, 6, None)


@pytest.mark.parametrize("alphabet", [b"ab", b"b\0", "ab", "é\x80", "░█", "\ud800\udc00"], ids=ascii)
def test_read_gives_text(alphabet):
    pieces = [alphabet[digit : digit + 1] for digit in (0, 0, 0, 1, 0, 1, 1, 1)]
    turn, cycle = alphabet[:0].join(pieces), Cycle.de_bruijn(3, alphabet=alphabet)
    assert cycle.read() == turn
    assert cycle.read(2, 300_000) == (turn * 40_000)[1:300_001]
    assert (cycle.locate(turn[3:]), cycle.read(count=0)) == (4, alphabet[:0])


def test_read_gives_numbers_that_numpy_shares():
    symbols = SMALL.read(9, 4)
    assert list(symbols) == [1, 1, 3, 1]
    assert numpy.shares_memory(numpy.asarray(symbols), numpy.asarray(symbols))
    assert Cycle.de_bruijn(1, alphabet=bytes(range(256))).read() == bytes(range(256))
    for n in 55, 200:
        with pytest.raises(ucycle.OutOfMemoryError, match="use generate"):
            Cycle.de_bruijn(n, 2).read()


def test_a_cycle_is_still_an_ordinary_class():
    class Hands(Cycle[tuple[int, ...]]):
        def __init__(self, cards):
            super().__init__("subset", cards, 3)

    hands = Hands(cards=5)
    assert weakref.ref(hands)() is hands
    assert hands.rank((2, 4, 5)) == copy.deepcopy(hands).rank((2, 4, 5)) == 4
