"""Decimal commas. ``15,537`` is read by the convention that the rest of its file follows."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping

from graders.result import Reason
from qbank.spreadsheets.cells import Cell

DECIMAL_COMMA_DELIMITERS = (";", "\t")
"""The delimiters of files that a spreadsheet may have saved with decimal commas."""

_COMMA = re.compile(r"(?<![\d,.])(?<!\w-)(\d+|[1-9]\d{0,2}(?:\.\d{3})+),(\d+)(?![,.]?\d)")
_POINT = re.compile(r"(?<![\d,.])\d+(?:,\d{2,3})*\.\d+(?![,.]?\d)")
_NUMBERS = {",": _COMMA, ".": _POINT}
_COULD_BE_GROUPED = re.compile(r"[1-9]\d{0,2}[,.]\d{3}")
_BARE = re.compile(r"[-+−]?[\d.,]+(?:[eE][-+]?\d+)? ?%?")


def resolve_commas(
    columns: Mapping[str, Collection[str]], delimiter: str
) -> dict[str, dict[str, Cell]]:
    """By label, for the numerical cells that need it: the text with points, or a doubt.

    Semicolons between cells imply decimal commas. Tabs do so only if some number shows it.
    The nearest evidence decides: the same column, then the file. Bare numbers were written by
    the spreadsheet and the rest by people, whose conventions may differ, so each is its own group.
    """
    groups: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for label, texts in columns.items():
        for text in texts:
            groups[label, bool(_BARE.fullmatch(text))].append(text)
    certain = {group: _decimal_signs(texts) for group, texts in groups.items()}
    in_file: dict[bool, set[str]] = {False: set(), True: set()}
    seen: dict[bool, set[str]] = {False: set(), True: set()}
    for (label, bare), texts in groups.items():
        in_file[bare] |= certain[label, bare]
        seen[bare] |= {sign for sign, number in _NUMBERS.items() if any(map(number.search, texts))}
    if delimiter != ";" and in_file[True] != {","}:
        return {}
    resolved: dict[str, dict[str, Cell]] = defaultdict(dict)
    for (label, bare), texts in groups.items():
        signs = certain[label, bare] or in_file[bare]
        points = "." in (signs or seen[bare]) or (not signs and in_file[not bare] == {"."})
        commas = "," in (signs or seen[bare])
        for text in texts:
            ambiguous = (points and _first_ambiguous(_COMMA, text)) or (
                commas and _first_ambiguous(_POINT, text)
            )
            if ambiguous:
                resolved[label][text] = Cell(text, _mixed_signs(ambiguous))
            elif "," in text:
                resolved[label][text] = Cell(_COMMA.sub(_with_point, text))
    return resolved


def _mixed_signs(number: str) -> Reason:
    return Reason(
        "decimal-sign-ambiguous",
        f'This file shows both commas and points as decimal signs, so "{number}" may be a decimal '
        "or a whole number of thousands.",
        number=number,
    )


def _with_point(number: re.Match[str]) -> str:
    return f"{number[1].replace('.', '')}.{number[2]}"


def _first_ambiguous(number: re.Pattern[str], text: str) -> str | None:
    return next((n[0] for n in number.finditer(text) if _COULD_BE_GROUPED.fullmatch(n[0])), None)


def _decimal_signs(texts: list[str]) -> set[str]:
    """The signs that appear where they cannot be thousands separators."""
    return {
        sign
        for sign, number in _NUMBERS.items()
        if any(not _COULD_BE_GROUPED.fullmatch(n[0]) for t in texts for n in number.finditer(t))
    }
