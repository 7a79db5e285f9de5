"""From a constructor's arguments to a spec. It refuses those that have two meanings, as the command does.

Pickles do not pass through here, so every stored cycle opens.
"""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from ._errors import SpecError
from ._spec import Spec

Alphabet = str | bytes | list[Any] | None

_RANGE = r"[^\W_][-‐‑–—−][^\W_]|[ !]-~"
_ESCAPE = r"\\[xnrt0]"
_PADDED = r"""[\s,;"'“”‘’()\[\]{}\u200b-\u200f\ufeff]+[^\W_]"""


def of_strings(
    kind: str,
    n: int,
    k: int | None,
    weight: int | None,
    alphabet: Alphabet,
    origin: int | None,
    memory_limit: int,
) -> Spec:
    alphabet = joined(alphabet)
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


def joined(alphabet: Any) -> Any:
    """The text of an alphabet. In a list, each item is plainly a symbol."""
    if isinstance(alphabet, str | bytes) and (doubt := _doubt_about(alphabet)):
        example = '[b"a", b"-", b"z"]' if isinstance(alphabet, bytes) else 'list("a-z")'
        raise SpecError(
            f"in this alphabet, {doubt}: write out every symbol with nothing between them or around them, "
            f"or give a list of the symbols, such as {example}"
        )
    if not isinstance(alphabet, list | tuple):
        return alphabet
    for text in str, bytes:
        if all(isinstance(symbol, text) and len(symbol) == 1 for symbol in alphabet):
            return text().join(alphabet)
    raise TypeError("an alphabet in a list has one character in each item, or one byte in each")


def _doubt_about(alphabet: str | bytes) -> str | None:
    """What the text of an alphabet may mean besides its characters."""
    text = _text(alphabet)
    # Among bytes, those past ASCII are neither letters nor spaces.
    flags = re.ASCII if isinstance(alphabet, bytes) else 0
    if re.search(_RANGE, text, flags):
        return "a dash may be a symbol or make a range"
    if re.search(_ESCAPE, text):
        return "a backslash may be a symbol or start an escape"
    if _is_separated(text) or any(re.match(_PADDED, end, flags) for end in (text, text[::-1])):
        return "a comma, space or other mark may be a symbol or punctuation"
    return None


def check_weights(spec: Spec) -> None:
    """The first symbol weighs 1 by default. That is not assumed if its look or a bound suggests otherwise."""
    given = [spec.weight] if spec.has_weight else [spec.at_least, spec.at_most]
    bounds = [bound for bound in given if bound is not None]
    if spec.origin is not None or not bounds:
        return
    text = _text(spec.alphabet)
    if text.startswith(("0", "\0")) or (re.fullmatch("[0-9]+", text) and not "123456789".startswith(text)):
        doubt = "the alphabet's digits are not 1, 2, 3..."
    elif light := [bound for bound in bounds if 0 < bound < spec.n]:
        doubt = f"no string weighs as little as {light[0]} if its symbols count from 1"
    else:
        return
    raise SpecError(f"{doubt}: give origin=0 or origin=1 to say what the first symbol weighs")


def _text(alphabet: str | bytes | None) -> str:
    return alphabet.decode("latin-1") if isinstance(alphabet, bytes) else alphabet or ""


def _is_separated(text: str) -> bool:
    """Separators stand between letters or digits, or between all the other characters."""
    items = re.findall("[^,;:|/ \t]+", text)
    are_single = len(items) > 1 and all(len(item) == 1 for item in items)
    return are_single or any(one[-1].isalnum() and other[0].isalnum() for one, other in pairwise(items))
