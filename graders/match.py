"""Answers that pair each letter of one list with a number of another."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from string import ascii_uppercase

from graders.decorations import grade_past_decorations
from graders.result import (
    BLANK,
    FULL_CREDIT,
    MATCHES_KEY,
    NO_CREDIT,
    Reason,
    Result,
    Unreadable,
    Verdict,
    is_blank,
    needs_review,
    too_long,
)

MAX_LENGTH = 500
"""A longer answer goes to review unread."""

_Pairs = tuple[tuple[str, int], ...]

_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_ROMAN = {"X" * (number // 10) + _ROMAN_UNITS[number % 10]: number for number in range(1, 27)}
_FILLER = re.compile(
    r"\b(?:THE|MY|ANSWERS?|ANS|CORRECT|ORDER|SEQUENCE|CODE|PAIRS?|IS|ARE|AND|WITH|GOES"
    r"|MATCH(?:ES|ING)?|RESPECTIVELY)\b|(?<=[A-Z)])\s+TO\b|\bTO\s+(?=\(?[A-Z]\b)"
)
_PUNCTUATION = re.compile(r"[\s,;:.&+=>/|_~*'\"‘’“”()\[\]{}\-‐-―−←-⇿⟵-⟿➔-➾]+")
_SPREADSHEET_NUMBER = re.compile(r"^(\d{2,})\.0+$")

_UNPAIRED = Reason("unpaired-entries", "There is not one number for each letter.")
_SEVERAL = Reason("several-answers", "More than one answer is given.")
_LAST_PAIR_MISSING = Reason(
    "last-pair-missing", "The pairs are right, but the one that remains is not written."
)


class Match:
    """Grades pairs against a key such as "A-3,B-4,C-1,D-2".

    `choices` is the length of the numbered list. `partial` gives a share for each right pair.

    >>> str(Match("A-3,B-4,C-1,D-2").grade("3412").verdict)
    'correct'
    """

    __slots__ = ("_choices", "_pairs", "_partial", "key")

    def __init__(self, key: str, *, choices: int | None = None, partial: bool = False) -> None:
        self.key = key
        self._pairs = dict(_read_key(key))
        self._choices = choices
        self._partial = partial
        if choices is not None and max(self._pairs.values()) > choices:
            raise ValueError(f'The key "{key}" uses a number beyond the {choices} in the list.')

    def __repr__(self) -> str:
        return f"Match({self.key!r})"

    def grade(self, typed: str) -> Result:
        """Grade a typed answer. The result's value is the pairs read, in letter order."""
        return grade_past_decorations(self._grade_text, typed, signed=False)

    def _grade_text(self, typed: str) -> Result:
        if is_blank(typed):
            return BLANK
        if len(typed) > MAX_LENGTH:
            return too_long(MAX_LENGTH)
        highest = self._choices or max(9, *self._pairs.values())
        try:
            pairs = _read(typed, "".join(self._pairs), highest)
        except Unreadable as problem:
            return needs_review(typed.strip(), problem.reason)
        return self._grade_pairs(pairs)

    def _grade_pairs(self, pairs: _Pairs) -> Result:
        shown = ",".join(f"{letter}-{number}" for letter, number in pairs)
        right = sum(self._pairs[letter] == number for letter, number in pairs)
        total = len(self._pairs)
        if right == total:
            return Result(Verdict.CORRECT, FULL_CREDIT, shown, MATCHES_KEY, pairs)
        reason = _some_pairs_right(right, total)
        if self._partial and right:
            return Result(Verdict.PARTIAL, Fraction(right, total), shown, reason, pairs)
        all_entries_used = set(self._pairs.values()) == set(range(1, (self._choices or total) + 1))
        if right == len(pairs) == total - 1 and all_entries_used:
            return needs_review(shown, _LAST_PAIR_MISSING)
        return Result(Verdict.INCORRECT, NO_CREDIT, shown, reason, pairs)


@lru_cache(maxsize=1024)
def _some_pairs_right(right: int, total: int) -> Reason:
    text = f"It has {right} of the {total} pairs right."
    return Reason("some-pairs-right", text, right=right, total=total)


@lru_cache(maxsize=4096)
def _read_key(key: str) -> _Pairs:
    advice = "Write it as A-3,B-4,C-1,D-2."
    try:
        pairs = _checked(_paired(_entries(key, ascii_uppercase)), len(ascii_uppercase))
    except ValueError as problem:
        raise ValueError(f'The key "{key}" cannot be read. {problem} {advice}') from None
    if not pairs:
        raise ValueError(f"The key has no pairs. {advice}")
    return pairs


def _read(text: str, letters: str, highest: int) -> _Pairs:
    entries = _entries(_SPREADSHEET_NUMBER.sub(r"\1", text.strip()), letters)
    named = [entry for entry in entries if entry.isalpha()]
    numbers = [entry for entry in entries if entry.isdigit()]
    if named and entries not in (named + numbers, numbers + named):
        return _checked(_paired(entries), highest)
    # The numbers come as one group, in the order of the letters written, or else of the list.
    order = named or list(letters)
    if len(numbers) != len(order) and (highest < 10 or len(numbers) == 1):
        numbers = list("".join(numbers))
    if len(numbers) != len(order):
        raise Unreadable(_UNPAIRED)
    return _checked(list(zip(order, map(int, numbers), strict=True)), highest)


def _entries(text: str, letters: str) -> list[str]:
    """Split an answer into single letters and numbers, with Roman numerals turned to digits."""
    visible = "".join(char for char in text if unicodedata.category(char) != "Cf")
    plain = _PUNCTUATION.sub(" ", _FILLER.sub(" ", unicodedata.normalize("NFKC", visible).upper()))
    entries: list[str] = []
    for word in re.findall(r"\d+|[A-Z]+|\S", plain):
        # "I" is a letter only if the list reaches I, and it does not come straight after a letter.
        after_letter = bool(entries) and entries[-1].isalpha()
        if word.isdecimal():
            entries.append(word)
        elif word in _ROMAN and (after_letter or len(word) > 1 or word not in letters):
            entries.append(str(_ROMAN[word]))
        elif word[0] in letters and word[1:] in _ROMAN:
            entries += [word[0], str(_ROMAN[word[1:]])]
        elif word in letters or sorted(word) == sorted(letters):
            entries += word
        elif word == "OR":
            raise Unreadable(_SEVERAL)
        else:
            message = f'"{word}" is not an entry of either list.'
            raise Unreadable(Reason("unknown-entry", message, entry=word))
    return entries


def _paired(entries: Sequence[str]) -> list[tuple[str, int]]:
    pairs = []
    for start in range(0, len(entries), 2):
        two = sorted(entries[start : start + 2], key=str.isdigit)
        if [entry.isdigit() for entry in two] != [False, True]:
            raise Unreadable(_UNPAIRED)
        pairs.append((two[0], int(two[1])))
    return pairs


def _checked(pairs: Sequence[tuple[str, int]], highest: int) -> _Pairs:
    found: dict[str, int] = {}
    for letter, number in pairs:
        if not 1 <= number <= highest:
            message = f"There is no entry {number} in the list."
            raise Unreadable(Reason("unknown-entry", message, entry=str(number)))
        if found.setdefault(letter, number) != number:
            message = f"{letter} is paired with two numbers."
            raise Unreadable(Reason("paired-twice", message, letter=letter))
    return tuple(sorted(found.items()))
