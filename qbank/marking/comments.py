"""Reusable comments: reading one from a typed line, and the rule by which they take marks off."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from qbank.blueprints.labels import BlueprintLabel
from qbank.marking.models import Award, decimal, figure
from qbank.marking.teacher_marks import read_number
from qbank.marking.totals import ZERO, exact_sum
from qbank.messages import Message

MAX_LENGTH = 300

_WHOLE_QUESTION, _SHARE = "Whole question: ", "Its share of “"
_ABOUT_QUESTION = re.compile(rf"(?:^|; |(?<=[.!?;]) )(?={_WHOLE_QUESTION}|{_SHARE})")

_AMOUNT = (
    r"(?P<sign>[-−–—+]|minus)\s?(?P<amount>(?:\d+ ?)?[¼-¾⅐-⅞]|(?:\d+ )?\d+/\d+|\d*[.,]?\d+)"
    r"(?: ?(?:marks?|mks?))?"
)
_AFTER_PUNCTUATION = re.compile(rf"(?P<text>.*?)(?: ?[,;:] ?| ?[(\[]){_AMOUNT}[)\]]?\.?", re.I)
_AFTER_WORD = re.compile(rf"(?P<text>.*[^\W\d]{{2}}[.!?)]?) (?!\+){_AMOUNT}\.?", re.I)
_FIRST = re.compile(rf"(?!\+)[(\[]?{_AMOUNT}[)\]]?(?:(?: ?[,;:] ?| for | )(?P<text>.*))?", re.I)
# In "the exponent should be -1" or "Q = (2, -1)", the number belongs to the sentence.
_NEEDS_NUMBER = re.compile(
    r"(?:\b(?:be|is|are|was|not|of|to|than|by|at|as|and|or|the|use|gives?|gets?|power)"
    r"|=|[(\[][^)\]]*)$",
    re.I,
)
_CONTINUES_NUMBER = re.compile(r"[°%×=*/^]|(?:is|was|should|not)\b", re.I)


class Comment(NamedTuple):
    """Words that many students get, and the marks that each of them loses."""

    id: int
    text: str
    """Plain text."""
    deduction: Fraction
    """Zero or more."""
    retired: bool = False
    """Whether it is no longer offered. Those who have it keep it."""

    @property
    def line(self) -> str:
        """As a student reads it: ``unit missing (−0.5)``."""
        return f"{self.text} (−{figure(self.deduction)})" if self.deduction else self.text

    @property
    def exact_deduction(self) -> str:
        """For a field in which it is edited: ``0.5`` or ``1/3``."""
        text = decimal(self.deduction)
        return text if Fraction(text) == self.deduction else str(self.deduction)


def parse_comment(line: str) -> tuple[str, Fraction | None]:
    """The text and the deduction, if any, in ``unit missing, −0.5`` or ``-½ no sketch``.

    A deduction has a minus sign. Raises ValueError if there is no text, or marks are added.
    """
    line = " ".join(line.split())
    for pattern in (_AFTER_PUNCTUATION, _AFTER_WORD, _FIRST):
        if (found := pattern.fullmatch(line)) is None:
            continue
        text = found["text"] or ""
        if _CONTINUES_NUMBER.match(text) if pattern is _FIRST else _NEEDS_NUMBER.search(text):
            continue
        if found["sign"] == "+":
            statement = f'"{line}" would add marks, but a comment can only take them off.'
            raise ValueError(Message("comment-adds-marks", statement, given=line))
        return clean_text(text), parse_deduction(found["amount"])
    return clean_text(line), None


def clean_text(text: str) -> str:
    """A comment's words on one line. Raises ValueError if there are none, or too many."""
    text = "".join(c for c in " ".join(text.split()) if c.isprintable() or c in "\u200c\u200d")
    if not text:
        statement = 'a comment needs words, as in "unit missing, -0.5".'
        raise ValueError(Message("comment-empty", statement))
    if len(text) > MAX_LENGTH:
        statement = f"a comment can have at most {MAX_LENGTH} characters."
        raise ValueError(Message("comment-too-long", statement, limit=MAX_LENGTH))
    return text


def parse_deduction(text: str) -> Fraction:
    """The marks in ``0.5``, ``−½`` or ``1/3``; zero if it is empty. Raises ValueError otherwise."""
    try:
        return abs(read_number(re.sub(r"^[-−–—]\s*", "", text.strip()) or "0"))
    except ValueError:
        statement = f'"{text}" cannot be read as marks to take off. Write them as 0.5 or 1/3.'
        raise ValueError(Message("deduction-unreadable", statement, given=text)) from None


def comment_ids(award: Award | None) -> tuple[int, ...]:
    """The comments on a part, and then those on its whole question."""
    return (*award.details.comments, *award.details.question_comments) if award else ()


def before_comments(award: Award) -> Award:
    """An award with the marks and reason that it had before `with_comments`. It keeps their ids."""
    details = award.details
    if details.before_deductions is None:
        return award
    plain = details._replace(before_deductions=None, own_reason="")
    return Award(details.before_deductions, details.own_reason, award.kind, plain)


def with_comments(
    awards: Mapping[BlueprintLabel, Award], comments: Mapping[int, Comment]
) -> dict[BlueprintLabel, Award]:
    """One question's awards, with the marks and the reasons that their comments give them.

    Each award names its comments in ``details.comments``, and those on the whole question in
    ``details.question_comments``. It may be new, or a result of this function: to change the marks
    of such a result, start from `before_comments`.

    A part's comments take it down to zero at most. A comment on the whole question is deducted
    once, from the parts that name it, in proportion to what they have left.
    """
    plain = {label: before_comments(award) for label, award in awards.items()}
    marks, words = {}, {}
    for label, award in plain.items():
        own = [comments[id] for id in dict.fromkeys(award.details.comments)]
        lost = min(exact_sum([comment.deduction for comment in own]), max(award.marks, ZERO))
        marks[label], words[label] = award.marks - lost, [comment.line for comment in own]
    for id in dict.fromkeys(id for a in plain.values() for id in a.details.question_comments):
        comment = comments[id]
        left = {x: max(marks[x], ZERO) for x in plain if id in plain[x].details.question_comments}
        whole = exact_sum([*left.values()])
        for place, (label, has) in enumerate(left.items()):
            share = min(comment.deduction, whole) * has / whole if has else ZERO
            marks[label] -= share
            if not place:
                words[label].append(_WHOLE_QUESTION * (len(plain) > 1) + comment.line)
            if share and (place or share != comment.deduction):
                words[label].append(f"{_SHARE}{comment.text}” (−{figure(share)})")
    return {x: _commented(award, marks[x], words[x]) for x, award in plain.items()}


def split_reason(reason: str) -> tuple[str, list[str]]:
    """A reason from `with_comments`, as its words on the part and its comments on the question.

    >>> split_reason("Fair. Whole question: no sketch (−1); Its share of “no sketch” (−0.25)")
    ('Fair.', ['no sketch (−1)'])
    """
    own, *rest = _ABOUT_QUESTION.split(reason)
    return own, [x.removeprefix(_WHOLE_QUESTION) for x in rest if x.startswith(_WHOLE_QUESTION)]


def _commented(award: Award, marks: Fraction, words: list[str]) -> Award:
    if not comment_ids(award):
        return award
    details = award.details._replace(before_deductions=award.marks, own_reason=award.reason)
    *earlier, last = [text for text in (award.reason, *words) if text] or [""]
    reason = "".join(f"{text} " if text[-1] in ".!?;" else f"{text}; " for text in earlier) + last
    return Award(marks, reason, award.kind, details)
