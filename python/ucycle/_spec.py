"""The arguments that name a cycle."""

from __future__ import annotations

from typing import Any, NamedTuple, TypedDict

from ._errors import SpecError
from ._integers import unsigned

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

    least: int
    most: int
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
        if self.alphabet is not None and (self.k != len(self.alphabet) or self.elements.sort != "string"):
            raise SpecError(f"k is {self.k!r}, but the alphabet has {len(self.alphabet)} characters")
        checked = self._replace(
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
        return checked

    def in_full(self) -> Spec:
        """The same for every way of writing the defaults."""
        return self._replace(origin=self.first, memory_limit=self.memory_limit or _DEFAULT_MEMORY_LIMIT)

    @property
    def has_weight(self) -> bool:
        return self.kind.endswith("weight")

    @property
    def first(self) -> int:
        """The smallest element, or symbol of a string."""
        return int(not self.kind.startswith("multiset") if self.origin is None else self.origin)

    @property
    def elements(self) -> Domain:
        sort = self.kind.partition("_")[0] if "set" in self.kind else "string"
        count = self.k if sort == "string" else self.n
        return Domain(self.first, max(count - 1, 0) + self.first, sort)

    @property
    def symbols(self) -> Domain:
        n, k = self.n, self.k
        bounds = {"subset": (1, n - k + 1), "multiset": (0, n - 1), "multiset_frequency": (0, k)}
        least, most = bounds.get(self.kind, self.elements[:2])
        return Domain(least, min(max(most, 0), 2**32 - 1), "string")

    def arguments(self) -> str:
        """As a call of its constructor would give them."""
        fields = self._asdict()
        if self.kind == "ring":
            fields = {"length": fields.pop("ring_length"), **fields, "n": None}
        defaults = {**self._field_defaults, "kind": self.kind, "weight": None if self.has_weight else 0}
        return ", ".join(f"{name}={value!r}" for name, value in fields.items() if value != defaults.get(name))


def of_sets(kind: str, n: int, k: int, options: Any) -> Spec:
    _check_names(kind, options, "origin", "memory_limit")
    return Spec(kind, n, k, **options)


def of_strings(kind: str, n: int, k: int | None, weight: int | None, options: Any) -> Spec:
    _check_names(kind, options, "alphabet", "origin", "memory_limit")
    if k is None and options.get("alphabet") is not None:
        k = len(options["alphabet"])
    if k is None or weight is None:
        raise TypeError(f"{kind}() needs {'k or an alphabet' if k is None else 'a weight'}")
    return Spec(kind, n, k, weight, **options)


def of_lists(kind: str, n: int, k: int | None, options: Any) -> Spec:
    at_least, at_most, exactly = (options.pop(name, None) for name in ("at_least", "at_most", "exactly"))
    if exactly is not None:
        if at_least is not None or at_most is not None:
            raise TypeError(f"{kind}() takes no other bound with exactly")
        at_least = at_most = exactly
    return of_strings(kind, n, k, 0, options)._replace(at_least=at_least, at_most=at_most)


def _check_names(kind: str, options: Any, *known: str) -> None:
    for name in options:
        if name not in known:
            raise TypeError(f"{kind}() takes no argument {name!r}")
