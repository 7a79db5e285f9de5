"""NumPy arrays and data frames as the rows of a batch. Only those who pass one import this, and so NumPy."""

from __future__ import annotations

from typing import Any

import numpy
from numpy.typing import NDArray

from ._containers import is_frame
from ._errors import Error, LengthError, MissingRankError, MissingValueError, NotInCycleError, RankError
from ._integers import absence, check_exact, describe, whole
from ._spec import Domain, Spec

# What is wrong with each bad row, by its index.
Faults = dict[int, Error]
# The subclass of each error that is for a missing value.
_IF_MISSING: dict[type[Error], type[Error]] = {
    NotInCycleError: MissingValueError,
    RankError: MissingRankError,
}


def to_array(given: Any) -> NDArray[Any]:
    """An array, frame or series as an array that has lost nothing. Only a mask that is in use is kept."""
    if isinstance(given, numpy.ma.MaskedArray) and numpy.ma.is_masked(given):
        return given
    values = _frame_as_array(given) if is_frame(given) else numpy.asarray(given)
    if isinstance(given, numpy.ndarray) or values.dtype.kind not in "fO":
        return values
    # One array has one type, which hides the precision of narrow floats, and may round large integers.
    if is_frame(given):
        for column in map(numpy.asarray, _columns(given)):
            if column.dtype.kind == "f" and column.itemsize < 8:
                _check_whole(column)
    if values.dtype == numpy.float64 and hasattr(given, "astype") and (abs(values) >= 2**53).any():
        return numpy.asarray(given.astype(object))
    return values


def as_items(values: NDArray[Any], spec: Spec, length: int) -> list[Any] | None:
    """The objects of an array that holds each as text or as a container. None if it holds numbers."""
    kind = values.dtype.kind
    first = next((value for value in values.flat if not absence(value)), 0) if kind == "O" else 0
    is_empty_column = values.shape[:1] == (0,) and values.shape[1:] != (length,)
    if kind not in "UST" and not hasattr(first, "__iter__"):
        return [] if is_empty_column and kind == "O" else None
    if values.ndim == 2 and values.shape[1] != 1:
        if spec.alphabet is None or values.shape[1] != length:
            return None
        join: Any = spec.alphabet[:0].join
        return [
            join(row) if all(not absence(cell) and cell for cell in row) else None for row in values.tolist()
        ]
    if values.ndim == 0 or values.size != len(values):
        raise LengthError(f"the array has shape {values.shape}, not (count,)")
    items: list[Any] = values.ravel().tolist()
    if kind == "S" and isinstance(spec.alphabet, bytes) and 0 in spec.alphabet:
        # NumPy takes zeros at the end for padding.
        width = min(length, values.itemsize)
        return [None if item is None else item.ljust(width, b"\0") for item in items]
    return items


def pack(
    values: NDArray[Any], bits: int, domain: Domain, error: type[Error], start: int
) -> tuple[bytes, Faults]:
    """Rows from number `start` on as unsigned integers, and an error for each row that does not fit."""
    values, masked = _unmask(values, error, start)
    target = numpy.dtype(f"uint{bits}")
    if numpy.can_cast(values.dtype, target):
        return values.astype(target, copy=False).tobytes(), masked
    if values.dtype.kind == "O":
        values = numpy.frompyfunc(_whole_or_nan, 1, 1)(values)
    elif values.dtype.kind == "f":
        _check_whole(values)
    elif values.dtype.kind not in "iu":
        raise TypeError(f"expected an array of integers, not of {values.dtype}")
    if not values.size or (values.dtype.kind in "iu" and values.min() >= 0 and int(values.max()) < 1 << bits):
        return values.astype(target).tobytes(), masked

    with numpy.errstate(invalid="ignore", over="ignore"):
        fits = (values >= 0) & (values < 1 << bits)
    faults: Faults = {}
    outside = f"which is outside {domain.min}..{describe(domain.max)}"
    for place in _places(~fits):
        value = values[place]
        subject = f"the value at index {_index(place, start)}"
        if abs(value) < numpy.inf:
            faults[place[0]] = error(f"{subject} is {describe(int(value))}, {outside}")
        else:
            faults[place[0]] = _IF_MISSING[error](f"{subject} is missing")
    return numpy.where(fits, values, 0).astype(target).tobytes(), faults | masked


def pack_bytes(values: NDArray[Any], spec: Spec, start: int) -> tuple[bytes, Faults]:
    """Pack rows that hold the bytes of the spec's alphabet, and return an error for each invalid row."""
    assert isinstance(spec.alphabet, bytes)
    packed, missing = pack(values, 8, Domain(0, 255, "string"), NotInCycleError, start)
    values = numpy.frombuffer(packed, numpy.uint8).reshape(values.shape)
    table = numpy.full(256, -1, numpy.int32)
    table[list(spec.alphabet)] = numpy.arange(spec.first, spec.first + spec.k)
    symbols = table[values]
    faults: Faults = {
        row: NotInCycleError(f"{bytes([values[row, index]])!r} at index {index} is not in the alphabet")
        for row, index in _places(symbols < 0)
    }
    return symbols.tobytes(), faults | missing


def _frame_as_array(frame: Any) -> NDArray[Any]:
    """A frame of nullable or mixed types is read by columns. As a whole, it would become Python objects."""
    types = set(getattr(frame, "dtypes", []))
    if len(types) > 1 or not all(isinstance(dtype, numpy.dtype) for dtype in types):
        columns = [numpy.asarray(column) for column in _columns(frame)]
        if all(column.dtype.kind in "biuf" for column in columns):
            return numpy.array(columns).T
    return numpy.asarray(frame)


def _columns(frame: Any) -> list[Any]:
    if hasattr(frame, "items"):
        return [column for _, column in frame.items()]
    return [frame[column] if isinstance(column, str) else column for column in frame.columns]


def _unmask(values: NDArray[Any], error: type[Error], start: int) -> tuple[NDArray[Any], Faults]:
    if not isinstance(values, numpy.ma.MaskedArray):
        return values, {}
    places = _places(numpy.ma.getmaskarray(values))
    missing = _IF_MISSING[error]
    return values.filled(0), {
        place[0]: missing(f"the value at index {_index(place, start)} is masked") for place in places
    }


def _places(flags: NDArray[Any]) -> list[tuple[int, ...]]:
    """Where the `flags` are set, last first, so that a row's first fault overwrites its others."""
    return [tuple(place) for place in reversed(numpy.argwhere(flags).tolist())]


def _index(place: tuple[int, ...], start: int) -> str:
    return ", ".join(map(str, [start + place[0], *place[1:]]))


def _whole_or_nan(value: Any) -> int | float:
    return numpy.nan if absence(value) else whole(value)


def _check_whole(values: NDArray[Any]) -> None:
    finite = values[numpy.isfinite(values)]
    fractions = finite[finite != numpy.floor(finite)]
    if finite.size:
        check_exact(fractions[0] if fractions.size else abs(finite).max(), values.itemsize)
