"""Finds the values that a cleaned answer states, among its labels, working and remarks."""

import re
from functools import lru_cache
from typing import NamedTuple

from graders.numeric import prose
from graders.numeric.numbers import ParsedNumber, read_number

_MAX_VALUES = 4
_MAX_UNIT_WORDS = 8

_PART_LABEL = re.compile(r"(?:Q?\d{0,2} ?\(?(?:[a-h]|[ivx]{1,4})\)|Q?\d{1,2}\))[.:]? ?(?=\S)")
# "Ans:- 5" and "Ans - 5" use the dash as punctuation.
_DASH_AFTER_LABEL = re.compile(r"(?::-|(?<=[^\W\d]{3})(?<!\bis)\.? ?-) ?(?=\.?\d)")
# The last lookahead skips the equals sign in a label such as "T(x=0) =".
_EQUALS = re.compile(
    r"(?=[-=~:])(?:=>|-+>|:-(?= ?[^\d .])|[=~]|(?<!\d):|:(?!\d))(?: ?[=~])*(?![^(]*\) ?[=~:])"
)
_BRACKETED_EQUALS = re.compile(r"\( ?[=~] ?")
_NEGATION = re.compile(r"(?:[<>!/±]|\bnot|n't)$", re.IGNORECASE)
_FEET_OR_INCHES = re.compile(r"""[^'"]*\d ?(?:"|''?)""")
_BRACKETED_SIGN = re.compile(r"(?:^|(?<==)|(?<== ))\(-\) ?(?=\.?\d)")
_DIGIT = re.compile(r"\d")
_WORD_JOINED_TO_NUMBER = re.compile(r"[A-Za-z]{3}\.?\d")
_EXCLAMATION = re.compile(r"(?<=[^\d!])!+$")
_CLOSES_FIRST = re.compile(r"[^(]*\)")
_NUMBER_START = re.compile(
    r"(?=[-+.,\dmnp])(?:[-+] ?|\b(?:minus|negative|plus) )?(?<![\w^])(?:\d|(?<![\w.])[.,]\d)",
    re.IGNORECASE,
)
_IS = re.compile(r" (?:is(?: equal to)?|equals) (?=(?:about |approx\S* )?[-+]?\.?\d)")
_ZERO = re.compile(r"\b(?:zero|nil)\b", re.IGNORECASE)
_BRACKETED_NUMBER = re.compile(r"^(-?)\(([-+]?[\d.,/ ]+|[\d.]+ ?[x*] ?10\^-?\d+)\)")
_RESTATEMENT = re.compile(
    r"(?=[ (\[;,oi]) ?(?:(?<![/^])(?<![/^] )[(\[]|;|, |(?<=[^\d ]) / |\b(?:or|i\.?e\.?,?) )"
    r"(?:[ (]|or |i\.?e\.?,? )*(?=[-+]? ?\.?\d)"
)
_NEXT_SMALLER = re.compile(r"(?<=[A-Za-z])(?<! x) (?:and )?(?=\d)")
_ARITHMETIC = re.compile(r"[\w)] ?[-+*/·x^] ?[(\d]|\d ?\(|\)\(|\(.*[-+*/]|\d ?[-+*] ?\w")
_LIST_SEPARATOR = re.compile(r", |;|\b(?:and|or)\b", re.IGNORECASE)
_UNIT_IN_LABEL = re.compile(r"(?:[(\[](?:in )?([^()\[\]]+)[)\]]|\bin (\S+))(?: is)? ?$")
_UNIT_END = re.compile(r" |(?=[(\[,;])")


class Ending(NamedTuple):
    """One way to divide what follows a number into its unit and a remark."""

    unit: str
    has_remark: bool = False


class StatedValue(NamedTuple):
    """A number, and the ways to read what follows it, the longest unit first."""

    number: ParsedNumber
    endings: tuple[Ending, ...]


class StatedAnswer(NamedTuple):
    """What an answer states.

    Attributes:
        values: Usually one. Several may be the same quantity again, or parts of one.
        link: What joins the values: "=", "or", or "+" as in "12 min 30 s".
        label_unit: A unit that may have been given before the number, as in "Q (kW) = 1.5".
        skipped: The numbers in labels and working.
    """

    values: tuple[StatedValue, ...]
    link: str = "="
    label_unit: str = ""
    skipped: tuple[float, ...] = ()


def read_answer(text: str) -> StatedAnswer | None:
    """The values in a cleaned answer, or None if it cannot be parsed with confidence."""
    text = text.strip()
    if not _FEET_OR_INCHES.fullmatch(text):
        text = text.strip(" '\"").rstrip(" .,;?").removesuffix("/-")
    if "(-)" in text:
        text = _BRACKETED_SIGN.sub("-", text)
    if text.endswith("!"):
        text = _EXCLAMATION.sub("", text)
    value = _value(text) if "=" not in text else None
    if value and _is_plain(value.endings):
        return StatedAnswer((value,))
    if label := _PART_LABEL.match(text):
        text = text[label.end() :]
    if not _DIGIT.search(text):
        text = _ZERO.sub("0", text)
    if _WORD_JOINED_TO_NUMBER.search(text):
        text = prose.separate_from_number(text)
    dash = _DASH_AFTER_LABEL.search(text) if "-" in text else None
    if dash and not _NUMBER_START.search(text, 0, dash.start()):
        return _after_dash(text[: dash.start()], dash[0], text[dash.end() :])
    return _chain(_IS.sub(" = ", text))


def _after_dash(label: str, dash: str, rest: str) -> StatedAnswer | None:
    """A dash that touches the number is usually its sign, and otherwise usually not."""
    answer = _chain(f"{label}:{'-' * dash.endswith('-')}{rest}")
    if answer is None:
        return None
    (number, endings), *later = answer.values
    either_sign = number._replace(others=(*number.others, -number.value))
    return answer._replace(values=(StatedValue(either_sign, endings), *later))


def _chain(text: str) -> StatedAnswer | None:
    """Read `label = working = value = value`, where all but the last may be missing."""
    if "(" in text:
        text = _BRACKETED_EQUALS.sub("(", text)
    *earlier, last = map(str.strip, _EQUALS.split(text))
    if earlier and not _NUMBER_START.search(last) and prose.is_lead(last):
        *earlier, last = last, *earlier  # "1500 W = Q"
    answer = _last_segment(last)
    if answer is None or not earlier:
        return answer
    values: list[StatedValue] = []
    skipped: list[float] = []
    for position, segment in enumerate(earlier):
        numbers = _numbers_in(segment) if _DIGIT.search(segment) else []
        is_sum = len(numbers) > 1 and _ARITHMETIC.search(segment)
        value = _value(segment) if numbers and not is_sum else None
        if value and not _is_formula(segment, value):
            values.append(value)
        elif _is_label_or_working(segment, numbers, is_first=position == 0):
            skipped += numbers
        else:
            return None
    if len(values) >= _MAX_VALUES or (values and answer.link != "="):
        return None
    label_unit = answer.label_unit or _unit_in_label(earlier[0])
    return StatedAnswer((*values, *answer.values), answer.link, label_unit, tuple(skipped))


def _is_formula(segment: str, value: StatedValue) -> bool:
    """Whether text that starts with a number is a formula, such as `2πkL(T1-T2)`."""
    if not _ARITHMETIC.search(segment):
        return False
    ends_in_next_label = re.search(r"[\w)] \w+$", segment) is not None
    return not (_is_plain(value.endings) or ends_in_next_label)


def _is_label_or_working(segment: str, numbers: list[float], *, is_first: bool) -> bool:
    if _NEGATION.search(segment):
        return False
    if not numbers:
        return True
    if _LIST_SEPARATOR.search(segment):
        return False
    return _ARITHMETIC.search(segment) is not None or (is_first and segment[0].isalpha())


def _numbers_in(segment: str) -> list[float]:
    numbers, position = [], 0
    while start := _NUMBER_START.search(segment, position):
        number = read_number(segment, start.start())
        position = number.end if number else start.end()
        numbers += [number.value] if number else []
    return numbers


@lru_cache(maxsize=1024)
def _unit_in_label(label: str) -> str:
    match = _UNIT_IN_LABEL.search(label)
    return match[1] or match[2] if match else ""


def _last_segment(segment: str) -> StatedAnswer | None:
    """Read `lead value`, `lead value (value)` or `lead value value`."""
    if segment[:1] + segment[-1:] in ("()", "[]") and not _CLOSES_FIRST.match(segment[1:-1]):
        segment = segment[1:-1].strip()
    if "(" in segment[:2]:
        segment = _BRACKETED_NUMBER.sub(r"\1\2", segment)
    start = _NUMBER_START.search(segment)
    if start is None:
        return None
    lead = segment[: start.start()]
    if lead and (not prose.is_lead(lead) or lead.endswith(("(", "["))):
        return None
    answer = _one_or_more(segment[start.start() :])
    if answer is None or not lead:
        return answer
    if prose.introduces(lead):
        return answer._replace(label_unit=_unit_in_label(lead))
    (number, endings), *later = answer.values
    first = StatedValue(number._replace(sure=False), endings)
    lead = lead.strip()
    return StatedAnswer(
        (first, *later), answer.link, _unit_in_label(lead) or lead * (len(lead) > 1)
    )


def _one_or_more(text: str) -> StatedAnswer | None:
    single = _value(text)
    if single and _is_plain(single.endings):
        return StatedAnswer((single,))
    for link, separator in (("or", _RESTATEMENT), ("+", _NEXT_SMALLER)):
        pieces = separator.split(text)
        if 1 < len(pieces) <= _MAX_VALUES:
            found = [_value(_unbracketed(piece)) for piece in pieces]
            values = tuple(value for value in found if value and _is_plain(value.endings))
            if len(values) == len(pieces):
                return StatedAnswer(values, link)
    return StatedAnswer((single,)) if single else None


@lru_cache(maxsize=4096)
def _is_plain(endings: tuple[Ending, ...]) -> bool:
    """Whether a number is followed by nothing but a unit, a remark, or both."""
    return any(not ending.unit or prose.is_unit(ending.unit) for ending in endings)


def _unbracketed(piece: str) -> str:
    closes_more = piece.count(")") + piece.count("]") > piece.count("(") + piece.count("[")
    return piece.rstrip(")]") if closes_more else piece


def _value(text: str) -> StatedValue | None:
    number = read_number(text)
    if number is None:
        return None
    endings = _endings(text[number.end :])
    return StatedValue(number, endings) if endings else None


@lru_cache(maxsize=4096)
def _endings(tail: str) -> tuple[Ending, ...]:
    """The ways to split the text after a number into a unit and a remark.

    Whether each is really a unit is checked later, when the key's dimension is known.
    """
    tail = re.sub(r"^\.(?= |[^\W\d]|$)", "", tail).strip()
    tail = re.sub(r"^['*] ?(?=[CF]\b)", "°", tail)
    if not tail:
        return (Ending(""),)
    if tail in ('"', "''", "'"):  # Unless the key is a length, it is a stray quotation mark.
        return Ending("ft" if tail == "'" else "in"), Ending("")
    if times := re.match(r"[*·] ?(?=\(?[^\W\d])", tail):
        # As with a remark, a wrong dimension then goes to review: "2*k*A" may be a formula.
        return tuple(Ending(unit, True) for unit, _ in _endings(tail[times.end() :]) if unit)
    tail = re.sub(r"^(?:mu ?m|[µμ])$", "µm", tail)
    if not re.match(r"[^\W\d]|[°%(\[,;]|1? ?/ ?[^\d ]|\^\(?[°o]|0 ?[CcFf]\b", tail):
        return ()
    endings = [Ending(tail)]
    if tail.startswith("in "):
        endings.append(Ending(tail[3:]))
    cuts = [match.start() for match in _UNIT_END.finditer(tail)][:_MAX_UNIT_WORDS]
    for cut in sorted({0, *cuts}, reverse=True):
        unit, remark = tail[:cut].strip(), tail[cut:].strip()
        is_preposition = unit == "in" and prose.is_remark(tail, after_unit=False)
        if not is_preposition and prose.is_remark(remark, after_unit=bool(unit)):
            endings.append(Ending(unit, has_remark=True))
    return tuple(endings)
