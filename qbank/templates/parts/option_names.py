"""Finding the option that a teacher names in an amendment, by its words or a piece of them."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress

from qbank.messages import Message
from qbank.util.text import suggest

_LETTER = re.compile(r"(?:option\s*)?[(\[]?[a-h][)\].]?(?:\s*[,&]\s*[a-h])*", re.IGNORECASE)
_SEPARATORS = [re.compile(x) for x in (r"[;\n]", r"[;\n,]", r"[;\n,]|\s(?:and|&)\s")]
_MARKUP = re.compile(r"\\displaystyle|[$*_`\\{}]")

Names = Mapping[str, Sequence[str]]
"""For each id, the texts that name it. The first is the one shown to the teacher."""


def is_letter(text: str) -> bool:
    """Whether a text looks like option letters: ``B``, ``(b)``, ``option A``, ``A, C``."""
    return bool(_LETTER.fullmatch(text))


def find_name(names: Names, wanted: str, noun: str) -> str:
    """The one id that ``wanted`` names. Raises ValueError, listing the choices."""
    wanted = wanted.strip()
    if is_letter(wanted):
        # An option may itself read "h", but a capital is far more likely to be its letter.
        with suppress(StopIteration):
            return next(n for n, words in names.items() if wanted in words and wanted.islower())
        statement = (
            f'"{wanted}" stands for different things on different papers. '
            f"Name the {noun} by its words, or by a piece of them:{name_list(names)}"
        )
        raise ValueError(Message("option-named-by-letter", statement, given=wanted))
    plain = _plain(wanted)
    found = (
        [name for name, words in names.items() if wanted == name or wanted in words]
        or [name for name, words in names.items() if plain in map(_plain, words)]
        or [name for name, words in names.items() if plain and _within(plain, words)]
    )
    if len(found) == 1:
        return found[0]
    if found:
        several = name_list({name: names[name] for name in found})
        statement = f'"{wanted}" fits more than one {noun}. Give more of it:{several}'
        raise ValueError(Message("option-ambiguous", statement, given=wanted))
    hint = suggest(wanted, (words[0] for words in names.values()))
    statement = f'no {noun} on the papers reads "{wanted}".{hint} They are:{name_list(names)}'
    raise ValueError(Message("option-unknown", statement, given=wanted))


def find_several(find: Callable[[str], str], wanted: str) -> list[str]:
    """The ids that a text such as ``iron, zinc and tin`` names, split only as far as is needed."""
    pieces = [wanted]
    for separator in _SEPARATORS:
        with suppress(ValueError):
            return list(map(find, pieces))
        pieces = [piece for piece in separator.split(wanted) if piece.strip()] or pieces
    return list(map(find, pieces))


def name_list(names: Names) -> str:
    """The choices for an error message, each on a line of its own."""
    return "".join(f"\n  {' '.join(words[0].split())}" for words in names.values())


def _within(piece: str, texts: Iterable[str]) -> bool:
    # A piece begins with a word, so that "steady" is not found in "unsteady", nor "2" in "12".
    pattern = re.compile(rf"(?<![\w.]){re.escape(piece)}(?!\.?\d)")
    return any(pattern.search(_plain(text)) for text in texts)


def _plain(text: str) -> str:
    return " ".join(_MARKUP.sub("", text).casefold().split()).rstrip(".")
