"""Lists of necklaces and Lyndon words."""

from __future__ import annotations

import operator
import struct
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, overload

from ._arguments import Alphabet, bounded, of_strings
from ._native import Cursor
from ._ranking import Numbers, Object, Ranking, Text, Values
from ._spec import ListOptions

if TYPE_CHECKING:
    from typing_extensions import Unpack

_MAX_SYMBOLS = 16384


class List(Ranking[Object], Generic[Object]):
    """A list of necklaces or Lyndon words in lexicographic order. It can be iterated, shared and pickled.

    Create one with `List.necklace` or `List.lyndon`. Both take `at_least`, `at_most` or `exactly` to bound
    the sum of a string's symbols, and `alphabet`, `origin` and `memory_limit` as a `Cycle` does. Both raise
    SpecError if the list would be empty, and LimitError if it needs too much memory or work.

    Methods accept any rotation of a string, and return the least. Ranks start at 1.
    """

    @overload
    @staticmethod
    def necklace(n: int, k: int, **options: Unpack[ListOptions]) -> List[Numbers]: ...
    @overload
    @staticmethod
    def necklace(n: int, *, alphabet: Text | list[Text], **options: Unpack[ListOptions]) -> List[Text]: ...
    @staticmethod
    def necklace(
        n: int,
        k: int | None = None,
        *,
        at_least: int | None = None,
        at_most: int | None = None,
        exactly: int | None = None,
        alphabet: Alphabet = None,
        origin: int | None = None,
        memory_limit: int = 0,
    ) -> List[Any]:
        """Return the list of the strings of n symbols from 1..k that are the least of their rotations."""
        spec = of_strings("necklace", n, k, 0, alphabet, origin, memory_limit)
        return List._of(bounded(spec, at_least, at_most, exactly))

    @overload
    @staticmethod
    def lyndon(n: int, k: int, **options: Unpack[ListOptions]) -> List[Numbers]: ...
    @overload
    @staticmethod
    def lyndon(n: int, *, alphabet: Text | list[Text], **options: Unpack[ListOptions]) -> List[Text]: ...
    @staticmethod
    def lyndon(
        n: int,
        k: int | None = None,
        *,
        at_least: int | None = None,
        at_most: int | None = None,
        exactly: int | None = None,
        alphabet: Alphabet = None,
        origin: int | None = None,
        memory_limit: int = 0,
    ) -> List[Any]:
        """Return the list of the necklaces of n symbols from 1..k that are not periodic."""
        spec = of_strings("lyndon", n, k, 0, alphabet, origin, memory_limit)
        return List._of(bounded(spec, at_least, at_most, exactly))

    def least_rotation(self, item: Values, /) -> Object:
        """Return the least rotation of a string.

        Raises LengthError if it has the wrong length, and NotInCycleError if no rotation of it is in the
        list.
        """
        return self._to_window(item)

    def generate(self, start: SupportsIndex = 1) -> Iterator[Object]:
        """Return an iterator over the objects from the rank `start` to the end.

        Raises RankError if `start` is out of range.
        """
        return self._generate(self._cursor(start), self.length + 1 - operator.index(start))

    def __iter__(self) -> Iterator[Object]:
        return self.generate()

    def __reduce__(self) -> tuple[Any, ...]:
        return List, tuple(self._spec)

    def __repr__(self) -> str:
        return f"List.{self.kind}({self._spec.arguments()})"

    def _generate(self, cursor: Cursor, left: int) -> Iterator[Any]:
        n = self.n
        while left > 0:
            count = min(left, 1 + _MAX_SYMBOLS // n)
            symbols: Any = cursor.read(n * count)
            if self._spec.alphabet is None:
                yield from struct.iter_unpack(f"{n}I", symbols)
            else:
                yield from [symbols[start : start + n] for start in range(0, len(symbols), n)]
            left -= count
