"""The arguments that name a cycle."""

from __future__ import annotations

from typing import NamedTuple, TypedDict

from ._errors import SpecError
from ._integers import unsigned
from ._native import describe

_DEFAULT_MEMORY_LIMIT = 1 << 30


class Options(TypedDict, total=False):
    origin: int | None
    memory_limit: int


class ListOptions(Options, total=False):
    at_least: int | None
    at_most: int | None
    exactly: int | None


class Domain(NamedTuple):
    """What a run of values may be."""

    min: int
    max: int
    sort: str


class Spec(NamedTuple):
    """Pickles hold these fields, so they can only ever be added to."""

    kind: str
    n: int
    k: int
    weight: int = 0
    alphabet: str | bytes | None = None
    origin: int | None = None
    memory_limit: int = 0
    ring_length: int = 0
    at_least: int | None = None
    at_most: int | None = None

    def checked(self) -> Spec:
        if self.origin not in (None, 0, 1):
            raise SpecError(f"origin is {self.origin!r}, not 0 or 1")
        if not isinstance(self.alphabet, str | bytes | None):
            raise TypeError(f"an alphabet is a str or bytes, not {type(self.alphabet).__name__}")
        if self.alphabet is not None and self.k != len(self.alphabet):
            name = "n" if self.kind == "permutation" else "k"
            raise SpecError(f"{name} is {self.k!r}, but the alphabet has {len(self.alphabet)} characters")
        checked = self._replace(
            origin=None if self.origin is None else int(self.origin),
            n=unsigned(self.n, 32, "n", SpecError),
            k=unsigned(self.k, 32, "k", SpecError),
            weight=unsigned(self.weight, 64, "weight", SpecError),
            memory_limit=unsigned(self.memory_limit, 64, "memory_limit", SpecError),
            ring_length=unsigned(self.ring_length, 64, "length", SpecError),
            at_least=None if self.at_least is None else unsigned(self.at_least, 64, "the weight", SpecError),
            at_most=None if self.at_most is None else unsigned(self.at_most, 64, "the weight", SpecError),
        )
        if checked.weight and not self.has_weight:
            raise SpecError(f"weight is {checked.weight} but must be 0: this kind has none")
        if self.alphabet is not None and checked.elements.sort in ("subset", "multiset"):
            raise SpecError(f"a {checked.elements.sort} has no alphabet")
        return checked

    @property
    def has_ambiguous_integers(self) -> bool:
        """Whether an integer names one symbol as a byte, and another as a symbol's number."""
        if not isinstance(self.alphabet, bytes):
            return False
        return list(self.alphabet) != list(range(self.first, self.first + self.k))

    def in_full(self) -> Spec:
        """This spec with its defaults spelt out, so that equal cycles compare equal."""
        return self._replace(origin=self.first, memory_limit=self.memory_limit or _DEFAULT_MEMORY_LIMIT)

    @property
    def has_weight(self) -> bool:
        return self.kind.endswith("weight")

    @property
    def first(self) -> int:
        """The smallest element, or symbol of a string."""
        return self.elements.min

    @property
    def elements(self) -> Domain:
        """What an object may hold."""
        return Domain(*describe(self))

    def arguments(self) -> str:
        """The fields, as a call of its constructor would give them."""
        fields = self._asdict()
        if self.kind == "ring":
            fields = {"length": fields.pop("ring_length"), **fields, "n": None}
        if self.kind == "permutation":
            del fields["k"]
        if self.alphabet is not None and not self.alphabet.isalnum():
            fields["alphabet"] = [self.alphabet[at : at + 1] for at in range(self.k)]
        defaults = {**self._field_defaults, "kind": self.kind, "weight": None if self.has_weight else 0}
        return ", ".join(f"{name}={value!r}" for name, value in fields.items() if value != defaults.get(name))
