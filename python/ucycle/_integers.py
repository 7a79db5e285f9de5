"""Python's integers as C's. One that does not fit is an error, and never wraps."""

from __future__ import annotations

import operator
import sys
from array import array
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeGuard

from ._errors import Error, RankError
from ._native import ffi

if TYPE_CHECKING:
    from numpy.typing import NDArray

_TYPE_CODES = {32: "I", 64: "Q"}


def unsigned(value: SupportsIndex, bits: int, name: str, error: type[Error]) -> int:
    number = operator.index(value)
    if not 0 <= number < 1 << bits:
        raise error(f"{name} is {_describe(number)}, which is outside 0..{(1 << bits) - 1}")
    return number


def pack(values: Iterable[SupportsIndex], bits: int, error: type[Error]) -> array[int]:
    # As a list, because `array` would take bytes for raw memory.
    numbers = list(values)
    try:
        return array(_TYPE_CODES[bits], numbers)  # type: ignore[arg-type]
    except OverflowError:
        checked = (unsigned(n, bits, f"the value at index {i}", error) for i, n in enumerate(numbers))
    return array(_TYPE_CODES[bits], checked)


def zeros(count: int, bits: int) -> array[int]:
    return array(_TYPE_CODES[bits], [0]) * count


def is_numpy(values: object) -> TypeGuard[NDArray[Any]]:
    """Whoever has an array has imported NumPy, so there is no need to."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(values, numpy.ndarray)


def pack_numpy(values: NDArray[Any], bits: int, error: type[Error]) -> NDArray[Any]:
    import numpy

    if values.dtype.kind == "O":
        return numpy.array(pack(values.flat, bits, error)).reshape(values.shape)
    if values.size and values.dtype.kind not in "iub":
        raise TypeError(f"expected an array of integers, not of {values.dtype}")
    if values.size and not numpy.can_cast(values.dtype, f"uint{bits}"):
        for extreme in values.argmin(), values.argmax():
            index = ", ".join(map(str, numpy.unravel_index(extreme, values.shape)))
            unsigned(values.flat[extreme], bits, f"the value at index {index}", error)
    return numpy.require(values, f"uint{bits}", ["C_CONTIGUOUS", "ALIGNED"])


def pointer(values: array[int] | NDArray[Any]) -> Any:
    if len(values) == 0:
        return ffi.NULL
    return ffi.from_buffer(f"uint{8 * values.itemsize}_t[]", values)


def to_limbs(rank: SupportsIndex) -> array[int]:
    number = operator.index(rank)
    if number < 0:
        raise RankError(f"the rank is {_describe(number)}, but ranks start at 1")
    limbs = array("Q", number.to_bytes(number.bit_length() // 64 * 8 + 8, sys.byteorder))
    return limbs if sys.byteorder == "little" else limbs[::-1]


def from_limbs(limbs: array[int]) -> int:
    return int.from_bytes(limbs if sys.byteorder == "little" else limbs[::-1], sys.byteorder)


def _describe(number: int) -> str:
    """Python refuses to print an enormous integer."""
    if number.bit_length() <= 128:
        return str(number)
    return f"a {'negative ' if number < 0 else ''}{number.bit_length()}-bit number"
