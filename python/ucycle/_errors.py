"""One exception for each status of the C interface."""

from ._native import ffi, lib


class Error(ValueError):
    """The base of every error. Its message names the value at fault and what was allowed."""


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
    """The cycle needs more memory or work than the limits allow."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed. The cycle is still usable."""


_BY_STATUS: dict[int, type[Error]] = {
    lib.UCYCLE_ERR_SPEC: SpecError,
    lib.UCYCLE_ERR_LENGTH: LengthError,
    lib.UCYCLE_ERR_NOT_IN_CYCLE: NotInCycleError,
    lib.UCYCLE_ERR_RANK: RankError,
    lib.UCYCLE_ERR_OVERFLOW: RankOverflowError,
    lib.UCYCLE_ERR_LIMIT: LimitError,
    lib.UCYCLE_ERR_MEMORY: OutOfMemoryError,
}


def check(status: int) -> None:
    if status != lib.UCYCLE_OK:
        raise _BY_STATUS.get(status, Error)(ffi.string(lib.ucycle_last_error()).decode())
