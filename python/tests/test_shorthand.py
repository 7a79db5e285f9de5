"""Subsets in the shorthand binary representation."""

import pickle

import pytest

from ucycle import Cycle

CYCLE = Cycle.subset_shorthand(6, 3)


def test_every_call_works():
    assert "".join(map(str, CYCLE.read())) == "11010011100011001010"
    assert (CYCLE.rank({3, 1, 2}), CYCLE.locate([1, 1, 1, 0, 0])) == (7, 7)
    assert list(CYCLE.unrank(8)) == [1, 2, 6]
    assert list(CYCLE.to_window([6, 2, 1])) == [1, 1, 0, 0, 0]
    assert Cycle.subset_shorthand(6, 3, origin=0).rank([0, 1, 2]) == 7


def test_a_pickle_keeps_the_kind():
    copy = pickle.loads(pickle.dumps(CYCLE))
    assert copy == CYCLE != Cycle.subset(6, 3)
    assert copy.rank([1, 2, 3]) == 7


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="locate"):
        CYCLE.rank([1, 1, 1, 0, 0])
    with pytest.raises(ValueError, match="must be 2 or 3"):
        CYCLE.locate([1, 0, 0, 0, 0])
