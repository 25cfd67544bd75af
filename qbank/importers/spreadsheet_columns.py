"""Which column of a table of questions holds what."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

HEADING_ROWS = 30
"""How far down the headings may be."""

_HEADINGS = {
    "question": "(?:mcq)?questions?(?:text|stem|statement|description|body)?|stem|problem|prompt|q"
    "|ques|text",
    "answer": "(?:correct|right)(?:answers?|options?|choices?|ans|opt|response)?(?:no|number"
    "|letter|key)?"
    "|(?:answers?|ans)(?:key|option|letter|no)?|key(?:answer)?",
    "options": "options|choices|alternatives",
    "type": "(?:question|q)?(?:type|kind)",
    "title": "(?:question)?(?:title|name)",
    "marks": "(?:max|default)?(?:marks?|points?|score|grade|weight(?:age)?)",
    "topic": "topic(?:name)?|category|chapter|subtopic|section|module",
    "subject": "subject|course",
    "unit": "units?(?:no)?",
    "tags": "tags?|keywords?",
    "outcome": "co|courseoutcomes?|outcome",
    "solution": "(?:answer)?explanations?|solution|(?:general)?feedback|rationale|reason",
    "tolerance": "tolerance|tol|margin|error",
    "bloom": "blooms?(?:taxonomy)?(?:level)?|r?btl?(?:level)?|bl|klevel|cognitivelevel",
    "difficulty": "difficulty(?:level)?",
    "level": "level",
    "picture": "image|figure|picture|diagram",
}
_OPTION = re.compile(
    "(?:option|opt|op|choice|answer|ans|alternative)?([a-j])|(?:option|opt|op|choice|answer|ans"
    "|alternative)?([1-9])"
)
_WRONG = re.compile("(?:distract[oe]r|wrong|incorrect)(?:answer|option|choice)?s?[a-j1-9]?")


@dataclass(frozen=True)
class QuestionColumns:
    first_row: int
    width: int
    named: Mapping[str, int]
    options: tuple[int, ...] = ()
    wrong: tuple[int, ...] = ()
    """Wrong options, which go with an answer that is written out."""


def find_columns(rows: Sequence[Sequence[str]]) -> QuestionColumns | None:
    for index, row in enumerate(rows[:HEADING_ROWS]):
        if found := _headed(row, index + 1, rows[index + 1 : index + HEADING_ROWS]):
            return found
    return _unheaded(rows)


def _headed(
    row: Sequence[str], first_row: int, below: Sequence[Sequence[str]]
) -> QuestionColumns | None:
    found: dict[str, list[int]] = {}
    options: dict[int, int] = {}
    wrong = []
    for column, cell in enumerate(row[:200]):
        # What is in brackets is advice, as in "Answer (A-D)", unless it is an option's letter.
        word = re.sub(r"\([^()]{2,}\)|[^a-z0-9]", "", cell[:100].lower())
        if option := _OPTION.fullmatch(word):
            options.setdefault(
                ord(option[1]) - ord("a") if option[1] else int(option[2]) - 1, column
            )
        elif _WRONG.fullmatch(word):
            wrong.append(column)
        elif name := next(
            (name for name, words in _HEADINGS.items() if re.fullmatch(words, word)), ""
        ):
            found.setdefault(name, []).append(column)
    if "question" not in found and "title" in found:
        found["question"] = found.pop("title")
    if "answer" not in found and "solution" in found and options:
        found["answer"] = found.pop("solution")
    if "question" not in found or not ("answer" in found or "type" in found or len(options) > 1):
        return None

    def length(column: int) -> int:
        return sum(len(cells[column]) for cells in below if column < len(cells))

    # "Q" may head the numbers, and "Answer" a longer copy of "Correct option".
    named = {name: columns[0] for name, columns in found.items()}
    named["question"] = max(found["question"], key=length)
    if len(answers := [column for column in found.get("answer", ()) if length(column)]) > 0:
        named["answer"] = answers[0]
        if len(answers) > 1:
            named["second answer"] = answers[1]
    lettered = (
        [options[place] for place in sorted(options)]
        if sorted(options) == list(range(len(options)))
        else []
    )
    width = max((column for column, cell in enumerate(row) if cell), default=0) + 1
    return QuestionColumns(first_row, width, named, tuple(lettered), tuple(wrong))


def _unheaded(rows: Sequence[Sequence[str]]) -> QuestionColumns | None:
    """Rows that all hold a question, perhaps after its number, then options, then a letter."""
    width = len(rows[0]) if rows else 0
    if not 4 <= width <= 8 or not all(
        len(row) == width and re.fullmatch("[a-fA-F]", row[-1]) for row in rows
    ):
        return None
    first = int(all(re.fullmatch(r"[0-9]+\.?", row[0]) for row in rows))
    if not all(" " in row[first] for row in rows):
        return None
    return QuestionColumns(
        0, width, {"question": first, "answer": width - 1}, tuple(range(first + 1, width - 1))
    )
