"""Decimal commas. ``15,537`` is read by the habit of the file that it stands in."""

import re
from collections.abc import Iterable

from qbank.formats.sheets.cells import Cell

_COMMA = re.compile(r"(?<![\d,.])(?<!\w-)(\d+|[1-9]\d{0,2}(?:\.\d{3})+),(\d+)(?![,.]?\d)")
_POINT = re.compile(r"(?<![\d,.])\d+(?:,\d{2,3})*\.\d+(?![,.]?\d)")
_COULD_BE_GROUPED = re.compile(r"[1-9]\d{0,2}[,.]\d{3}")
_BARE = re.compile(r"[-+−]?[\d.,]+(?:[eE][-+]?\d+)? ?%?")
_MIXED = (
    'This file shows both commas and points as decimal signs, so "{}" may be a decimal or a '
    "whole number of thousands."
)


def settle_commas(texts: Iterable[str], delimiter: str) -> dict[str, Cell]:
    """For those of a file's numerical cells that need it: the text with points, or a doubt.

    Semicolons between cells imply decimal commas. Tabs do so only if some number shows it.
    Bare numbers were written by the spreadsheet and the rest by people, whose habits may differ.
    """
    if delimiter not in (";", "\t"):
        return {}
    groups: tuple[list[str], list[str]] = ([], [])
    for text in set(texts):
        groups[bool(_BARE.fullmatch(text))].append(text)
    signs = [_sure_signs(group) for group in groups]
    if delimiter == "\t" and signs[True] != {","}:
        return {}
    settled = {}
    for group, own, other in zip(groups, signs, reversed(signs), strict=True):
        has_commas = any(map(_COMMA.search, group))
        has_points = "." in own or (not own and (other == {"."} or any(map(_POINT.search, group))))
        for text in group:
            unsure = _unsure(_COMMA, text) if has_points else None
            if has_commas and own != {"."}:
                unsure = unsure or _unsure(_POINT, text)
            if unsure:
                settled[text] = Cell(text, _MIXED.format(unsure))
            elif "," in text:
                settled[text] = Cell(_COMMA.sub(lambda n: f"{n[1].replace('.', '')}.{n[2]}", text))
    return settled


def _unsure(number: re.Pattern[str], text: str) -> str | None:
    return next((n[0] for n in number.finditer(text) if _COULD_BE_GROUPED.fullmatch(n[0])), None)


def _sure_signs(texts: list[str]) -> set[str]:
    """The signs that are seen where they cannot be grouping."""
    return {
        sign
        for sign, number in ((",", _COMMA), (".", _POINT))
        if any(not _COULD_BE_GROUPED.fullmatch(n[0]) for t in texts for n in number.finditer(t))
    }
