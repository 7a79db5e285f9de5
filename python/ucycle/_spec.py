"""The arguments that name a cycle."""

from __future__ import annotations

import re
import warnings
from itertools import pairwise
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
        return Domain(*describe(self)[0])

    def arguments(self) -> str:
        """The fields, as a call of its constructor would give them."""
        fields = self._asdict()
        if self.kind == "ring":
            fields = {"length": fields.pop("ring_length"), **fields, "n": None}
        if self.kind == "permutation":
            del fields["k"]
        defaults = {**self._field_defaults, "kind": self.kind, "weight": None if self.has_weight else 0}
        return ", ".join(f"{name}={value!r}" for name, value in fields.items() if value != defaults.get(name))


def of_strings(
    kind: str,
    n: int,
    k: int | None,
    weight: int | None,
    alphabet: str | bytes | None,
    origin: int | None,
    memory_limit: int,
) -> Spec:
    if k is None and alphabet is not None:
        k = len(alphabet)
    if k is None or weight is None:
        raise TypeError(f"{kind}() needs {'k or an alphabet' if k is None else 'a weight'}")
    return Spec(kind, n, k, weight, alphabet, origin, memory_limit)


def bounded(spec: Spec, at_least: int | None, at_most: int | None, exactly: int | None) -> Spec:
    if exactly is None:
        return spec._replace(at_least=at_least, at_most=at_most)
    if at_least is not None or at_most is not None:
        raise TypeError(f"{spec.kind}() takes no other bound with exactly")
    return spec._replace(at_least=exactly, at_most=exactly)


def warn_of_traps(spec: Spec) -> None:
    """Warns the caller of a constructor about arguments that are valid, but probably not what was meant."""
    for trap in filter(None, [_alphabet_trap(spec), _weight_trap(spec)]):
        warnings.warn(trap, stacklevel=4)


def _text(spec: Spec) -> str:
    return spec.alphabet.decode("latin-1") if isinstance(spec.alphabet, bytes) else spec.alphabet or ""


def _alphabet_trap(spec: Spec) -> str | None:
    if found := re.search("[0-9A-Za-z]-[0-9A-Za-z]", _text(spec)):
        return f"each character of an alphabet is a symbol, so {found[0]} is not a range: write it out"
    if _looks_separated(_text(spec)) or _looks_padded(spec):
        return (
            "a comma, space or other mark in an alphabet is a symbol too: "
            "put nothing between the symbols or around them"
        )
    return None


def _looks_separated(text: str) -> bool:
    """Separators stand between letters or digits, or between all the other characters."""
    items = re.findall("[^,;:|/ \t]+", text)
    are_single = len(items) > 1 and all(len(item) == 1 for item in items)
    return are_single or any(one[-1].isalnum() and other[0].isalnum() for one, other in pairwise(items))


def _looks_padded(spec: Spec) -> bool:
    """A paste may leave a space, quote, bracket or delimiter at either end, beside a letter or a digit."""
    stray = r"""[\s,;"'“”‘’()\[\]{}\u200b-\u200f\ufeff]+"""
    # Among bytes, those past ASCII are neither letters nor spaces.
    flags = re.ASCII if isinstance(spec.alphabet, bytes) else 0
    return any(re.match(rf"{stray}[^\W_]", text, flags) for text in (_text(spec), _text(spec)[::-1]))


def _weight_trap(spec: Spec) -> str | None:
    at_least = spec.weight if spec.kind == "min_weight" else spec.at_least
    at_most = spec.weight if spec.kind == "max_weight" else spec.at_most
    if at_least is None and at_most is None:
        return None
    _, has_effective_minimum, has_effective_maximum = describe(spec)
    is_idle_min = at_least is not None and not has_effective_minimum
    is_idle_max = at_most is not None and not has_effective_maximum
    if is_idle_min and spec.origin is None:
        return "the bound on the weight excludes nothing: the first symbol weighs 1, and with origin=0, 0"
    if is_idle_min or is_idle_max:
        return "a bound on the weight excludes nothing"
    if spec.origin is None and _text(spec).startswith(("0", "\0")):
        return "the first symbol weighs 1, though it is written as 0: with origin=0 it weighs 0"
    return None
