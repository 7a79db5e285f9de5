"""Batches, a piece at a time, so that Python sees Ctrl-C between the pieces."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from ._containers import check_narrow_floats, check_not_text, is_frame, is_numpy, is_series, item_types
from ._errors import Error, LengthError, MissingRankError, NotInCycleError, RankError, RankOverflowError
from ._integers import absence, describe, unsigned, whole
from ._native import Ranking
from ._spec import Domain, Spec

# The symbols in a piece, if ranks fit 64 bits. The slowest such cycles take a microsecond for each.
_PIECE = 1 << 18

_BYTES_OR_NUMBERS = (
    "these integers may be bytes or the numbers of symbols: "
    "convert them to uint8 for bytes, or to uint32 for numbers"
)
_PASS_A_LIST = "pass a list, which takes ranks of any size"

# Packed objects, their number, and what is wrong with those that could not be packed.
Piece = tuple[bytes, int, dict[int, Error]]


class Batch:
    def __init__(self, ranking: Ranking[Any], spec: Spec, threads: int) -> None:
        self.ranking = ranking
        self.spec = spec
        self.width = ranking.object_len
        self.threads = unsigned(threads, 32, "threads", Error)
        cores = 1 if threads == 1 else min(self.threads or 1 << 32, os.cpu_count() or 1)
        limbs = -(-ranking.length.bit_length() // 64)
        self.has_wide_ranks = ranking.length >= 1 << 64
        cost_of_a_row = max(self.width, ranking._window_len) * limbs**3
        self.rows: int = cores * max(1, _PIECE // cost_of_a_row)

    def rank(self, items: Any) -> Any:
        if is_numpy(items) or is_frame(items) or is_series(items):
            from . import _arrays

            values = _arrays.to_array(items)
            listed = _arrays.as_items(values, self.spec, self.width)
            if listed is None and not is_series(items):
                return self._rank_array(values, self._holds_bytes(items))
            items = items if listed is None else listed
        if self.has_wide_ranks:
            return self._rank_each(items)
        return self._rank_pieces(self._pieces(iter(items)), array.tolist)

    def unrank(self, ranks: Any) -> Any:
        if is_numpy(ranks) or is_frame(ranks):
            return self._unrank_array(ranks)
        if is_series(ranks) and not self.has_wide_ranks:
            return self.ranking._unpack(self._unrank_array(ranks).tobytes(), len(ranks))
        check_narrow_floats(ranks)
        check_not_text(ranks)
        if self.has_wide_ranks:
            return [self._unrank_one(rank, index) for index, rank in enumerate(ranks)]
        objects: list[Any] = []
        remaining = iter(ranks)
        while piece := list(islice(remaining, self.rows)):
            packed = self._pack_ranks(piece, len(objects))
            objects += self.ranking._unpack(self._unrank_piece(packed, len(objects)), len(piece))
        return objects

    def _rank_each(self, items: Any) -> list[int]:
        """Ranks of any size, which the library's batches cannot hold."""
        ranks = []
        first = None
        for index, item in enumerate(items):
            try:
                ranks.append(self.ranking.rank(item))
            except (NotInCycleError, LengthError) as error:
                first = first or _at(error, index)
                ranks.append(0)
        if first is not None:
            first.ranks = ranks
            raise first
        return ranks

    def _unrank_one(self, rank: Any, index: int) -> Any:
        try:
            return self.ranking.unrank(rank)
        except RankError as error:
            raise _at(error, index) from None

    def _pack_ranks(self, ranks: list[Any], start: int) -> bytes:
        if set(map(type, ranks)) == {int}:
            with suppress(OverflowError):
                return array("Q", ranks).tobytes()
        return array(
            "Q", [self._checked_rank(rank, index) for index, rank in enumerate(ranks, start)]
        ).tobytes()

    def _checked_rank(self, rank: Any, index: int) -> int:
        if why := absence(rank):
            raise _at(MissingRankError(f"the value at index {index} is {why}"), index)
        number = whole(rank)
        if not 0 <= number < 1 << 64:
            fault = (
                f"the value at index {index} is {describe(number)}, which is outside 1..{self._ranks().max}"
            )
            raise _at(RankError(fault), index)
        return number

    def _pieces(self, items: Iterator[Any]) -> Iterator[Piece]:
        while (piece := self.ranking._pack(items, self.rows))[1]:
            yield piece

    def _holds_bytes(self, table: Any) -> bool:
        """Whether the integers in an array or frame are bytes. If not, they are the numbers of symbols."""
        if not isinstance(self.spec.alphabet, bytes):
            return False
        types = item_types(table)
        if types not in ({"uint8"}, {"uint32"}) and self.spec.has_ambiguous_integers and len(table):
            raise TypeError(_BYTES_OR_NUMBERS)
        return types == {"uint8"}

    def _rank_array(self, values: Any, holds_bytes: bool) -> Any:
        import numpy

        from ._arrays import pack, pack_bytes

        if values.shape[:1] == (0,):
            return numpy.empty(0, numpy.uint64)
        if values.ndim != 2 or values.shape[1] != self.width:
            raise LengthError(f"the array has shape {values.shape}, not (count, {self.width})")

        def piece(start: int) -> Piece:
            rows = values[start : start + self.rows]
            if holds_bytes:
                packed, faults = pack_bytes(rows, self.spec, start)
            else:
                packed, faults = pack(rows, 32, self.spec.elements, NotInCycleError, start)
            return packed, len(rows), faults

        pieces = map(piece, range(0, len(values), self.rows))
        return self._rank_pieces(pieces, lambda ranks: numpy.frombuffer(ranks, numpy.uint64))

    def _rank_pieces(self, pieces: Iterator[Piece], finish: Callable[[array[int]], Any]) -> Any:
        ranks = array("Q")
        first = None
        for packed, count, faults in pieces:
            start = len(ranks)
            ranked, failure = self.ranking._rank_packed(packed, count, self.threads)
            ranks.frombytes(ranked)
            if failure is not None:
                if isinstance(failure, RankOverflowError):
                    failure.args = (f"{failure}: {_PASS_A_LIST}",)
                faults.setdefault(failure.index or 0, failure)
            for index in faults:
                ranks[start + index] = 0
            if faults and first is None:
                first = _at(faults[min(faults)], start + min(faults))
        if first is not None:
            first.ranks = finish(ranks)
            raise first
        return finish(ranks)

    def _unrank_array(self, given: Any) -> Any:
        import numpy

        from ._arrays import pack, to_array

        ranks = to_array(given)
        if is_frame(given) and ranks.shape[1] == 1:
            ranks = ranks[:, 0]
        if ranks.ndim != 1:
            raise LengthError(f"the array has shape {ranks.shape}, not (count,)")
        objects = numpy.empty((len(ranks), self.width), numpy.uint32)
        for start in range(0, len(ranks), self.rows):
            rows = objects[start : start + self.rows]
            packed, faults = pack(ranks[start : start + self.rows], 64, self._ranks(), RankError, start)
            if faults:
                index = start + min(faults)
                if isinstance(ranks[index], int) and 1 << 64 <= ranks[index] <= self.ranking.length:
                    raise _at(RankOverflowError(f"an array holds ranks of 64 bits: {_PASS_A_LIST}"), index)
                raise _at(faults[min(faults)], index)
            rows[:] = numpy.frombuffer(self._unrank_piece(packed, start), numpy.uint32).reshape(rows.shape)
        return objects

    def _unrank_piece(self, packed: bytes, start: int) -> bytes:
        try:
            return self.ranking._unrank_packed(packed, self.threads)
        except RankError as error:
            raise _at(error, start + (error.index or 0)) from None

    def _ranks(self) -> Domain:
        return Domain(1, self.ranking.length, "string")


def _at(error: Error, index: int) -> Error:
    error.args = (f"item {index} of the batch: {error}",)
    error.index = index
    return error
