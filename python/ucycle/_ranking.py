"""The base class of cycles and lists, which wraps the extension module."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar, overload

from . import _native
from ._arguments import check_weights
from ._batches import Batch
from ._spec import Spec

if TYPE_CHECKING:
    from typing import Protocol

    from numpy import bool_, character, number, uint32, uint64
    from numpy.typing import NDArray
    from typing_extensions import Self

    class Frame(Protocol):
        @property
        def columns(self) -> Any: ...

    class Series(Protocol):
        """It seems to have any attribute, so it must be told from a frame first."""

        def to_frame(self) -> Any: ...


Numbers = tuple[int, ...]
Text = TypeVar("Text", str, bytes)
Object = TypeVar("Object", Numbers, str, bytes)
Values = Iterable[SupportsIndex | float] | str


class Ranking(_native.Ranking[Object], Generic[Object]):
    def __init__(self, *spec: Any, **unknown: Any) -> None:
        """Do not call this directly. Use a static method, such as `Cycle.subset`."""
        if unknown or len(spec) < 3 or not isinstance(spec[0], str):
            raise TypeError("call a constructor, such as Cycle.subset(52, 5) or List.necklace(6, 2)")
        checked = Spec(*spec).checked()
        self._open(checked)
        self._spec = checked

    @classmethod
    def _of(cls, spec: Spec) -> Self:
        check_weights(spec.checked())
        return cls(*spec)

    @property
    def kind(self) -> str:
        """The name of the static method that created it, such as "subset"."""
        return self._spec.kind

    @property
    def n(self) -> int:
        """The length of a string or permutation, or the number of elements to choose from."""
        return self.object_len if self.kind == "ring" else self._spec.n

    @property
    def k(self) -> int:
        """The number of symbols, or the number of elements chosen."""
        return self._spec.k

    # Arrays and frames are iterables too, so the overloads of the batch calls overlap.
    @overload
    def rank_batch(self, items: NDArray[number[Any] | bool_], /, threads: int = 1) -> NDArray[uint64]: ...
    @overload
    def rank_batch(self, items: NDArray[character], /, threads: int = 1) -> list[int]: ...
    @overload
    def rank_batch(self, items: NDArray[Any] | Frame, /, threads: int = 1) -> NDArray[uint64] | list[int]: ...  # type: ignore[overload-overlap]
    @overload
    def rank_batch(self, items: Iterable[Values], /, threads: int = 1) -> list[int]: ...
    def rank_batch(self, items: Any, /, threads: int = 1) -> Any:
        """Return the ranks of many objects. `threads=0` may use every core.

        An array or data frame of numbers, with one object in each row, gives an array, whose ranks must
        fit 64 bits. Any other input gives a list, with ranks of any size. If an object cannot be ranked, the
        exception has its `index`, and the `ranks` of all the objects, with 0 for each invalid one.
        """
        return Batch(self, self._spec, threads).rank(items)

    @overload
    def unrank_batch(self, ranks: Series, /, threads: int = 1) -> list[Object]: ...
    @overload
    def unrank_batch(self, ranks: NDArray[Any] | Frame, /, threads: int = 1) -> NDArray[uint32]: ...  # type: ignore[overload-overlap]
    @overload
    def unrank_batch(self, ranks: Iterable[SupportsIndex | float], /, threads: int = 1) -> list[Object]: ...
    def unrank_batch(self, ranks: Any, /, threads: int = 1) -> Any:
        """Return the objects at many ranks. `threads=0` may use every core.

        An array or data frame, whose ranks must fit 64 bits, gives an array of integers with one object in
        each row. Any other input gives a list. Raises RankError, with the `index` of the rank, if one is out
        of range.
        """
        return Batch(self, self._spec, threads).unrank(ranks)

    def _read(self, cursor: _native.Cursor, count: int) -> Any:
        symbols: Any = cursor.read(count)
        return array("I", symbols) if self._spec.alphabet is None else symbols

    def __eq__(self, other: object) -> bool:
        return self._spec.in_full() == other._spec.in_full() if isinstance(other, Ranking) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._spec.in_full())
