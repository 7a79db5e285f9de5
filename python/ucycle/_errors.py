"""One exception for each kind of failure."""

from typing import Any


class Error(ValueError):
    """The base of every error. Its message names the value at fault and what was allowed."""

    index: int | None = None
    """In a batch, the index of the bad item."""
    ranks: Any = None
    """What `rank_batch` would have returned, with 0 for each bad item."""


class SpecError(Error):
    """The arguments name no cycle."""


class LengthError(Error):
    """An object, window or reading has the wrong length."""


class NotInCycleError(Error):
    """A symbol is out of range or wrong, a weight out of bounds, or an element repeated."""


class RankError(Error):
    """A rank is below 1 or past the end."""


class RankOverflowError(Error):
    """A rank in a batch does not fit 64 bits."""


class LimitError(Error):
    """The cycle, or a search, needs more memory or work than the limits allow."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed. The cycle is still usable."""


# A missing value is a bad value, and None is also of the wrong type, so callers may catch either.


class MissingValueError(NotInCycleError, TypeError):
    """An object, or one of its values, is missing or masked."""


class MissingRankError(RankError, TypeError):
    """A rank is missing or masked."""
