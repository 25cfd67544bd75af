"""Extracts the formula from the text around it: a lead-in, the quantity's name, a unit."""

import re

from graders.result import Reason, Unreadable

_SEVERAL = Reason("several-answers", "There seems to be more than one answer.")

_HEDGE = re.compile(r"(?:^|[\s)])(?:or|and|not|maybe|either)(?=[\s(])|[;?]", re.IGNORECASE)
_LEAD_IN = re.compile(
    r"(?:[^\W\d][\w .,'’]*?(?::-(?=\s)|:=?|\s(?:is(?: given by| equal to)?|equals)\s:?)"
    r"|(?:answer|ans)\b\.?(?:\s?-\s)?|it['’]s\s|=>|[∴⇒→])\s*",
    re.IGNORECASE,
)
_DEFINITIONS = re.compile(r",?\s+where\s.*", re.DOTALL)
_NAME = re.compile(r"[^\W\d_][\w∞'’′\"]*(?: [^\W\d_]\w*)* ?(?:\([\w, ]+\))?")
_ONE_UNIT = (
    r"(?:[kM]?(?:W|J|N|Pa)|[kcm]?m|kg|K|°C|s|Hz|(?i:watts?|joules?|kelvin|met(?:re|er)s?|seconds?))"
    r"(?:\^\{?-?\d\}?|\d)?"
)
_UNITS = rf"(?:in )?{_ONE_UNIT}(?:[ /*.(]{{0,2}}{_ONE_UNIT}){{0,3}}"
_UNIT = re.compile(rf"(?<=[^-+*/^ ]) +(?:{_UNITS}\)?|\[{_UNITS}\)?\]|\({_UNITS}\)?\))$")


def sides(text: str) -> list[str]:
    """The sides of "Q = a = b", or the one formula, without any words before or after."""
    text = _DEFINITIONS.sub("", text).strip().rstrip(".,;").strip()
    if text[:1] in ('"', "“", "'") and text[-1:] in ('"', "”", "'"):
        text = text[1:-1]
    if _HEDGE.search(text) or re.search(r"[^-+*/=(:\s]\s*[\r\n]\s*[^-+*/=)\s]", text):
        raise Unreadable(_SEVERAL)
    if lead := _LEAD_IN.match(text):
        text = text[lead.end() :]
    *earlier, last = (side.strip() for side in re.split("=+", text))
    if any(re.search(r"[<>!]|,(?![^()]*\))\s", side) for side in earlier):
        raise Unreadable(_SEVERAL)
    return [*filter(None, earlier), last]


def is_name(side: str) -> bool:
    """Whether a side of an equation looks like "Q", "R_th", "T(x)" or "heat rate"."""
    return bool(_NAME.fullmatch(side))


def split_unit(text: str) -> tuple[str, str]:
    """Split off what may be a trailing unit. The unit is empty if there is none."""
    found = _UNIT.search(text)
    return (text[: found.start()], found[0].strip()) if found else (text, "")
