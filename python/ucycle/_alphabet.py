"""Strings and bytes as symbols."""

from collections.abc import Iterable

from ._errors import NotInCycleError, SpecError


class Alphabet:
    """Distinct characters or bytes, numbered in order from `origin`."""

    def __init__(self, characters: str | bytes, origin: int) -> None:
        if not isinstance(characters, str | bytes):
            raise TypeError(f"an alphabet is a str or bytes, not {type(characters).__name__}")
        self._characters = characters
        self._origin = origin
        self._values: dict[str | int, int] = {}
        for index in range(len(characters)):
            if self._values.setdefault(characters[index], origin + index) != origin + index:
                raise SpecError(f"the alphabet has {characters[index : index + 1]!r} twice")

    def encode(self, text: object) -> list[int]:
        if not isinstance(text, str | bytes | bytearray) or isinstance(text, str) != isinstance(
            self._characters, str
        ):
            raise TypeError(f"expected {type(self._characters).__name__}, not {type(text).__name__}")
        try:
            return [self._values[character] for character in text]
        except KeyError as missing:
            index = text.index(missing.args[0])
            raise NotInCycleError(
                f"{text[index : index + 1]!r} at index {index} is not in the alphabet"
            ) from None

    def decode(self, symbols: Iterable[int]) -> str | bytes:
        characters, origin = self._characters, self._origin
        if isinstance(characters, str):
            return "".join([characters[symbol - origin] for symbol in symbols])
        return bytes([characters[symbol - origin] for symbol in symbols])
