"""Rank and unrank universal cycles of strings, subsets, multisets and permutations, at any size.

>>> import ucycle
>>> cycle = ucycle.Cycle.subset(5, 3)
>>> cycle.rank({2, 4, 5}), cycle.unrank(10), cycle.length
(4, (1, 4, 5), 10)
"""

# | module                     | its job                                           |
# | -------------------------- | ------------------------------------------------- |
# | _errors, _integers         | the exceptions, and what counts as a whole number |
# | _containers, _arrays       | sets, series and data frames as objects           |
# | _spec, _arguments          | what names a cycle, and how a constructor gets it |
# | _batches                   | batches, a piece at a time                        |
# | _native                    | the extension module, from python/src             |
# | _ranking, _cycle, _list    | what both classes offer, and each one's own calls |
from ._cycle import Cycle, Match
from ._errors import (
    Error,
    LengthError,
    LimitError,
    MissingRankError,
    MissingValueError,
    NotInCycleError,
    OutOfMemoryError,
    RankError,
    RankOverflowError,
    SpecError,
)
from ._list import List
from ._native import VERSION as _VERSION

__version__: str = _VERSION

__all__ = [
    "Cycle",
    "Error",
    "LengthError",
    "LimitError",
    "List",
    "Match",
    "MissingRankError",
    "MissingValueError",
    "NotInCycleError",
    "OutOfMemoryError",
    "RankError",
    "RankOverflowError",
    "SpecError",
]

# Stored pickles name these by module, so it must be the public one.
for _name in __all__:
    globals()[_name].__module__ = __name__
