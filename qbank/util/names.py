"""Whether two spellings of a name are the same person's.

A wrong "yes" gives one student another's marks, and a wrong "no" only asks the teacher. So given
names are compared strictly: Ramesh and Rajesh are one letter apart, and so are Amit and Amita.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

_TITLES = frozenset({"mr", "mrs", "ms", "miss", "dr", "shri", "smt", "kum", "km"})
_SHORT_FORMS = {"md": "mohammed", "mohd": "mohammed", "kr": "kumar", "pd": "prasad", "sk": "shaikh"}
_SOUNDS = [
    (re.compile(pattern), sound)
    for pattern, sound in (
        (r"^m[ou]h[ae]m+[ae]d$", "mohamed"),
        (r"^sh(?:ai|ei|e)kh?$", "shaik"),
        ("x", "ks"),
        ("ph", "f"),
        ("ee|ie$|y$|y(?=[^aeiou])", "i"),
        ("oo", "u"),
        ("ow|au", "ou"),
        ("w", "v"),
        ("q|ck", "k"),
        ("z", "j"),
        ("(?<=[bcdgjkst])h+", ""),
        ("(?<=[aeiou])h$", ""),
        (r"(\D)\1+", r"\1"),
    )
]
"""Spellings of one sound: Lakshmi and Laxmi, Pooja and Puja, Kartik and Karthik."""
_VOWELS = frozenset("aeiou")
_KEYBOARD_ROWS = "qwertyuiop asdfghjkl zxcvbnm"
_MAX_WORDS = 8


def _sound(word: str) -> str:
    for pattern, sound in _SOUNDS:
        word = pattern.sub(sound, word)
    return word


_COMMON_NAMES = """
    kumar kumari singh kaur devi lal prasad sharma verma gupta yadav patel patil shah reddy rao
    naidu nair menon pillai iyer das roy ghosh jain joshi mishra pandey khan shaikh mohammed syed
    begum ali ahmed babu raj sai sri
"""
_SHARED = frozenset(map(_sound, _COMMON_NAMES.split()))
"""Names that so many people have that they identify nobody."""


class _Word(NamedTuple):
    text: str
    sound: str
    is_given: bool = False
    """Whether it is the first word that is neither an initial nor shared by many."""


def same_person(one: str, other: str) -> bool:
    """Whether two names differ only as one person's may. An empty name contradicts none.

    They may differ in case, spacing, order, initials, spelling, a typo, or an added name.

    >>> same_person("Lakshmi Narayanan K", "K. LAXMINARAYANAN"), same_person("Asha", "Asha Rao")
    (True, True)
    >>> same_person("Amit Kumar", "Sunil Kumar"), same_person("Ramesh Iyer", "Rajesh Iyer")
    (False, False)
    """
    if one == other:
        return True
    first, second = _split(one), _split(other)
    if not first or not second or "".join(first) == "".join(second):
        return True
    if max(len(first), len(second)) > _MAX_WORDS:
        return sorted(first) == sorted(second)
    return any(
        _is_within(a, b) or _is_within(b, a)
        for a in _readings(first, second)
        for b in _readings(second, first)
    )


def _split(name: str) -> list[str]:
    """The words, without case, accents or titles. The vowel signs of Indian scripts are kept."""
    text = re.sub("[\u0300-\u036f\u200c\u200d'’]", "", unicodedata.normalize("NFKD", name))
    words = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text.casefold())
    first, *rest = words.split() or [""]
    return rest if (first in _TITLES and rest) or not first else [first, *rest]


def _readings(words: Sequence[str], others: Sequence[str]) -> Iterator[list[_Word]]:
    """A name as written, with short forms spelt out, with "KS" as initials, and with joins."""
    sounds = set(map(_sound, others))
    spelt_out = [_SHORT_FORMS.get(word, word) for word in words]
    initials = [
        piece
        for word in words
        for piece in (word if _may_be_initials(word) and word not in others else [word])
    ]
    readings = dict.fromkeys(map(tuple, (words, spelt_out, initials)))
    for reading in list(readings):
        for index, (left, right) in enumerate(pairwise(reading)):
            if min(len(left), len(right)) > 1 and _sound(left + right) in sounds:
                readings[(*reading[:index], left + right, *reading[index + 2 :])] = None
    for reading in readings:
        given = next((w for w in reading if len(w) > 2 and _sound(w) not in _SHARED), None)
        yield [_Word(word, _sound(word), word == given) for word in reading]


def _may_be_initials(word: str) -> bool:
    is_short = len(word) == 2 or (len(word) <= 4 and _VOWELS.isdisjoint(word))
    return is_short and word.isascii() and word.isalpha()


def _is_within(short: Sequence[_Word], long: Sequence[_Word]) -> bool:
    """Whether each word of ``short`` is a different word of ``long``, and they identify someone."""
    whole = {(a, b) for a in short for b in long if _is_same_word(a, b)}
    fitting = whole | {(a, b) for a in short for b in long if _is_initial(a, b)}
    if not whole or {a for a, _ in fitting} != set(short):
        return False
    for chosen in permutations(long, len(short)):
        pairs = set(zip(short, chosen, strict=True))
        if pairs <= fitting and pairs & whole:
            is_distinctive = any(b.sound not in _SHARED for _, b in pairs & whole)
            if is_distinctive or all(word in chosen for word in long if word.is_given):
                return True
    return False


def _is_initial(a: _Word, b: _Word) -> bool:
    return 1 in (len(a.text), len(b.text)) and a.text[0] == b.text[0] and a.text[0].isalpha()


def _is_same_word(a: _Word, b: _Word) -> bool:
    if min(len(a.text), len(b.text)) == 1 or not (a.text + b.text).isascii():
        return a.text == b.text and (len(a.text) > 1 or a.text.isdigit())
    if a.sound == b.sound:
        return True
    if not (a.text + b.text).isalpha() or {a.sound, b.sound} <= _SHARED:
        return False
    strict = a.is_given and b.is_given
    short, long = sorted((a.sound, b.sound), key=len)
    if not strict and len(short) >= 6 and long.startswith(short):  # Narayan for Narayanan.
        return True
    return _is_typo(a.text, b.text, strict) or _is_typo(a.sound, b.sound, strict)


def _is_typo(one: str, other: str, strict: bool) -> bool:
    """Whether one slip of the fingers, after the first letter, turns a word into the other."""
    start = next((n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), None)
    start = min(len(one), len(other)) if start is None else start
    short, long = sorted((one[start:], other[start:]), key=len)
    size = start + len(long)
    if start == 0 or size < 3:
        return False
    if short == long[1::-1] + long[2:]:
        return True
    if short == long[1:]:  # A last vowel makes another name, and so may a consonant: Arun, Arjun.
        is_vowel = long[0] in _VOWELS
        return (
            not strict or (size >= 5 and is_vowel and bool(short)) or (size >= 6 and not is_vowel)
        )
    if len(short) != len(long) or short[1:] != long[1:]:
        return False
    letters = short[0] + long[0]
    is_next_key = letters in _KEYBOARD_ROWS or letters[::-1] in _KEYBOARD_ROWS
    is_inner_vowel = _VOWELS.issuperset(letters) and len(short) > 1
    return not strict or (size >= 5 and is_next_key) or (size >= 6 and is_inner_vowel)
