"""Splits plain notation into tokens, and run-together letters into the question's symbols."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from graders.formula.functions import SPELLINGS
from graders.formula.symbols import spelling
from graders.result import Reason, Unreadable

_SPLITS_KEPT = 4
_LONGEST_FUNCTION = max(map(len, SPELLINGS))
_DECIMAL = r"(?:[0-9]+\.[0-9]+|[0-9]+|\.[0-9]+)"
_WORD = r"(?:(?:Δ|[Dd]elta) +(?=[^\W\d_]))?[^\W\d_](?:[\w∞]|(?<=\d)\.(?=\d))*"
_PIECE = re.compile(
    rf"(?P<space>\s*)(?:(?P<number>0,[0-9]+|{_DECIMAL})(?P<tens>[eE][-+]?[0-9]+(?!\.\d))?"
    rf"|(?P<word>{_WORD})|(?P<mark>\\frac|\\vulgar|\\root|[-+*/^|,.()\[\]{{}}])|(?P<other>\S))"
)
_NUMBER = re.compile(_DECIMAL)
_SPACED_HYPERBOLIC = re.compile(r"(sin|cos|tan|cot) h(?= ?\()")
_TIMES_TEN = re.compile(r"(?<=\d) ?[xX] ?(?=10\^[{(]?[-+]?\d)")
_TIMES = re.compile(r"(?<=\S) +[xX] +(?=[\w(\[\\])|(?<=[\d)])[xX](?=\d)|(?<=\))[xX](?=\()")


class Token(NamedTuple):
    """`spaced` is whether a space comes first; `loose`, whether the spelling was inexact."""

    kind: Literal["number", "symbol", "constant", "function", "mark"]
    text: str
    spaced: bool = False
    loose: bool = False


Tokens = tuple[Token, ...]


def tokenise(text: str, symbols: Sequence[str], *, strict: bool = False) -> list[list[Tokens]]:
    """For each piece of the text, the ways to split it into tokens, the likeliest first.

    `strict` is for keys, in which a letter of the wrong case is an error.
    """
    text = _TIMES_TEN.sub("*", text)
    if not strict and not {"x", "X"} & set(symbols):
        text = _TIMES.sub("*", text)
    if not strict:
        text = _SPACED_HYPERBOLIC.sub(r"\1h", text)
    pieces: list[list[Tokens]] = []
    for found in _PIECE.finditer(text):
        if found["other"]:
            message = f'"{found["other"]}" cannot be read in a formula.'
            raise Unreadable(Reason("unknown-character", message, character=found["other"]))
        if found["word"]:
            raised = text[found.end() :].lstrip().startswith("^")
            splits = _split_word(found["word"], symbols, strict, raised)
        elif found["number"]:
            splits = _split_number(found["number"].replace(",", "."), found["tens"], symbols)
        else:
            splits = [(Token("mark", "*" if found["mark"] == "." else found["mark"]),)]
        spaced = bool(found["space"])
        pieces.append([(first._replace(spaced=spaced), *rest) for first, *rest in splits])
    return pieces


def names_in(text: str) -> tuple[str, ...]:
    """The symbols of a key that comes without a list: every word with no other meaning."""
    words = [found["word"] for found in _PIECE.finditer(text) if found["word"]]
    reserved = {*SPELLINGS, "pi", "π", *(["e"] if re.search(r"\be\s*\^", text) else [])}
    return tuple(dict.fromkeys(word.replace(" ", "") for word in words if word not in reserved))


def _split_number(digits: str, tens: str | None, symbols: Sequence[str]) -> list[Tokens]:
    splits: list[Tokens] = [(Token("number", digits + (tens or "").lower()),)]
    if tens and tens[0] in symbols and tens[1] in "+-":
        # With a symbol E, "3E-2G" may be a difference.
        rest = Token("symbol", tens[0]), Token("mark", tens[1]), Token("number", tens[2:])
        splits.append((Token("number", digits), *rest))
    return splits


def _split_word(word: str, symbols: Sequence[str], strict: bool, raised: bool) -> list[Tokens]:
    if " " in word:
        return _split_difference(word, symbols, strict, raised)
    tails: dict[int, list[Tokens]] = {len(word): [()]}
    for start in reversed(range(len(word))):
        splits = [
            head + tail
            for head, end in _heads(word, start, symbols, raised)
            if not (strict and head[0].loose)
            for tail in tails[end]
        ]
        splits.sort(key=lambda split: (sum(token.loose for token in split), len(split)))
        tails[start] = splits[:_SPLITS_KEPT]
    if not tails[0]:
        known = f"the symbols {', '.join(symbols)}" if symbols else "numbers and functions"
        raise Unreadable(Reason("unknown-symbol", f'"{word}" is not made of {known}.', word=word))
    return tails[0]


def _split_difference(
    word: str, symbols: Sequence[str], strict: bool, raised: bool
) -> list[Tokens]:
    """Read "Delta T" as one name, or as a product if Delta is itself a symbol."""
    delta, rest = word.split()
    splits: list[Tokens] = []
    try:
        (head,), *_ = _split_word(delta, symbols, True, False)
        tails = _split_word(rest, symbols, strict, raised)
        splits = [(head, first._replace(spaced=True), *others) for first, *others in tails]
    except ValueError:
        return _split_word(delta + rest, symbols, strict, raised)
    try:
        return _split_word(delta + rest, symbols, True, raised)[:1] + splits
    except Unreadable:
        return splits


def _heads(word: str, start: int, symbols: Sequence[str], raised: bool) -> list[tuple[Tokens, int]]:
    """The tokens that may start at this place in a word, and where each ends, longest first."""
    heads = list(_symbols_at(word, start, symbols))
    taken = {end for (token, *_), end in heads if not token.loose}
    for split, end in _reserved_at(word, start, raised):
        # A question's own symbol hides a constant or function, but e^x may always be exp(x).
        if end not in taken or (split[0].text == "e" and raised and not split[0].loose):
            heads.append((split, end))
    return sorted(heads, key=lambda head: -head[1])


def _symbols_at(word: str, start: int, symbols: Sequence[str]) -> Iterator[tuple[Tokens, int]]:
    exact_ends = set()
    # Where both are symbols, "Ts" is read as Ts rather than as T_s.
    ordered = [
        spelling(name) for name in sorted(symbols, key=lambda s: not word.startswith(s, start))
    ]
    for symbol in ordered:
        if found := symbol.exact.match(word, start):
            exact_ends.add(found.end())
            yield (Token("symbol", symbol.name),), found.end()
    for symbol in ordered:
        if (found := symbol.loose.match(word, start)) and found.end() not in exact_ends:
            yield (Token("symbol", symbol.name, loose=True),), found.end()


def _reserved_at(word: str, start: int, raised: bool) -> Iterator[tuple[Tokens, int]]:
    for end in range(start + 1, min(start + _LONGEST_FUNCTION, len(word)) + 1):
        written = word[start:end]
        lower = "ln" if written == "In" else written.lower()
        if lower in ("pi", "π"):
            yield (Token("constant", "pi", loose=written != lower),), end
        elif lower == "e" and (word == "e" or (raised and end == len(word))):
            yield (Token("constant", "e", loose=written != lower),), end
        elif lower in SPELLINGS:
            function = Token("function", SPELLINGS[lower], loose=written not in SPELLINGS)
            yield (function,), end
            if number := _NUMBER.match(word, end):
                yield (function, Token("number", number[0])), number.end()
