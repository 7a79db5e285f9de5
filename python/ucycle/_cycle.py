"""The cycle, over the C interface. cffi releases the GIL for every call."""

from __future__ import annotations

import operator
from array import array
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, SupportsIndex, TypedDict, TypeVar, cast, overload

from ._alphabet import Alphabet
from ._errors import Error, LengthError, NotInCycleError, RankError, SpecError, check
from ._integers import from_limbs, is_numpy, pack, pack_numpy, pointer, to_limbs, unsigned, zeros
from ._native import ffi, lib

if TYPE_CHECKING:
    from numpy import uint32, uint64
    from numpy.typing import NDArray
    from typing_extensions import Unpack

Numbers = tuple[int, ...]
Text = TypeVar("Text", str, bytes)
Object = TypeVar("Object", Numbers, str, bytes)
Values = Iterable[SupportsIndex] | str

# In the order of their values in ucycle.h, from 1.
_KINDS = ["de_bruijn", "min_weight", "max_weight", "subset", "multiset", "multiset_frequency"]
_FLAGS = {None: 0, 0: 1, 1: 2}
_PIECE = 4096


class Options(TypedDict, total=False):
    origin: int | None
    memory_limit: int


class _Spec(NamedTuple):
    kind: str
    n: int
    k: int
    weight: int = 0
    alphabet: str | bytes | None = None
    origin: int | None = None
    memory_limit: int = 0


class Cycle(Generic[Object]):
    """A universal cycle. It is immutable, so threads may share it, and it can be pickled.

    Make one with the constructor named for its kind. Each also takes `origin`, 0 or 1, to set the
    smallest symbol or element, and `memory_limit`, in bytes. For strings an `alphabet` may stand in
    for `k`, and then objects and windows are of its type, `str` or `bytes`. Otherwise they are given
    as any iterable of integers, and returned as tuples. Ranks start at 1 and may be of any size.
    """

    # Pickles call this, so its arguments can only ever be added to.
    def __init__(self, *spec: Any) -> None:
        kind, n, k, weight, alphabet, origin, memory_limit = _Spec(*spec)
        if origin not in _FLAGS:
            raise SpecError(f"origin is {origin!r}, not 0 or 1")
        self._alphabet = None if alphabet is None else Alphabet(alphabet, 1 if origin is None else origin)
        n, k = unsigned(n, 32, "n", SpecError), unsigned(k, 32, "k", SpecError)
        weight = unsigned(weight, 64, "weight", SpecError)
        memory_limit = unsigned(memory_limit, 64, "memory_limit", SpecError)
        self._spec = _Spec(kind, n, k, weight, alphabet, origin, memory_limit)

        fields = [_KINDS.index(kind) + 1, _FLAGS[origin], n, k, weight, memory_limit]
        out = ffi.new("ucycle_handle **")
        check(lib.ucycle_new(ffi.new("ucycle_spec *", fields), out))
        self._handle = ffi.gc(out[0], lib.ucycle_free)
        self._object_len: int = lib.ucycle_object_len(self._handle)
        self._limb_count: int = lib.ucycle_limb_count(self._handle)

    @overload
    @staticmethod
    def de_bruijn(n: int, k: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def de_bruijn(n: int, *, alphabet: Text, **options: Unpack[Options]) -> Cycle[Text]: ...
    @staticmethod
    def de_bruijn(n: int, k: int | None = None, **options: Any) -> Cycle[Any]:
        """All strings of n symbols from 1..k."""
        return _strings("de_bruijn", n, k, 0, **options)

    @overload
    @staticmethod
    def min_weight(n: int, k: int, weight: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def min_weight(n: int, *, weight: int, alphabet: Text, **options: Unpack[Options]) -> Cycle[Text]: ...
    @staticmethod
    def min_weight(n: int, k: int | None = None, weight: int | None = None, **options: Any) -> Cycle[Any]:
        """The strings of n symbols from 1..k whose sum is at least `weight`."""
        return _strings("min_weight", n, k, weight, **options)

    @overload
    @staticmethod
    def max_weight(n: int, k: int, weight: int, **options: Unpack[Options]) -> Cycle[Numbers]: ...
    @overload
    @staticmethod
    def max_weight(n: int, *, weight: int, alphabet: Text, **options: Unpack[Options]) -> Cycle[Text]: ...
    @staticmethod
    def max_weight(n: int, k: int | None = None, weight: int | None = None, **options: Any) -> Cycle[Any]:
        """The strings of n symbols from 1..k whose sum is at most `weight`."""
        return _strings("max_weight", n, k, weight, **options)

    @staticmethod
    def subset(n: int, k: int, **options: Unpack[Options]) -> Cycle[Numbers]:
        """The subsets of k elements of 1..n. A window is their differences."""
        return Cycle(*_Spec("subset", n, k, 0, None, **options))

    @staticmethod
    def multiset(n: int, k: int, **options: Unpack[Options]) -> Cycle[Numbers]:
        """The multisets of k elements of 0..n-1. A window is their differences."""
        return Cycle(*_Spec("multiset", n, k, 0, None, **options))

    @staticmethod
    def multiset_frequency(n: int, k: int, **options: Unpack[Options]) -> Cycle[Numbers]:
        """The multisets of k elements of 0..n-1. A window counts each of the first n-1 elements."""
        return Cycle(*_Spec("multiset_frequency", n, k, 0, None, **options))

    @property
    def length(self) -> int:
        """The number of objects, which is the number of symbols in one turn."""
        return self._call_for_rank(lib.ucycle_length_wide)

    @property
    def object_len(self) -> int:
        """How many symbols or elements an object has."""
        return self._object_len

    @property
    def window_len(self) -> int:
        """How many symbols a window has."""
        return int(lib.ucycle_window_len(self._handle))

    def rank(self, item: Values, /) -> int:
        """Where an object stands. Sets may be in any order."""
        return self._call_for_rank(lib.ucycle_rank_wide, self._encode(item))

    def unrank(self, rank: SupportsIndex, /) -> Object:
        """The object that stands at `rank`. Sets are returned ascending."""
        return self._call_for_symbols(lib.ucycle_unrank_wide, to_limbs(rank), self._object_len)

    def to_window(self, item: Values, /) -> Object:
        """The window that stands for an object."""
        return self._call_for_symbols(lib.ucycle_to_window, self._encode(item), self.window_len)

    def from_window(self, window: Values, /) -> Object:
        """The object that a window stands for."""
        return self._call_for_symbols(lib.ucycle_from_window, self._encode(window), self._object_len)

    def locate(self, reading: Values, /) -> int:
        """Where a reading of a window or more starts. Every symbol of it is checked."""
        return self._call_for_rank(lib.ucycle_locate, self._encode(reading))

    @overload
    def generate(self: Cycle[str], start: SupportsIndex = 1, count: int | None = None) -> Iterator[str]: ...
    @overload
    def generate(
        self: Cycle[bytes] | Cycle[Numbers], start: SupportsIndex = 1, count: int | None = None
    ) -> Iterator[int]: ...
    def generate(self, start: SupportsIndex = 1, count: int | None = None) -> Iterator[Any]:
        """`count` symbols from the rank `start` on, wrapping around. The default is one whole turn."""
        total = self.length if count is None else operator.index(count)
        if total < 0:
            raise LengthError("count is negative")
        limbs, out = to_limbs(start), ffi.new("ucycle_cursor **")
        check(lib.ucycle_cursor_new(self._handle, pointer(limbs), len(limbs), out))
        return self._read(ffi.gc(out[0], lib.ucycle_cursor_free), total)

    # An array is an iterable too, so the overloads of the batch calls overlap.
    @overload
    def rank_batch(self, items: NDArray[Any], /, threads: int = 1) -> NDArray[uint64]: ...  # type: ignore[overload-overlap]
    @overload
    def rank_batch(self, items: Iterable[Values], /, threads: int = 1) -> list[int]: ...
    def rank_batch(self, items: Any, /, threads: int = 1) -> Any:
        """The ranks, up to 2^64-1, of many objects. `threads=0` may use every core.

        A NumPy array of integers, with an object in each row, gives an array. Anything else gives a list.
        """
        if is_numpy(items) and items.dtype.kind not in "US":
            import numpy

            if items.ndim != 2 or items.shape[1] != self._object_len:
                raise LengthError(f"the array has shape {items.shape}, not (count, {self._object_len})")
            ranks = numpy.zeros(len(items), numpy.uint64)
            self._call_batch(
                lib.ucycle_rank_batch, pack_numpy(items, 32, NotInCycleError), len(items), ranks, threads
            )
            return ranks
        rows, objects = [self._encode(item) for item in items], zeros(0, 32)
        for index, row in enumerate(rows):
            if len(row) != self._object_len:
                raise LengthError(f"item {index} of the batch has length {len(row)}, not {self._object_len}")
            objects += row
        results = zeros(len(rows), 64)
        self._call_batch(lib.ucycle_rank_batch, objects, len(rows), results, threads)
        return results.tolist()

    @overload
    def unrank_batch(self, ranks: NDArray[Any], /, threads: int = 1) -> NDArray[uint32]: ...  # type: ignore[overload-overlap]
    @overload
    def unrank_batch(self, ranks: Iterable[SupportsIndex], /, threads: int = 1) -> list[Object]: ...
    def unrank_batch(self, ranks: Any, /, threads: int = 1) -> Any:
        """The objects at many ranks, up to 2^64-1. `threads=0` may use every core.

        A NumPy array gives an array of integers, with an object in each row. Anything else gives a list.
        """
        size = self._object_len
        if is_numpy(ranks):
            import numpy

            if ranks.ndim != 1:
                raise LengthError(f"the array has shape {ranks.shape}, not (count,)")
            rows = numpy.zeros((len(ranks), size), numpy.uint32)
            self._call_batch(
                lib.ucycle_unrank_batch, pack_numpy(ranks, 64, RankError), len(ranks), rows, threads
            )
            return rows
        packed = pack(ranks, 64, RankError)
        objects = zeros(len(packed) * size, 32)
        self._call_batch(lib.ucycle_unrank_batch, packed, len(packed), objects, threads)
        return [self._decode(objects[index * size : (index + 1) * size]) for index in range(len(packed))]

    def __reduce__(self) -> tuple[Any, ...]:
        return Cycle, tuple(self._spec)

    def __eq__(self, other: object) -> bool:
        return self._spec == other._spec if isinstance(other, Cycle) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._spec)

    def __repr__(self) -> str:
        fields = self._spec._asdict()
        kind = fields.pop("kind")
        defaults = {**_Spec._field_defaults, "weight": None if kind.endswith("weight") else 0}
        shown = [f"{name}={value!r}" for name, value in fields.items() if value != defaults.get(name)]
        return f"Cycle.{kind}({', '.join(shown)})"

    def _encode(self, values: Any) -> array[int]:
        if self._alphabet is None and isinstance(values, str):
            raise TypeError("this cycle has no alphabet, so it takes integers, not str")
        return pack(self._alphabet.encode(values) if self._alphabet else values, 32, NotInCycleError)

    def _decode(self, symbols: array[int]) -> Object:
        return cast(Object, self._alphabet.decode(symbols) if self._alphabet else tuple(symbols))

    def _call_for_rank(self, function: Any, symbols: array[int] | None = None) -> int:
        limbs = zeros(self._limb_count, 64)
        given = () if symbols is None else (pointer(symbols), len(symbols))
        check(function(self._handle, *given, pointer(limbs), len(limbs)))
        return from_limbs(limbs)

    def _call_for_symbols(self, function: Any, given: array[int], count: int) -> Object:
        symbols = zeros(count, 32)
        check(function(self._handle, pointer(given), len(given), pointer(symbols), count))
        return self._decode(symbols)

    def _call_batch(self, function: Any, given: Any, count: int, results: Any, threads: int) -> None:
        threads = unsigned(threads, 32, "threads", Error)
        check(function(self._handle, pointer(given), count, pointer(results), threads))

    def _read(self, cursor: Any, left: int) -> Iterator[Any]:
        while left > 0:
            symbols = zeros(min(left, _PIECE), 32)
            check(lib.ucycle_cursor_read(cursor, pointer(symbols), len(symbols)))
            yield from self._decode(symbols)
            left -= len(symbols)


def _strings(
    kind: str, n: int, k: int | None, weight: int | None, alphabet: str | bytes | None = None, **options: Any
) -> Cycle[Any]:
    if alphabet is not None:
        if k not in (None, len(alphabet)):
            raise SpecError(f"k is {k!r}, but the alphabet has {len(alphabet)} characters")
        k = len(alphabet)
    if k is None or weight is None:
        raise TypeError(f"{kind}() needs {'k or an alphabet' if k is None else 'a weight'}")
    return Cycle(*_Spec(kind, n, k, weight, alphabet, **options))
