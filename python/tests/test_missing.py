"""Missing and masked values, floats, and the messages that a newcomer meets."""

import array
import inspect
import subprocess
import sys

import numpy
import pandas
import pytest

import ucycle
from ucycle import Cycle, List

SMALL = Cycle.subset(5, 3)  # 3112212111
WORDS = Cycle.de_bruijn(3, alphabet="ab")  # aaababbb
ABSENT = [None, float("nan"), numpy.float32("nan"), pandas.NA, numpy.ma.masked, numpy.ma.array(4, mask=True)]
each_absent = pytest.mark.parametrize("absent", ABSENT, ids=lambda value: type(value).__name__)


@each_absent
def test_a_search_takes_it_for_unread(absent):
    assert SMALL.search([1, absent, 1]) == [(6, 0), (8, 0), (10, 0)]
    assert WORDS.search(["b", absent, "b"]) == [(4, 0), (6, 0)]
    assert Cycle.de_bruijn(3, alphabet=b"ab").search([98, absent, 98]) == [(4, 0), (6, 0)]


@each_absent
def test_every_other_call_names_it(absent):
    for call in SMALL.rank, SMALL.locate, SMALL.to_window, SMALL.from_window:
        with pytest.raises(ucycle.NotInCycleError, match="index 1 is m(issing|asked)"):
            call([2, absent, 1])
    for call in SMALL.unrank, SMALL.read, lambda rank: SMALL.unrank_batch([1, rank]):
        with pytest.raises(ucycle.RankError, match="is m(issing|asked)"):
            call(absent)
    with pytest.raises(ucycle.NotInCycleError, match="item 1 .* is m(issing|asked)") as caught:
        WORDS.rank_batch(["aab", absent])
    assert caught.value.ranks == [2, 0]


def test_gaps_in_arrays_and_series():
    readings = [
        numpy.ma.array([1, 3, 1], mask=[0, 1, 0]),
        numpy.array([1, numpy.nan, 1]),
        pandas.array([1, None, 1]),
    ]
    assert [len(SMALL.search(reading)) for reading in readings] == [3, 3, 3]
    with pytest.raises(ucycle.NotInCycleError, match="item 0 .* masked") as caught:
        SMALL.rank_batch(numpy.ma.array([[2, 4, 5], [1, 4, 5]], mask=[[0, 1, 0], [0, 0, 0]]))
    assert caught.value.ranks.tolist() == [0, 10]
    with pytest.raises(ucycle.NotInCycleError, match="item 1 .* missing"):
        WORDS.rank_batch(pandas.Series(["aab", None]))
    with pytest.raises(ucycle.RankError, match="item 1 .* missing"):
        Cycle.de_bruijn(60, 2).unrank_batch(pandas.Series([2**59 + 1, None], dtype="Int64"))


@pytest.mark.parametrize("container", [numpy.array, numpy.ma.masked_invalid, pandas.Series])
def test_an_array_gives_the_error_that_a_list_does(container):
    cases = [(SMALL.unrank_batch, [4, numpy.nan]), (SMALL.rank_batch, [[2, numpy.nan, 5]])]
    for call, values in cases:
        with pytest.raises(ucycle.Error) as from_list:
            call(values)
        with pytest.raises(type(from_list.value)):
            call(container(values))
        assert isinstance(from_list.value, TypeError)


@pytest.mark.parametrize(
    ("alphabet", "reading", "advice"),
    [
        (b"al", "laaa", "encode"),
        (b"al", 0x6161616C, "to_bytes"),
        (b"al", numpy.uint32(0x6161616C), "to_bytes"),
        ("al", b"laaa", "decode"),
        ("al", 0x6161616C, "to_bytes"),
    ],
)
def test_text_of_the_wrong_type_names_its_conversion(alphabet, reading, advice):
    with pytest.raises(TypeError, match=advice):
        Cycle.de_bruijn(4, alphabet=alphabet).locate(reading)


def test_whole_floats_are_taken():
    assert pandas.DataFrame([[2, 4, 5]]).astype(float).apply(SMALL.rank, axis=1).tolist() == [4]
    assert (
        [SMALL.unrank(4.0), SMALL.unrank(numpy.float32(4))] == SMALL.unrank_batch([4.0, 4]) == [(2, 4, 5)] * 2
    )


@pytest.mark.parametrize(
    "call",
    [
        lambda pairs: pairs.rank_batch(pandas.DataFrame({"a": [1], "b": numpy.float32([2**24 + 1])})),
        lambda pairs: pairs.rank(pandas.Series([1, 2**24 + 1], dtype="float32")),
        lambda pairs: pairs.rank(array.array("f", [1, 2**24 + 1])),
        lambda pairs: pairs.unrank(numpy.float32(2**24 + 1)),
        lambda pairs: pairs.unrank(2.0**53),
    ],
)
def test_a_float_that_may_have_been_rounded_is_not(call):
    with pytest.raises(TypeError, match="rounded"):
        call(Cycle.subset(2**30, 2))


def test_an_empty_frame_has_no_ranks():
    for dtype in None, object, "string":
        assert len(WORDS.rank_batch(pandas.DataFrame({"word": []}, dtype=dtype))) == 0


def test_messages_name_the_call_to_use():
    with pytest.raises(TypeError, match=r"Cycle.subset\(52, 5\)"):
        Cycle(52, 5)
    with pytest.raises(TypeError, match="rank_batch"):
        SMALL.rank(numpy.array([[2, 4, 5], [1, 4, 5]]))


def test_a_traceback_shows_a_class_that_can_be_caught():
    for call, name in (
        (lambda: SMALL.rank([2, None, 5]), "MissingValueError"),
        (lambda: SMALL.unrank(None), "MissingRankError"),
    ):
        with pytest.raises(getattr(ucycle, name)) as caught:
            call()
        assert caught.exconly().startswith(f"ucycle.{name}: ")


def test_a_rank_that_is_too_wide_for_an_array_needs_a_list():
    cycle = Cycle.subset(90, 20)
    keno = cycle.unrank(2**65)
    with pytest.raises(ucycle.RankOverflowError, match="item 1 .* pass a list"):
        cycle.unrank_batch(pandas.DataFrame({"r": [1, 2**65]}))
    with pytest.raises(ucycle.RankOverflowError, match="item 1 .* pass a list"):
        cycle.rank_batch(numpy.array([cycle.unrank(1), keno]))
    with pytest.raises(ucycle.RankError, match=f"outside 1..{cycle.length}"):
        cycle.unrank_batch(pandas.DataFrame({"r": [2**70]}))
    assert cycle.rank_batch([keno]) == [2**65]


def test_messages_name_what_to_change():
    with pytest.raises(ucycle.LimitError, match="raise memory_limit"):
        Cycle.subset(256, 20, memory_limit=100)
    with pytest.raises(ucycle.LengthError, match="locate takes the first n - 1 counts"):
        Cycle.multiset_frequency(8, 4).rank([4, 0, 0, 0, 0, 0, 0, 0])


def test_help_shows_every_argument():
    names = "n k at_least at_most exactly alphabet origin memory_limit"
    assert list(inspect.signature(List.lyndon).parameters) == names.split()
    for kind in "de_bruijn", "ring", "min_weight", "max_weight", "subset", "multiset", "multiset_frequency":
        assert "**" not in str(inspect.signature(getattr(Cycle, kind)))


def test_the_type_of_a_batch_is_true(tmp_path):
    (tmp_path / "user.py").write_text("""
import numpy, pandas, ucycle
from numpy.typing import NDArray
from typing_extensions import assert_type
def use(words: NDArray[numpy.str_], rows: NDArray[numpy.int64]) -> None:
    assert_type(ucycle.Cycle.de_bruijn(3, alphabet="ab").rank_batch(words), list[int])
    assert_type(ucycle.Cycle.subset(5, 3).rank_batch(rows), NDArray[numpy.uint64])
    assert_type(ucycle.Cycle.subset(5, 3).unrank_batch(pandas.Series([4])), list[tuple[int, ...]])
    assert_type(ucycle.Cycle.subset(5, 3).unrank_batch(pandas.DataFrame([4])), NDArray[numpy.uint32])
    assert_type(ucycle.Cycle.subset(5, 3).unrank_batch(rows), NDArray[numpy.uint32])
    assert_type(ucycle.Cycle.de_bruijn(3, alphabet=list("a-z")).unrank(1), str)
""")
    subprocess.run([sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=tmp_path, check=True)
