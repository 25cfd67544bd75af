"""Cutting a typed list into its questions, and giving each the key that stands at the end."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from qbank.importers import key_table
from qbank.importers.option_labels import starts_options
from qbank.importers.styled_text import StyledText

ANSWER = re.compile(
    # Further along a line only a bare label counts, since a stem may end "the correct answer:".
    r"(?:^[ \t]*+|(?<=\s)(?=[(\[]?ans(?:wer)?[ .:=–-]{1,4}[(\[]?\w[)\].]{0,3}[ \t]*$))[(\[]?"
    r"(?:(?:the )?(?:correct|right) (?:answer|option|choice|ans)|ans(?:wer)?(?: key)?|key|correct"
    r"|उत्तर)(?: is)?(?:[ \t]*+(?:[.:=–—)>]|-(?![0-9]))++"
    r"|[ \t]++(?=[(\[]\w[)\]]|\w[).]?[ \t]*$))[ \t]*+",
    re.IGNORECASE | re.MULTILINE,
)
EXPLANATION = re.compile(
    r"^[ \t]*(?:explanation|solution|sol|soln|exp|hint|rationale|feedback)[ \t]*(?:[.:–-]+|$)",
    re.I | re.M,
)
NUMBERED = re.compile(
    r"\s*+(?:(?P<q>Q(?:uestion|ues|ue|n)?[.\s]{0,2}(?:No[.\s]{0,2})?[-#:]?\s?)"
    r"(?P<n>[0-9]{1,4})(?![0-9]|\s?=)\s?[.):–-]{0,2}"
    r"|(?P<open>[(\[])?(?P<m>[0-9]{1,4})"
    r"(?P<end>\s?\.\)|\s?[)\]]|\s?\.(?![0-9])|\t|:\s|\s?[–-]\s(?=[^\W\d])))",
    re.IGNORECASE,
)
_HEADING = re.compile(
    r"[\s#=*]*+(?:(?:unit|module|chapter|section|part)\b[\s:–-]*+"
    r"(?:[0-9]{1,2}|[IVX]{1,4}|[A-E])\b(?:$|[\s:.–-]++)|(?:topic|category)\s?:)"
    r"(?P<name>[^?\n]{0,80}(?<!\.))",
    re.IGNORECASE,
)
_SHARED = re.compile(
    r"\W{0,9}(?:common data|data for|directions?|instructions? for|statement for|linked|read the"
    r"|passage|use the|answer|for (?=q)|(?=questions))[^\n]{0,80}?(?:\bq|\(|\bfor |\bnos?)"
    r"[a-z. ]{0,14}([0-9]{1,4}) ?(?:and|&|to|[–-]|, ?[0-9]+,? (?:and|&)) ?(?:Q\.? ?)?([0-9]{1,4})\b"
    r"[).: ]*",
    re.IGNORECASE,
)
_LOOK_AHEAD = 60


class ListLine(NamedTuple):
    place: str
    typed: StyledText


@dataclass
class QuestionBlock:
    """One question's lines, without its number."""

    place: str
    number: int | None
    lines: list[StyledText]
    heading: str = ""
    shared: list[StyledText] = field(default_factory=list)
    """Data that stood above it and other questions."""
    keys: list[str] = field(default_factory=list)
    """From the table of keys."""


class _QuestionNumber(NamedTuple):
    value: int
    style: str
    end: int


def blocks_of(lines: Sequence[ListLine]) -> Iterator[QuestionBlock]:
    for questions, keys in _sections(lines):
        blocks = _Cutter(questions).blocks()
        listed: dict[int | None, list[str]] = {}
        for number, key in key_table.entries(keys):
            listed.setdefault(number, []).append(key)
        counts, seen = Counter(block.number for block in blocks), Counter[int | None]()
        for block in blocks:
            own, nth = listed.get(block.number, []), seen[block.number]
            seen[block.number] += 1
            # Where numbering starts again, the keys must do so just as often.
            if counts[block.number] == 1:
                block.keys = own
            elif len(own) == counts[block.number]:
                block.keys = [own[nth]]
            yield block


def _numbered(text: str) -> _QuestionNumber | None:
    if not (found := NUMBERED.match(text)):
        return None
    style = "Q" if found["q"] else (found["open"] or "") + found["end"].strip()
    return _QuestionNumber(int(found["n"] or found["m"]), style, found.end())


def _has_a_row_of_options(text: str) -> bool:
    _, first, rest = text.lower().partition("(a) ")
    return (
        bool(first) and " (b) " in rest.replace("\t", " ") and not rest.startswith(("and ", "or "))
    )


def _sections(lines: Sequence[ListLine]) -> Iterator[tuple[Sequence[ListLine], list[str]]]:
    """Each run of questions, with the lines of the table of keys that follows it."""
    texts = [line.typed.reading.strip() for line in lines]
    start = at = 0
    while at < len(texts):
        heading = key_table.HEADING.match(texts[at])
        first = [texts[at][heading.end() :]] if heading else []
        if heading and _opens_a_key(first + texts[at + 1 : at + 8]):
            end = _end_of_key(texts, at + 1)
            yield lines[start:at], first + texts[at + 1 : end]
            start = at = end
        else:
            at += 1
    end = _start_of_bare_key(texts, start)
    yield lines[start:end], texts[end:]


def _opens_a_key(texts: list[str]) -> bool:
    texts = [text for text in texts if text.strip()][:4]
    keys = [key for _, key in key_table.entries(texts)]
    is_answer = bool(
        texts
        and re.fullmatch(r"\W*\w\W*|[\d\W]+", texts[0])
        and not list(key_table.entries(texts[:2]))
    )
    return (
        not is_answer
        and not _asks(texts, 0)
        and any(re.match(r"\W?(?:[a-j1-9]|true|false)(?:$|[).,\]])", key, re.I) for key in keys)
    )


def _asks(texts: Sequence[str], at: int) -> bool:
    """Whether a numbered line starts a question, in that options come before the next number."""
    number = _numbered(texts[at]) if at < len(texts) else None
    if not number or key_table.pairs_in(texts[at]) or starts_options(texts[at][number.end :]):
        return False
    if _has_a_row_of_options(texts[at]):
        return True
    for text in texts[at + 1 : at + _LOOK_AHEAD]:
        if starts_options(text):
            return True
        if (other := _numbered(text)) and other.style == number.style:
            return False
    return False


def _end_of_key(texts: list[str], at: int) -> int:
    end = at
    while at < len(texts) and not _asks(texts, at):
        at += 1
        if not (_HEADING.fullmatch(texts[at - 1]) or not texts[at - 1]):
            end = at
    return end


def _start_of_bare_key(texts: list[str], start: int) -> int:
    """Where the file ends in keys without a heading."""
    filled = [at for at in range(start, len(texts)) if texts[at]]
    end = len(texts)
    while filled:
        if key_table.pairs_in(texts[filled[-1]]):
            end = filled.pop()
        elif len(filled) > 1 and key_table.is_grid(texts[filled[-2]], texts[filled[-1]]):
            end, filled = filled[-2], filled[:-2]
        else:
            break
    return end if len(list(key_table.entries(texts[end:]))) > 1 else len(texts)


class _Cutter:
    def __init__(self, lines: Sequence[ListLine]) -> None:
        self._lines = lines
        self._texts = [line.typed.text for line in lines]
        self._blocks: list[QuestionBlock] = []
        self._heading = ""
        self._shared: tuple[range, list[StyledText]] = (range(0), [])
        self._open: list[StyledText] = []
        """Where the next line of text goes."""
        self._style = ""
        self._inner: _QuestionNumber | None = None
        """The last of the numbered statements or options inside the open question."""
        self._has_options = self._has_answer = False

    def blocks(self) -> list[QuestionBlock]:
        count = sum(map(bool, map(_numbered, self._texts)))
        is_numbered = count > sum(bool(ANSWER.search(text[:2000])) for text in self._texts) / 2
        for at, (place, typed) in enumerate(self._lines):
            number = _numbered(typed.text) if is_numbered else None
            if number and self._is_new(number, at):
                self._start(place, number.value, typed.cut(number.end))
                self._style = number.style
            elif self._is_between(typed):
                continue
            elif not is_numbered and self._follows_a_question(at):
                self._start(place, None, typed.cut(0))
            else:
                self._inner = number or self._inner
                self._open.append(typed)
            self._has_options |= starts_options(typed.text) or _has_a_row_of_options(typed.text)
            self._has_answer |= bool(ANSWER.search(typed.text[:2000]))
        return self._blocks

    def _start(self, place: str, number: int | None, first: StyledText) -> None:
        self._open, self._inner = [first], None
        self._has_options = self._has_answer = False
        shared = self._shared[1] if number in self._shared[0] else []
        self._blocks.append(QuestionBlock(place, number, self._open, self._heading, shared))

    def _is_between(self, typed: StyledText) -> bool:
        """Take in a heading, or the start of data for several questions."""
        if self._blocks and not (self._has_options or self._has_answer):
            return False
        if ANSWER.match(typed.text):
            return False
        if heading := _HEADING.fullmatch(typed.text):
            self._heading, self._open = (
                heading["name"].strip(" #=*") or typed.text.strip(" #=*:"),
                [],
            )
            self._shared = range(0), []
        elif shared := _SHARED.match(typed.text):
            is_a_label = not shared[0].rstrip().endswith(
                tuple("0123456789")
            ) or shared.end() == len(typed.text)
            self._open = [typed.cut(shared.end() if is_a_label else 0)]
            self._shared = range(int(shared[1]), int(shared[2]) + 1), self._open
        else:
            return False
        return True

    def _is_new(self, number: _QuestionNumber, at: int) -> bool:
        if not self._blocks:
            return True
        is_next = number.value == (self._blocks[-1].number or 0) + 1
        inner = self._inner
        goes_on = bool(inner and inner.style == number.style and inner.value + 1 == number.value)
        if number.style == "Q" and (self._style == "Q" or is_next):
            return (
                is_next
                or self._has_options
                or self._has_answer
                or (not goes_on and number.value > 1)
            )
        if number.style != self._style:
            return (
                not goes_on and (self._has_options or self._has_answer) and _asks(self._texts, at)
            )
        if goes_on:
            return (
                is_next
                and self._next_question(at) != number.value
                and (self._has_answer or self._next_question(at) == number.value + 1)
            )
        if is_next:
            return True
        if self._has_options or self._has_answer:
            return (
                _asks(self._texts, at)
                or (number.value > 1 and self._has_answer)
                or self._open is not self._blocks[-1].lines
            )
        return number.value > (self._blocks[-1].number or 0)

    def _next_question(self, at: int) -> int | None:
        """The number that comes after the next options, which tells a statement from a question."""
        has_passed = False
        for text in self._texts[at + 1 : at + _LOOK_AHEAD]:
            has_passed |= starts_options(text) or bool(ANSWER.match(text))
            if has_passed and (number := _numbered(text)) and number.style == self._style:
                return number.value
        return None

    def _follows_a_question(self, at: int) -> bool:
        """In a list without numbers: text after an answer, or after options and a blank line."""
        text = self._texts[at]
        if (
            not text.strip()
            or ANSWER.match(text)
            or EXPLANATION.match(text)
            or starts_options(text)
        ):
            return False
        if not self._blocks or self._open is not self._blocks[-1].lines:
            return True
        is_parted = not self._texts[at - 1].strip()
        is_explained = any(EXPLANATION.match(line.text) for line in self._open[-20:])
        return (is_parted and (self._has_options or self._has_answer)) or (
            self._has_answer and not is_explained
        )
