"""Input with one meaning is answered in silence, and input with two is refused."""

import pickle
from functools import partial

import pytest

import ucycle
from ucycle import Cycle, List

pytestmark = pytest.mark.filterwarnings("error")

RANGES = ["a-z", "a–z", "α-ω", "0-9", "!-~", r"\x01", r"ab\n", b"a-z"]
PASTED = ["ACGT ", " ACGT", "ACGT\n", b"ACGT\r\n", "[ACGT]", "ACGT,", "ACGT\u200b", "“ACGT”"]
SEPARATED = ["0,1", b"R B", ".;#", "a, b"]


@pytest.mark.parametrize("alphabet", RANGES + PASTED + SEPARATED)
def test_a_doubtful_alphabet_must_be_a_list(alphabet):
    symbols = [alphabet[at : at + 1] for at in range(len(alphabet))]
    for make in partial(Cycle.de_bruijn, 1), Cycle.permutation, partial(List.lyndon, 2):
        with pytest.raises(ucycle.SpecError, match="give a list"):
            make(alphabet=alphabet)
        made = make(alphabet=symbols)
        assert made.k == len(alphabet)
        assert made == pickle.loads(pickle.dumps(made)) == eval(repr(made))
    assert Cycle.de_bruijn(1, alphabet=symbols).read() == alphabet


def test_any_other_alphabet_need_not():
    for alphabet in " .,#*", "ab-", "abc+/", bytes(range(256)), bytes(range(32, 127)):
        assert Cycle.de_bruijn(1, alphabet=alphabet).read() == alphabet
    for items in ["ab", "c"], [0, 1], ["a", b"b"]:
        with pytest.raises(TypeError, match="one character in each"):
            Cycle.de_bruijn(1, alphabet=items)


@pytest.mark.parametrize(
    ("make", "lengths"),
    [
        (lambda **origin: List.necklace(4, alphabet="01", at_least=4, **origin), [1, 6]),
        (lambda **origin: List.necklace(4, alphabet="10", at_most=4, **origin), [6, 1]),
        (lambda **origin: List.necklace(6, 2, at_least=3, **origin), [9, 14]),
        (lambda **origin: Cycle.min_weight(4, alphabet=".#", weight=3, **origin), [5, 16]),
        (lambda **origin: Cycle.max_weight(2, alphabet=b"\0\1\2", weight=2, **origin), [6, 1]),
    ],
)
def test_a_doubtful_weight_needs_an_origin(make, lengths):
    with pytest.raises(ucycle.SpecError, match="origin=0 or origin=1"):
        make()
    assert [make(origin=origin).length for origin in (0, 1)] == lengths


def test_a_bound_may_exclude_nothing():
    assert List.lyndon(6, 2, origin=0, at_most=5).length == 9
    assert Cycle.min_weight(6, 2, 6).length == 64


def test_a_search_refuses_a_wrong_symbol_that_may_mean_something_else():
    for alphabet, reading in ("ab", "ab?"), (b"ab", b"ab?"):
        with pytest.raises(ucycle.NotInCycleError, match="use None"):
            Cycle.de_bruijn(3, alphabet=alphabet).search(reading)
    with pytest.raises(ucycle.NotInCycleError, match="origin=0"):
        Cycle.ring(360, 2).search([0, 1] * 14, errors=1)
    assert Cycle.ring(360, 2, origin=1).search([0, 1] * 14, errors=1) == []
    assert Cycle.de_bruijn(3, alphabet="ab").search("ab!") == []


def test_going_round_again_gets_a_warning_at_the_callers_line():
    assert len(Cycle.subset(5, 3).read(count=12)) == 12
    with pytest.warns(UserWarning, match="windows repeat") as caught:
        Cycle.subset(5, 3).read(count=13)
    assert [each.filename for each in caught] == [__file__]
