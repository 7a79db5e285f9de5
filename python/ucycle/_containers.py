"""Containers that iterate over something other than what they seem to hold."""

from __future__ import annotations

import sys
from collections.abc import Mapping, MappingView, Sequence, Set
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeGuard

from ._integers import absence, check_exact

if TYPE_CHECKING:
    from numpy.typing import NDArray


def is_numpy(values: object) -> TypeGuard[NDArray[Any]]:
    """Whoever has an array has imported NumPy, so there is no need to."""
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(values, numpy.ndarray)


def is_frame(values: object) -> bool:
    return hasattr(type(values), "columns") and hasattr(values, "__array__")


def is_series(values: object) -> bool:
    return hasattr(type(values), "to_numpy") and not is_frame(values)


def check_container(item: Any, sort: str) -> None:
    """Refuses an `item` whose iteration would not give the string, subset or multiset that it holds."""
    fault = _fault(type(item), sort)  # type: ignore[arg-type]
    if fault and not (isinstance(item, Set) and len(item) <= 1):
        raise TypeError(f"a {type(item).__name__} is not a {sort}: {fault}")
    check_narrow_floats(item)


def check_narrow_floats(values: Any) -> None:
    """Refuses floats that may have been rounded, while their type still shows it. Iterating widens them."""
    dtype = getattr(values, "dtype", None)
    is_float = getattr(dtype, "kind", None) == "f" or getattr(values, "typecode", None) == "f"
    size = getattr(values if dtype is None else dtype, "itemsize", 8)
    if is_float and size < 8 and getattr(values, "ndim", 1) == 1:
        for value in values:
            if absence(value) is None:
                check_exact(value, size)


@lru_cache(maxsize=256)
def _fault(container: type, sort: str) -> str | None:
    if hasattr(container, "columns"):
        return "give one of its rows, or use rank_batch"
    if issubclass(container, Mapping) and sort != "subset":
        return "only its keys would be read, so list the values or elements themselves"
    if issubclass(container, Set) and not issubclass(container, Sequence | MappingView) and sort == "string":
        return "a string has an order"
    return None
