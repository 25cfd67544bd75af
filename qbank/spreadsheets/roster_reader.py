"""A class list, as the college office or an LMS gives it."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from qbank.blueprints.models import Student
from qbank.errors import Problem, QbankError
from qbank.spreadsheets.headings import (
    ABOVE_HEADER,
    HEADER_DEPTH,
    NO_ROLL_COLUMN,
    Columns,
    Role,
    columns_of,
    find_header,
    is_aside,
    looks_like_roll,
    name_in,
    roll_columns,
)
from qbank.spreadsheets.reader import SheetRow, Worksheet, read_tables
from qbank.spreadsheets.roll_numbers import SHORTENED_REMEDY, fold_roll, is_shortened, tidy_roll
from qbank.util.files import PathLike


def read_roster(path: PathLike) -> list[Student]:
    """The students in the file's order, from every visible worksheet with a roll column."""
    tables = read_tables(path)
    tables = [table for table in tables if not table.hidden] or tables
    headed = [table for table in tables if find_header(table) is not None]
    problems: list[Problem] = []
    found: dict[str, tuple[Student, Worksheet, SheetRow]] = {}
    for table in headed or tables:
        for line, student in _students(table, problems):
            earlier, sheet, row = found.setdefault(fold_roll(student.roll), (student, table, line))
            if row is line or (sheet is not table and student.name in ("", earlier.name)):
                continue
            where = f"row {row.number}" if sheet is table else sheet.place(row)
            message = (
                f'roll number "{student.roll}" is repeated: it is also in {where}. Correct or '
                "remove one of the two."
            )
            problems.append(Problem(message, table.place(line)))
    if not found and not problems:
        message = "there are no students under the header. Add a row for each."
        problems.append(Problem(message, (headed or tables)[0].origin))
    if problems:
        raise QbankError(*problems)
    return [student for student, _, _ in found.values()]


def _students(table: Worksheet, problems: list[Problem]) -> Iterator[tuple[SheetRow, Student]]:
    index = find_header(table)
    if index is None:
        lines, columns = _without_header(table)
        if columns:
            yield from _listed(table, lines, columns, problems)
        else:
            widest = max(table.lines[:10], key=lambda line: sum(map(bool, line.cells)))
            problems.append(Problem(NO_ROLL_COLUMN, table.place(widest)))
        return
    header = table.lines[index].cells
    lines = [line for line in table.lines[index + 1 :] if line.cells != header]
    roll = roll_columns(columns_of(header))[0]
    # One such row may be a course code, but several are students whom sorting has moved.
    shapes = {re.sub(r"\d", "0", line.at(roll)) for line in lines if looks_like_roll(line.at(roll))}
    above = [line for line in table.lines[:index] if re.sub(r"\d", "0", line.at(roll)) in shapes]
    if len(above) > 1:
        problems += (Problem(ABOVE_HEADER, table.place(line)) for line in above)
    # A list that is laid out to fit a page may go on in a second block of the same columns.
    rolls = [column for column, heading in enumerate(header) if heading == header[roll]]
    starts = [0, *(max(column - roll, before + 1) for before, column in pairwise(rolls))]
    for start, end in pairwise([*starts, len(header)]):
        block = [line.between(start, end) for line in lines if any(line.cells[start:end])]
        yield from _listed(table, block, columns_of(header[start:end]), problems)


def _listed(
    table: Worksheet, lines: Sequence[SheetRow], columns: Columns, problems: list[Problem]
) -> Iterator[tuple[SheetRow, Student]]:
    candidates = roll_columns(columns)
    roll = next((c for c in candidates if any(line.at(c) for line in lines)), candidates[0])
    numbered = 2 * sum(looks_like_roll(line.at(roll)) for line in lines) > len(lines)
    for line in lines:
        if is_aside(line, roll) or (numbered and line.at(roll) and _is_title(line)):
            continue
        emails = (line.at(column) for column in columns.get(Role.EMAIL, ()))
        email = next((email for email in emails if "@" in email), "")
        student = Student(tidy_roll(line.at(roll)), name_in(line, columns), email)
        if not student.roll and not student.name and not email:
            continue
        if fault := _fault(student, line.doubts.get(roll, "")):
            problems.append(Problem(fault, table.place(line)))
        else:
            yield line, student


def _fault(student: Student, doubt: str) -> str:
    if not any(map(str.isalnum, student.roll)):
        who = student.name or student.email or "this row"
        return f"{who} has no roll number. Enter it, or remove the row."
    if is_shortened(student.roll):
        return f'roll number "{student.roll}" cannot be used. {SHORTENED_REMEDY}'
    # A column that counts up by a formula is as good as a typed one.
    if student.roll[0] in "#=" or (doubt and not student.roll.isalnum()):
        return (
            f'the spreadsheet has turned this roll number into "{student.roll}". Format the '
            "column as text, and enter it again."
        )
    return ""


def _without_header(table: Worksheet) -> tuple[Sequence[SheetRow], Columns]:
    """The rows of a bare list, and its columns by their content; none if it is not such a list."""
    lines = list(table.lines)
    while lines and _is_title(lines[0]):
        del lines[0]
    lines = [line for line in lines if not is_aside(line, 0)]
    if not lines or columns_of(lines[0].cells).keys() & {Role.NAME, Role.OTHER, Role.EMAIL}:
        return [], {}
    # A header further down shows that the list has one, and that its roll column is not known.
    if any(Role.NAME in columns_of(line.cells) for line in lines[:HEADER_DEPTH]):
        return [], {}
    columns: dict[Role, list[int]] = {}
    serial = [str(number) for number in range(1, len(lines) + 1)]
    for column, top in enumerate(lines[0].cells):
        cells = [line.at(column) for line in lines]
        if [tidy_roll(cell).rstrip(".") for cell in cells] == serial:
            columns.setdefault(Role.ID, [column])
        elif looks_like_roll(top) and 2 * sum(map(looks_like_roll, cells)) > len(cells):
            # Numbers to the right of the names are telephone numbers or marks, if any came before.
            if not (Role.NAME in columns and Role.ID in columns and tidy_roll(top).isdigit()):
                columns.setdefault(Role.ROLL, [column])
        elif any("@" in cell for cell in cells):
            columns.setdefault(Role.EMAIL, [column])
        elif top:
            columns.setdefault(Role.NAME, [column])
    return (lines, columns) if roll_columns(columns) else ([], {})


def _is_title(line: SheetRow) -> bool:
    """Whether a row is one phrase alone, such as ``Section B``."""
    text, *others = filter(None, line.cells)
    return not others and " " in text and not looks_like_roll(text)
