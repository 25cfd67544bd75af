"""Whose row it is, by roll number or by the email address on the roster."""

from collections import Counter
from collections.abc import Sequence

from qbank.blueprints.models import Student
from qbank.errors import Problem
from qbank.spreadsheets.answer_layout import AnswerLayout
from qbank.spreadsheets.cells import SheetRow
from qbank.spreadsheets.headings import Role, roll_columns
from qbank.spreadsheets.roll_numbers import (
    SHORTENED_REMEDY,
    Rolls,
    fold_roll,
    is_shortened,
    tidy_roll,
)

_SUGGESTIONS = 20
"""Each searches the whole roster, and so many misses mean the wrong file rather than slips."""


class StudentLookup:
    """The students who may appear in a file: those of a roster, or else ``anyone``."""

    def __init__(
        self,
        students: Sequence[Student],
        problems: list[Problem],
        notes: list[str],
        *,
        anyone: bool,
    ) -> None:
        """What the teacher should be told is added to ``problems`` and ``notes``."""
        self._problems, self._notes = problems, notes
        self._rolls = Rolls(student.roll for student in students)
        self._anyone = anyone
        self._spellings: dict[str, str] = {}
        self._misses: dict[str, str] = {}
        uses = Counter(student.email.casefold() for student in students)
        self._emails = {
            email: student.roll
            for student in students
            if (email := student.email.casefold()) and uses[email] == 1
        }
        self.knows_emails = bool(self._emails)

    def knows(self, roll: str) -> bool:
        return self._rolls.find(roll) is not None

    def roll_column(self, layout: AnswerLayout) -> int | None:
        """Of the columns that may hold roll numbers, the one that agrees best with the roster."""

        def agreement(column: int) -> tuple[int, bool]:
            cells = [row.at(column) for row in layout.rows[:200]]
            return sum(map(self.knows, cells)), any(cells)

        return max(roll_columns(layout.columns), key=agreement, default=None)

    def identify(
        self, layout: AnswerLayout, row: SheetRow, column: int | None, *, filled: bool
    ) -> str | None:
        """The student of a row. One with neither a roll number nor answers is nobody's."""
        text = row.at(column)
        roll = self._find(text)
        if roll and not layout.from_form:
            return roll
        emails = [row.at(c) for c in layout.columns.get(Role.EMAIL, ()) if row.at(c)]
        owner = next(filter(None, (self._emails.get(email.casefold()) for email in emails)), None)
        if roll and owner in (None, roll):
            return roll
        place = layout.sheet.place(row)
        if roll:
            fault = (
                f'the roll number is "{text}", but the email address is that of {owner}. Correct '
                "one of them."
            )
        elif owner and not text:
            return owner
        elif owner and layout.from_form:
            note = f'{place}: roll number "{text}" was taken as {owner}, from the email address.'
            self._notes.append(note)
            return owner
        elif text:
            fault = self._miss(text)
        elif not filled:
            return None
        elif column is None and emails:
            fault = (
                f'the email address "{emails[0]}" is not that of one student on the roster. '
                'Correct it, or add a column "roll".'
            )
        else:
            fault = "this row has answers but no roll number. Enter it, or remove the row."
        self._problems.append(Problem(fault, place))
        return None

    def _find(self, text: str) -> str | None:
        if not self._anyone:
            return self._rolls.find(text) if text else None
        if is_shortened(text) or text.startswith(("#", "=")) or not any(map(str.isalnum, text)):
            return None
        return self._spellings.setdefault(fold_roll(text), tidy_roll(text))

    def _miss(self, text: str) -> str:
        if self._anyone:
            remedy = SHORTENED_REMEDY if is_shortened(text) else "Enter it again."
            return f'roll number "{text}" cannot be used. {remedy}'
        if text not in self._misses:
            hint = self._rolls.suggest(text) if len(self._misses) < _SUGGESTIONS else ""
            self._misses[text] = hint or " Correct it, or remove the row."
        return f'roll number "{text}" is not on the roster.{self._misses[text]}'
