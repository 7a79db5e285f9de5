"""The cycle: its constructors, and the calls that need its symbols."""

from __future__ import annotations

import operator
import sys
import warnings
from array import array
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, SupportsIndex, overload

from ._arguments import Alphabet, joined, of_strings
from ._containers import is_numpy, is_series, item_types
from ._errors import LengthError, LimitError, NotInCycleError, OutOfMemoryError
from ._integers import describe, unsigned
from ._native import Cursor
from ._ranking import Numbers, Object, Ranking, Text, Values
from ._spec import Options, Spec

if TYPE_CHECKING:
    from typing_extensions import Unpack

_PIECE = 4096

_BYTES_OR_NUMBERS = "these integers may be bytes or the numbers of symbols: give bytes, or an array of uint8"


def _may_hold_numbers(reading: Any) -> bool:
    return item_types(reading) != {"uint8"} and any(hasattr(value, "__index__") for value in reading)


class Match(NamedTuple):
    """A position at which a reading may start, and how many of its symbols are wrong there."""

    rank: int
    errors: int


class Cycle(Ranking[Object], Generic[Object]):
    """A universal cycle. It is immutable, so threads may share it, and it can be pickled.

    Create one with the static method for its kind, such as `Cycle.subset(52, 5)`. Each method takes `origin`,
    which is 0 or 1 and sets the smallest symbol or element, and `memory_limit`, in bytes. Each raises
    SpecError if the arguments are invalid, and LimitError if the cycle needs too much memory or work.

    For strings and permutations, an `alphabet` may replace the number of symbols. If it could be taken for a
    range or has separators, give it as a list of its characters. Objects and windows then have its type,
    `str` or `bytes`. Otherwise they are given as any iterable of integers, and returned as tuples. Ranks
    start at 1 and may be of any size.
    """

    @overload
    @staticmethod
    def de_bruijn(n: int, k: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def de_bruijn(n: int, *, alphabet: Text | list[Text], **options: Unpack[Options]) -> Cycle[Text]: ...
    @staticmethod
    def de_bruijn(
        n: int,
        k: int | None = None,
        *,
        alphabet: Alphabet = None,
        origin: int | None = None,
        memory_limit: int = 0,
    ) -> Cycle[Any]:
        """Return the de Bruijn sequence that contains every string of n symbols from 1..k."""
        return Cycle._of(of_strings("de_bruijn", n, k, 0, alphabet, origin, memory_limit))

    @overload
    @staticmethod
    def ring(length: int, k: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def ring(length: int, *, alphabet: Text | list[Text], **options: Unpack[Options]) -> Cycle[Text]: ...
    @staticmethod
    def ring(
        length: int,
        k: int | None = None,
        *,
        alphabet: Alphabet = None,
        origin: int | None = None,
        memory_limit: int = 0,
    ) -> Cycle[Any]:
        """Return a cycle of exactly `length` symbols from 1..k.

        Its windows are all different, and as short as possible.
        """
        return Cycle._of(
            of_strings("ring", 0, k, 0, alphabet, origin, memory_limit)._replace(ring_length=length)
        )

    @overload
    @staticmethod
    def min_weight(n: int, k: int, weight: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def min_weight(
        n: int, *, weight: int, alphabet: Text | list[Text], **options: Unpack[Options]
    ) -> Cycle[Text]: ...
    @staticmethod
    def min_weight(
        n: int,
        k: int | None = None,
        weight: int | None = None,
        *,
        alphabet: Alphabet = None,
        origin: int | None = None,
        memory_limit: int = 0,
    ) -> Cycle[Any]:
        """Return the cycle of the strings of n symbols from 1..k whose sum is at least `weight`."""
        return Cycle._of(of_strings("min_weight", n, k, weight, alphabet, origin, memory_limit))

    @overload
    @staticmethod
    def max_weight(n: int, k: int, weight: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def max_weight(
        n: int, *, weight: int, alphabet: Text | list[Text], **options: Unpack[Options]
    ) -> Cycle[Text]: ...
    @staticmethod
    def max_weight(
        n: int,
        k: int | None = None,
        weight: int | None = None,
        *,
        alphabet: Alphabet = None,
        origin: int | None = None,
        memory_limit: int = 0,
    ) -> Cycle[Any]:
        """Return the cycle of the strings of n symbols from 1..k whose sum is at most `weight`."""
        return Cycle._of(of_strings("max_weight", n, k, weight, alphabet, origin, memory_limit))

    @staticmethod
    def subset(n: int, k: int, *, origin: int | None = None, memory_limit: int = 0) -> Cycle[Numbers]:
        """Return the cycle of the k-element subsets of 1..n.

        A window holds the differences between consecutive elements, starting from 0.
        """
        return Cycle._of(Spec("subset", n, k, origin=origin, memory_limit=memory_limit))

    @staticmethod
    def subset_shorthand(
        n: int, k: int, *, origin: int | None = None, memory_limit: int = 0
    ) -> Cycle[Numbers]:
        """Return a binary cycle of the k-element subsets of 1..n. It is fastest if n and k are coprime.

        A window has n-1 bits, which say whether each element but the last is in the subset.
        """
        return Cycle._of(Spec("subset_shorthand", n, k, origin=origin, memory_limit=memory_limit))

    @staticmethod
    def multiset(n: int, k: int, *, origin: int | None = None, memory_limit: int = 0) -> Cycle[Numbers]:
        """Return the cycle of the k-element multisets of 0..n-1.

        A window holds the differences between consecutive elements, starting from 0.
        """
        return Cycle._of(Spec("multiset", n, k, origin=origin, memory_limit=memory_limit))

    @staticmethod
    def multiset_frequency(
        n: int, k: int, *, origin: int | None = None, memory_limit: int = 0
    ) -> Cycle[Numbers]:
        """Return the cycle of the k-element multisets of 0..n-1, written as counts.

        A window holds the number of copies of each of the first n-1 elements.
        """
        return Cycle._of(Spec("multiset_frequency", n, k, origin=origin, memory_limit=memory_limit))

    @overload
    @staticmethod
    def permutation(n: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def permutation(
        n: int | None = None, *, alphabet: Text | list[Text], **options: Unpack[Options]
    ) -> Cycle[Text]: ...
    @staticmethod
    def permutation(
        n: int | None = None,
        *,
        alphabet: Alphabet = None,
        origin: int | None = None,
        memory_limit: int = 0,
    ) -> Cycle[Any]:
        """Return Ruskey and Williams' cycle of the permutations of 1..n, or of an `alphabet`.

        A window is a permutation without its last element. The rank is not the lexicographic one.
        """
        if n is None and alphabet is not None:
            n = len(alphabet)
        if n is None:
            raise TypeError("permutation() needs n or an alphabet")
        return Cycle._of(Spec("permutation", n, n, 0, joined(alphabet), origin, memory_limit))

    @property
    def weight(self) -> int | None:
        """The bound on the sum of a string's symbols, or None if there is none."""
        return self._spec.weight if self._spec.has_weight else None

    @property
    def window_len(self) -> int:
        """The number of symbols in a window."""
        return self._window_len

    def to_window(self, item: Values, /) -> Object:
        """Return the window that represents an object.

        Raises LengthError if the object has the wrong length, and NotInCycleError if it is not in the cycle.
        """
        return self._to_window(item)

    def from_window(self, window: Values, /) -> Object:
        """Return the object that a window represents.

        Raises LengthError if the window has the wrong length, and NotInCycleError if it is not in the cycle.
        """
        return self._from_window(window)

    def locate(self, reading: Values, /) -> int:
        """Return the rank at which a run of consecutive symbols starts.

        Raises LengthError if it is shorter than a window, and NotInCycleError if any of its symbols is wrong.
        """
        return self._locate(reading)

    def search(
        self,
        reading: Iterable[SupportsIndex | float | str | bytes | None],
        errors: int = 0,
        most: int | None = None,
    ) -> list[Match]:
        """Return the positions at which at most `errors` symbols of a reading are wrong.

        The matches are sorted by their errors and then by rank, and `most` limits their number. None, NaN or
        a masked value marks a symbol that was not read. A symbol that is not in the alphabet counts as wrong.
        The reading may be shorter than a window.

        Raises LengthError if the reading is empty, and LimitError if the search would take too long. Raises
        NotInCycleError if nothing matches and the invalid symbol is `?`, or 0 where no origin was given.
        """
        allowed = unsigned(errors, 32, "errors", LimitError)
        kept = sys.maxsize if most is None else min(unsigned(most, 64, "most", LengthError), sys.maxsize)
        is_array = is_numpy(reading) or is_series(reading)
        if self._spec.has_ambiguous_integers and is_array and _may_hold_numbers(reading):
            raise TypeError(_BYTES_OR_NUMBERS)
        found, best, invalid_symbol = self._search(reading, allowed, kept)
        if not found and invalid_symbol is not None:
            self._check_meant_as_wrong(invalid_symbol)
        return [Match(*match) for match in best]

    @overload
    def read(self: Cycle[Numbers], start: SupportsIndex = 1, count: int | None = None) -> array[int]: ...
    @overload
    def read(self: Cycle[Text], start: SupportsIndex = 1, count: int | None = None) -> Text: ...
    def read(self, start: SupportsIndex = 1, count: int | None = None) -> Any:
        """Return `count` symbols from the rank `start` on, wrapping around. The default is one full turn.

        The result has the alphabet's type. Without an alphabet it is an `array.array`, which NumPy can use
        without a copy. Raises RankError if `start` is out of range, and OutOfMemoryError if the result is too
        large.
        """
        total = self._count(count)
        cursor = self._cursor(start)
        try:
            if total <= sys.maxsize // 8:
                return self._read(cursor, total)
        except MemoryError:
            pass
        raise OutOfMemoryError(
            f"the count is {describe(total)}, too many to hold: give a count, or use generate"
        )

    @overload
    def generate(self: Cycle[str], start: SupportsIndex = 1, count: int | None = None) -> Iterator[str]: ...
    @overload
    def generate(
        self: Cycle[bytes] | Cycle[Numbers], start: SupportsIndex = 1, count: int | None = None
    ) -> Iterator[int]: ...
    def generate(self, start: SupportsIndex = 1, count: int | None = None) -> Iterator[Any]:
        """Return an iterator over `count` symbols from the rank `start` on. The default is one full turn.

        Raises RankError if `start` is out of range.
        """
        return self._generate(self._count(count), self._cursor(start))

    def __reduce__(self) -> tuple[Any, ...]:
        return Cycle, tuple(self._spec)

    def __repr__(self) -> str:
        return f"Cycle.{self.kind}({self._spec.arguments()})"

    def _count(self, count: int | None) -> int:
        total = self.length if count is None else operator.index(count)
        if total < 0:
            raise LengthError("count is negative")
        if total >= self.length + self.window_len:
            warnings.warn("count is more than the cycle holds, so windows repeat", stacklevel=3)
        return total

    def _check_meant_as_wrong(self, symbol: Any) -> None:
        """Refuses an invalid `symbol` that may mean something other than a misreading."""
        spec = self._spec
        if spec.alphabet is not None and symbol in ("?", b"?", ord("?")):
            advice = "? is not one of the symbols: use None for a symbol that was not read"
        elif spec.alphabet is None and spec.origin is None and "set" not in self.kind and symbol == 0:
            advice = "0 is not one of the symbols: give origin=0 to number them from 0, or else origin=1"
        else:
            return
        raise NotInCycleError(f"nothing matches, and {advice}")

    def _generate(self, left: int, cursor: Cursor) -> Iterator[Any]:
        while left > 0:
            yield from self._read(cursor, min(left, _PIECE))
            left -= _PIECE
