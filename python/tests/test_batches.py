import subprocess
import sys
import threading

import numpy
import pandas
import pytest

import ucycle
from ucycle import Cycle

SMALL = Cycle.subset(5, 3)
# The paper's table.
SUBSETS = [
    tuple(map(int, row)) for row in ["345", "124", "135", "245", "235", "134", "234", "123", "125", "145"]
]


@pytest.mark.parametrize("dtype", ["uint8", "int16", "uint32", "int64", "uint64", ">u4", "object"])
def test_arrays_of_any_integers(dtype):
    ranks = numpy.arange(1, 11).astype(dtype)
    objects = SMALL.unrank_batch(ranks[::-1], threads=0)
    assert objects.dtype == numpy.uint32
    assert objects.tolist() == [list(subset) for subset in reversed(SUBSETS)]
    ranked = SMALL.rank_batch(numpy.asfortranarray(numpy.array(SUBSETS, dtype)))
    assert ranked.dtype == numpy.uint64
    assert ranked.tolist() == ranks.tolist()


def test_lists_and_empty_batches():
    assert SMALL.unrank_batch(range(1, 11)) == SUBSETS
    assert SMALL.rank_batch(map(set, SUBSETS)) == list(range(1, 11))
    assert SMALL.rank_batch([]) == SMALL.unrank_batch([]) == []
    assert SMALL.unrank_batch(numpy.array([])).shape == (0, 3)
    letters = Cycle.de_bruijn(4, alphabet="ab")
    assert (
        letters.rank_batch(["baab", "bbaa"]) == letters.rank_batch(numpy.array(["baab", "bbaa"])) == [5, 15]
    )
    assert letters.unrank_batch([5, 15]) == ["baab", "bbaa"]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: SMALL.rank_batch(numpy.array([[2, 4, 2**32 + 5]])), ucycle.NotInCycleError, "index 0, 2 is"),
        (lambda: SMALL.rank_batch(numpy.array([[2, 4, 5], [2, 4, 4]])), ucycle.NotInCycleError, "item 1"),
        (lambda: SMALL.rank_batch(numpy.array([2, 4, 5])), ucycle.LengthError, "shape"),
        (lambda: SMALL.rank_batch([[2, 4], [5, 1, 4, 5]]), ucycle.LengthError, "item 0"),
        (lambda: SMALL.unrank_batch(numpy.array([1, -1])), ucycle.RankError, "index 1 is -1"),
        (lambda: SMALL.unrank_batch([1, 2**64 + 1]), ucycle.RankError, "index 1 is 1844"),
        (lambda: SMALL.unrank_batch([1], threads=-1), ucycle.Error, "threads is -1"),
        (lambda: SMALL.unrank_batch(numpy.array([1.5])), TypeError, "float64"),
        (
            lambda: Cycle.de_bruijn(70, 2).rank_batch(numpy.full((1, 70), 2)),
            ucycle.RankOverflowError,
            "70 bits",
        ),
    ],
)
def test_bad_batches(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_lists_hold_ranks_of_any_size():
    # The de Bruijn sequence starts with n of the least symbol, and ends with n of the greatest.
    cycle, objects, ranks = Cycle.de_bruijn(70, 2), [(1,) * 70, (2,) * 70], [1, 2**70 - 69]
    for container in list, iter, pandas.Series:
        assert cycle.rank_batch(container(objects)) == ranks
        assert cycle.unrank_batch(container(ranks), threads=0) == objects
    with pytest.raises(ucycle.LengthError, match="item 1") as caught:
        cycle.rank_batch([objects[1], (1,), None, objects[0]])
    assert (caught.value.index, caught.value.ranks) == (1, [ranks[1], 0, 0, 1])
    for bad in 0, -1, 2**70 + 1, None:
        with pytest.raises(ucycle.RankError, match="item 1"):
            cycle.unrank_batch([1, bad])
    permutations, rows = Cycle.permutation(21), [tuple(range(1, 22)), tuple(range(21, 0, -1))]
    assert permutations.unrank_batch(permutations.rank_batch(rows)) == rows


@pytest.mark.parametrize("dtype", ["Int64", "UInt8", "Float64", "category", {0: "Int64", 1: "float64"}])
def test_a_frame_of_other_types_is_not_read_as_python_objects(dtype):
    from ucycle._arrays import to_array

    frame = pandas.DataFrame([[2, 4, 5], [1, 4, 5]]).astype(dtype)
    assert to_array(frame).dtype != object
    assert SMALL.rank_batch(frame).tolist() == [4, 10]


def test_numpy_is_not_needed():
    program = "import sys; sys.modules['numpy'] = None; import ucycle; "
    program += "print(ucycle.Cycle.subset(5, 3).rank_batch([(2, 4, 5)]))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[4]\n"


def test_a_batch_releases_the_gil():
    """With switching turned off, another thread runs only while the GIL is given up."""
    cycle, ranks = Cycle.min_weight(60, 2, 90), list(range(1, 2**58, 2**58 // 30000))
    go, ran = threading.Event(), []
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        other = threading.Thread(target=lambda: go.wait() and ran.append(True))
        other.start()
        go.set()
        assert not ran
        cycle.unrank_batch(ranks)
        assert ran
    finally:
        sys.setswitchinterval(interval)
    other.join()
