"""Whose page it is: by the roll number that was bubbled, or by the teacher's word."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from qbank.errors import Problem, QbankError
from qbank.omr.block_answers import GAP
from qbank.omr.blocks import roll_characters
from qbank.spreadsheets.roll_numbers import Rolls, tidy_roll
from qbank.util.text import suggest

_ASSIGNMENT = re.compile(r"(.+?)(?::\s*(\d{1,9}))?\s*=([^=]+)")


class Assignment(NamedTuple):
    roll: str
    paper: str | None
    page: int | None


class ScanRoster:
    """The students of an exam. Without a roster, any roll number is a student's."""

    def __init__(self, rolls: Iterable[str], *, is_roster: bool) -> None:
        self.is_roster = is_roster
        self._spelt = {roll: roll_characters(roll) for roll in rolls}
        self._rolls = Rolls(self._spelt)
        self._whole: dict[str, list[str]] = defaultdict(list)
        self._digits: dict[str, list[str]] = defaultdict(list)
        for roll in self._spelt:
            self._index(roll)
        columns = zip(*self._spelt.values(), strict=False) if is_roster else ()
        self._shared = {n: column[0] for n, column in enumerate(columns) if len(set(column)) == 1}

    def typed(self, text: str) -> str:
        """The student whom the teacher means. Raises ValueError if there is none."""
        if found := self._rolls.find(text):
            return found
        if self.is_roster or not tidy_roll(text):
            raise ValueError(f'"{text}" is not on the roster.{self._rolls.suggest(text)}')
        return tidy_roll(text)

    def bubbled(self, columns: str) -> str:
        """The student whose roll number this is. Raises ValueError unless there is just one.

        It may start in any column, and leave out the letters or what every roll number shares.
        """
        text = columns.strip(GAP)
        if not text:
            raise ValueError("no roll number is bubbled.")
        padded = columns.ljust(max(self._shared, default=-1) + 1, GAP)
        filled = "".join(self._shared.get(n, c) if c == GAP else c for n, c in enumerate(padded))
        found = (
            self._whole.get(text)
            or self._whole.get(filled.rstrip(GAP))
            or self._digits.get(text)
            or self._whole.get(text.lstrip("0"), [])
        )
        if len(found) == 1:
            return found[0]
        if found:
            raise ValueError(f"the roll number {text} may be {' or '.join(found[:3])}.")
        if GAP in text:
            raise ValueError(f"the roll number {text} has an empty column.")
        if self.is_roster:
            raise ValueError(f"the roll number {text} is not on the roster.")
        self._spelt[text] = text
        self._index(text)
        self._whole[text.lstrip("0")] = [text]
        return text

    def _index(self, roll: str) -> None:
        self._whole[self._spelt[roll]].append(roll)
        self._digits["".join(filter(str.isdecimal, roll))].append(roll)


def parse_assignments(
    texts: Iterable[str],
    files: Mapping[Path, int],
    register: ScanRoster,
    sets: Sequence[str],
    pages: int,
) -> dict[tuple[str, int], Assignment]:
    """Read each ``FILE:PAGE=ROLL[:SET][:SHEET_PAGE]``. ``files`` gives each file's length."""
    found: dict[tuple[str, int], Assignment] = {}
    problems = []
    for text in texts:
        try:
            if (match := _ASSIGNMENT.fullmatch(text.strip())) is None:
                raise ValueError("write FILE:PAGE=ROLL, such as scans.pdf:3=ME007.")
            assignment = _assignment(match[3], register, sets, pages)
            if found.setdefault(_scanned(match[1], match[2], files), assignment) != assignment:
                raise ValueError("that page is assigned twice. Keep one.")
        except ValueError as error:
            problems.append(Problem(str(error), f"--assign {text}"))
    if problems:
        raise QbankError(*problems)
    return found


def _scanned(name: str, number: str | None, files: Mapping[Path, int]) -> tuple[str, int]:
    named = [path for path in files if path.resolve() == Path(name).resolve()]
    named = named or [path for path in files if path.name == name]
    if not named:
        hint = suggest(name, (path.name for path in files))
        raise ValueError(f"{name} is not among the scans to be graded.{hint}")
    if len(named) > 1:
        raise ValueError(f"there are several files called {name}. Give its folder too.")
    length = files[named[0]]
    if (number is None and length > 1) or not 1 <= int(number or 1) <= length:
        raise ValueError(f"give a page from 1 to {length}, as in {name}:1.")
    return str(named[0]), int(number or 1)


def _assignment(text: str, register: ScanRoster, sets: Sequence[str], pages: int) -> Assignment:
    name, *details = (piece.strip() for piece in text.split(":"))
    roll = register.typed(name)
    paper, page = None if sets else roll, None
    for detail in details:
        if detail.upper() in sets:
            paper = detail.upper()
        elif detail.isdecimal() and 1 <= int(detail) <= pages:
            page = int(detail)
        else:
            also = f", or a set ({', '.join(sets)})" if sets else ""
            raise ValueError(f'"{detail}" is not a page of the sheet (1 to {pages}){also}.')
    return Assignment(roll, paper, page)
