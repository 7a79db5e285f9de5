"""NumPy arrays and data frames as the rows of a batch. Only those who pass one import this, and so NumPy."""

from __future__ import annotations

import operator
from typing import Any

import numpy
from numpy.typing import NDArray

from ._errors import Error, LengthError, NotInCycleError
from ._integers import describe
from ._spec import Domain, Spec


def unmasked(values: Any) -> NDArray[Any]:
    if isinstance(values, numpy.ma.MaskedArray) and numpy.ma.is_masked(values):
        index = ", ".join(map(str, numpy.argwhere(values.mask)[0]))
        raise Error(f"the value at index {index} is masked: fill it, or leave its row out")
    return numpy.asarray(values)


def as_items(values: NDArray[Any], spec: Spec, length: int) -> list[Any] | None:
    """The objects of an array that holds each as text or as a container. None if it holds numbers."""
    kind = values.dtype.kind
    first = next((value for value in values.flat if not _is_missing(value)), 0) if kind == "O" else 0
    if kind not in "UST" and not hasattr(first, "__iter__"):
        return None
    # A missing word is a bad row, and spoils no other.
    nothing: Any = () if spec.alphabet is None else spec.alphabet[:0]
    if values.ndim == 2 and values.shape[1] != 1:
        if spec.alphabet is None or values.shape[1] != length:
            return None
        rows = [[nothing if _is_missing(cell) else cell for cell in row] for row in values.tolist()]
        joined = [nothing.join(row) for row in rows]
        return [word if all(row) else nothing for word, row in zip(joined, rows, strict=True)]
    if values.ndim == 0 or values.size != len(values):
        raise LengthError(f"the array has shape {values.shape}, not (count,)")
    items = [nothing if _is_missing(item) else item for item in values.ravel().tolist()]
    if kind == "S" and isinstance(spec.alphabet, bytes) and 0 in spec.alphabet:
        # NumPy takes zeros at the end for padding.
        return [item.ljust(min(length, values.itemsize), b"\0") for item in items]
    return items


def pack(
    values: NDArray[Any], bits: int, domain: Domain, error: type[Error], start: int
) -> tuple[bytes, dict[int, Error]]:
    """Rows from number `start` on as unsigned integers, and an error for each row that does not fit."""
    target = numpy.dtype(f"uint{bits}")
    if numpy.can_cast(values.dtype, target):
        return values.astype(target, copy=False).tobytes(), {}
    if values.dtype.kind == "O":
        values = numpy.frompyfunc(_integer, 1, 1)(values)
    elif values.dtype.kind == "f":
        _check_whole(values)
    elif values.dtype.kind not in "iu":
        raise TypeError(f"expected an array of integers, not of {values.dtype}")
    faults: dict[int, Error] = {}
    with numpy.errstate(invalid="ignore", over="ignore"):
        if values.size and not (
            values.dtype.kind in "iu" and values.min() >= 0 and int(values.max()) < 1 << bits
        ):
            fits = (values >= 0) & (values < 1 << bits)
            for row, *others in reversed(numpy.argwhere(~fits).tolist()):
                value, index = values[(row, *others)], ", ".join(map(str, [start + row, *others]))
                outside = f"which is outside {domain.least}..{describe(domain.most)}"
                fault = f"{describe(int(value))}, {outside}" if abs(value) < numpy.inf else "missing"
                faults[row] = error(f"the value at index {index} is {fault}")
            values = numpy.where(fits, values, 0)
    return values.astype(target).tobytes(), faults


def pack_objects(values: NDArray[Any], spec: Spec, start: int) -> tuple[bytes, dict[int, Error]]:
    if values.dtype != numpy.uint8 or not isinstance(spec.alphabet, bytes):
        return pack(values, 32, spec.elements, NotInCycleError, start)
    table = numpy.full(256, -1, numpy.int32)
    table[list(spec.alphabet)] = numpy.arange(spec.first, spec.first + spec.k)
    symbols = table[values]
    faults: dict[int, Error] = {
        row: NotInCycleError(f"{bytes([values[row, index]])!r} at index {index} is not in the alphabet")
        for row, index in reversed(numpy.argwhere(symbols < 0).tolist())
    }
    return symbols.tobytes(), faults


def _is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ == "NAType" or (isinstance(value, float) and value != value)


def _integer(value: Any) -> int | float:
    if _is_missing(value):
        return numpy.nan
    if isinstance(value, float | numpy.floating):
        _check_whole(numpy.array([value]))
        return int(value) if numpy.isfinite(value) else numpy.nan
    if isinstance(value, str):
        raise TypeError(f"expected integers, not {value!r}: choose the columns that hold the objects")
    return int(value) if isinstance(value, numpy.bool_) else operator.index(value)


def _check_whole(values: NDArray[Any]) -> None:
    finite = values[numpy.isfinite(values)]
    if (fractions := finite[finite != numpy.floor(finite)]).size:
        raise TypeError(f"expected whole numbers, but this array of {values.dtype} has {fractions[0]}")
    if finite.size and abs(finite).max() >= 2 ** (numpy.finfo(values.dtype).nmant + 1):
        raise TypeError(f"{abs(finite).max()} may have been rounded, since it is held as {values.dtype}")
