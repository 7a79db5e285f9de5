import itertools
import pickle

import pytest

import ucycle
from ucycle import List


def necklaces(n, k):
    strings = itertools.product(range(1, k + 1), repeat=n)
    return [s for s in strings if all(s <= s[i:] + s[:i] for i in range(n))]


@pytest.mark.parametrize(
    ("bound", "weights"),
    [
        ({}, range(99)),
        ({"at_least": 17}, range(17, 99)),
        ({"at_most": 17}, range(18)),
        ({"exactly": 16}, [16]),
        ({"at_least": 14, "at_most": 15}, [14, 15]),
    ],
)
def test_a_list_is_iterated_and_ranked(bound, weights):
    expected = [s for s in necklaces(8, 3) if sum(s) in weights]
    listed = List.necklace(8, 3, **bound)
    assert list(listed) == expected == listed.unrank_batch(range(1, listed.length + 1))
    assert list(listed.generate(10)) == expected[9:]
    assert listed.rank_batch(s[3:] + s[:3] for s in expected) == list(range(1, len(expected) + 1))
    assert pickle.loads(pickle.dumps(listed)) == eval(repr(listed)) == listed


def test_text():
    words = List.lyndon(4, alphabet="ab")
    assert list(words) == ["aaab", "aabb", "abbb"]
    assert (words.rank("baab"), words.least_rotation("baab")) == (2, "aabb")
    assert "bbba" in words and "abab" not in words
    assert next(iter(List.necklace(200, alphabet=b"01", origin=0, exactly=1))) == b"0" * 199 + b"1"


def test_what_does_not_suit_a_list():
    assert not hasattr(List.necklace(4, 2), "locate")
    with pytest.raises(ucycle.SpecError):
        List.lyndon(4, 1)
    with pytest.raises(ucycle.SpecError):
        List.necklace(4, 2, at_most=-1)
    with pytest.raises(TypeError):
        List.necklace(4, 2, exactly=5, at_most=6)
    with pytest.raises(TypeError):
        List.necklace(4, 2, weight=5)
    with pytest.raises(ucycle.RankError):
        List.necklace(4, 2).generate(7)
