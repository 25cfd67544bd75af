"""Comparing the text of responses, and recognising one that records an absence."""

import re
import unicodedata

from graders.result import is_blank
from qbank.marking.models import Response
from qbank.templates.variant import Entry

_CASELESS = (Entry.LETTER, Entry.LETTERS, Entry.PAIRS, Entry.PHRASE, Entry.WRITTEN)
_LETTER_LIST = re.compile(r"\(?[a-h]\)?(?:[ ,;&]+\(?[a-h]\)?)*", re.IGNORECASE)
_PAIR_LIST = re.compile(r"(?:[a-h] ?- ?\d\d?[ ,;]*){2,}", re.IGNORECASE)
_DECIMALS = re.compile(r"(?<![\w.,])(\d+)\.(\d*?)0*(?![\d.,])")
# A space is kept between two digits or two letters: "2 1/2" is not "21/2", and "m K" is not "mK".
_OPTIONAL_SPACE = re.compile(
    r"(?<![\w.,]) |(?<=\d) (?![\d.,])|(?<=[^\W\d]) (?!\w)|(?<=[.,]) (?!\d)"
)
_PAIR_SPACE = re.compile(r"(?<!\d) | (?!\d)")

_ABSENCE = re.compile(
    r"[\s(\[-]*(?:a\.?b|abs|abst|absent|absentee|aaa|not\s+present)[\s.)\]-]*", re.IGNORECASE
)


def same_response(one: str, other: str, entry: Entry | None = None) -> bool:
    """Whether two cells differ only in spacing, trailing zeros, or case where it cannot matter.

    With the part's ``entry``, more responses are equal: ``ca`` and ``A, C`` for an ``msq``.

    >>> same_response("15.50 W/m", "15.5W/m"), same_response("5 mW", "5 MW")
    (True, False)
    """
    return one == other or _normalise(one, entry) == _normalise(other, entry)


def _normalise(text: str, entry: Entry | None) -> str:
    text = " ".join(unicodedata.normalize("NFC", text).replace("−", "-").split())
    if not text:
        # A dash differs from an empty cell only in a descriptive part, as "not attempted".
        return "" if entry in (None, Entry.WRITTEN) else "-"
    if is_blank(text):
        return "-"
    if entry in (Entry.LETTER, Entry.LETTERS) and re.fullmatch(r"[A-H]{2,8}|[a-h]{2,8}", text):
        text = " ".join(text)
    if entry in (None, Entry.LETTER, Entry.LETTERS) and _LETTER_LIST.fullmatch(text):
        return ",".join(sorted(filter(str.isalpha, text.upper())))
    if entry is Entry.PAIRS or _PAIR_LIST.fullmatch(text):
        return _PAIR_SPACE.sub("", text.casefold())
    words = entry is not Entry.FORMULA and re.fullmatch(r"[^\W\d]{3,}(?: [^\W\d]+)*", text)
    if entry in _CASELESS or words or (entry is None and is_absence(text)):
        text = text.casefold()
    text = _DECIMALS.sub(lambda match: f"{match[1]}.{match[2]}".rstrip("."), text)
    return _OPTIONAL_SPACE.sub("", text)


def is_attempt(response: Response) -> bool:
    """Whether a response is, or may be, an answer: it is neither a blank nor an absence."""
    return bool(response.doubt) or not (is_blank(response.text) or is_absence(response.text))


def is_absence(text: str) -> bool:
    """Whether a cell says that the student was absent."""
    return _ABSENCE.fullmatch(text) is not None
