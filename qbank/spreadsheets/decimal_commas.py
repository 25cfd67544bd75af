"""Decimal commas. ``15,537`` is read by the habit of the file that it stands in."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping

from qbank.spreadsheets.cells import Cell

DECIMAL_COMMA_DELIMITERS = (";", "\t")
"""Those of the files that a spreadsheet may have saved with decimal commas."""

_COMMA = re.compile(r"(?<![\d,.])(?<!\w-)(\d+|[1-9]\d{0,2}(?:\.\d{3})+),(\d+)(?![,.]?\d)")
_POINT = re.compile(r"(?<![\d,.])\d+(?:,\d{2,3})*\.\d+(?![,.]?\d)")
_NUMBERS = {",": _COMMA, ".": _POINT}
_COULD_BE_GROUPED = re.compile(r"[1-9]\d{0,2}[,.]\d{3}")
_BARE = re.compile(r"[-+−]?[\d.,]+(?:[eE][-+]?\d+)? ?%?")
_MIXED = (
    'This file shows both commas and points as decimal signs, so "{}" may be a decimal or a '
    "whole number of thousands."
)


def settle_commas(
    columns: Mapping[str, Collection[str]], delimiter: str
) -> dict[str, dict[str, Cell]]:
    """By label, for the numerical cells that need it: the text with points, or a doubt.

    Semicolons between cells imply decimal commas. Tabs do so only if some number shows it.
    The nearest evidence decides: the same column, then the file. Bare numbers were written by
    the spreadsheet and the rest by people, whose habits may differ, so they are taken apart.
    """
    groups: dict[tuple[str, bool], list[str]] = defaultdict(list)
    for label, texts in columns.items():
        for text in texts:
            groups[label, bool(_BARE.fullmatch(text))].append(text)
    sure = {group: _sure_signs(texts) for group, texts in groups.items()}
    in_file: dict[bool, set[str]] = {False: set(), True: set()}
    seen: dict[bool, set[str]] = {False: set(), True: set()}
    for (label, bare), texts in groups.items():
        in_file[bare] |= sure[label, bare]
        seen[bare] |= {sign for sign, number in _NUMBERS.items() if any(map(number.search, texts))}
    if delimiter != ";" and in_file[True] != {","}:
        return {}
    settled: dict[str, dict[str, Cell]] = defaultdict(dict)
    for (label, bare), texts in groups.items():
        signs = sure[label, bare] or in_file[bare]
        points = "." in (signs or seen[bare]) or (not signs and in_file[not bare] == {"."})
        commas = "," in (signs or seen[bare])
        for text in texts:
            unsure = (points and _unsure(_COMMA, text)) or (commas and _unsure(_POINT, text))
            if unsure:
                settled[label][text] = Cell(text, _MIXED.format(unsure))
            elif "," in text:
                settled[label][text] = Cell(_COMMA.sub(_with_point, text))
    return settled


def _with_point(number: re.Match[str]) -> str:
    return f"{number[1].replace('.', '')}.{number[2]}"


def _unsure(number: re.Pattern[str], text: str) -> str | None:
    return next((n[0] for n in number.finditer(text) if _COULD_BE_GROUPED.fullmatch(n[0])), None)


def _sure_signs(texts: list[str]) -> set[str]:
    """The signs that are seen where they cannot be grouping."""
    return {
        sign
        for sign, number in _NUMBERS.items()
        if any(not _COULD_BE_GROUPED.fullmatch(n[0]) for t in texts for n in number.finditer(t))
    }
