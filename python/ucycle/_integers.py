"""Integers in arguments and in messages."""

import operator
from typing import SupportsIndex

from ._errors import Error


def unsigned(value: SupportsIndex, bits: int, name: str, error: type[Error]) -> int:
    number = operator.index(value)
    if not 0 <= number < 1 << bits:
        raise error(f"{name} is {describe(number)}, which is outside 0..{(1 << bits) - 1}")
    return number


def describe(number: int) -> str:
    """Python refuses to print an enormous integer."""
    if number.bit_length() <= 128:
        return str(number)
    return f"a {'negative ' if number < 0 else ''}{number.bit_length()}-bit number"
