"""The words around a number: which are harmless, and which change what it says."""

import re
from functools import lru_cache

from graders.units.grammar import readings


def _any_of(words: str) -> str:
    return "(?:" + "|".join(words.split()) + ")"


_ABOUT = (
    r"approx(?:\.|imate(?:ly)?)? appx\.? aprox\.? about around roughly nearly almost circa ca\."
)
_ANSWER = r"ans(?:\.|wer)? result sol(?:\.|n\.?|ution)?"

# Words that negate a number, bound it, offer another, or do arithmetic on it.
_QUALIFIER = re.compile(
    r"n't|[<>≤≥≠±∓√∞π!]|\b"
    + _any_of(
        "not no never neither nor except wrong cannot dont or either than between least most "
        "above below over under within upto up.to beyond exceeds? less more greater plus "
        "minus negative neg half twice double thrice times root sqrt squared? cubed? inverse "
        "reciprocal log ln exp sin cos tan sinh cosh tanh pi pm lt gt leq? geq? neq? frac "
        "hundreds? thousands? millions? lakhs? crores? kilo mega milli micro percent per.cent "
        "option question page"
    )
    + r"\b",
    re.IGNORECASE,
)
_CONNECTIVE = re.compile(
    r"(?:^|\b" + _any_of(f"{_ABOUT} {_ANSWER} is are was be equals? to get got gives") + r")[ ,]*$",
    re.IGNORECASE,
)
_INTRODUCTION = _any_of(f"{_ABOUT} {_ANSWER}")
_JOINED_TO_NUMBER = re.compile(rf"\b({_INTRODUCTION})(?=[\d.]*\d(?![\d.]* ?[:=)]))", re.IGNORECASE)

_ROUNDING = re.compile(
    r"\b\d ?(?:s\.? ?f|d\.? ?p|sig\w*\.? ?(?:fig|digit)\w*|decimals?(?: places?)?)\b",
    re.IGNORECASE,
)
_REMARK = re.compile(
    _any_of(
        f"{_ABOUT} {_ANSWER} rounded correct exactly only ok final total net each is of at to "
        "from into out through across along towards? for by on as which "
        r"in(?=\s(?:the|total|all|an?)\b) inwards? outwards? upwards? downwards? lost loss gained "
        "gain absorbed rejected released supplied removed added required needed heat heating "
        "rise drop fall increase decrease difference length long thick thickness wide deep high "
        "diameter dia radius area tensile compressive tension compression clockwise anticlockwise "
        "laminar turbulent "
        "abs absolute cooling efficiency efficient dimensionless unitless fins tubes shields passes"
    )
    + r"(?![^\W\d])",
    re.IGNORECASE,
)
_NO_UNIT = re.compile(r"no units?|-|units?|nos", re.IGNORECASE)
_WORDS_ONLY = re.compile(r"(?:[^\W\d]|[ ,.'()\[\]-])*")
_LEAD = re.compile(r"(?:[^\W\d]\w*+|[ ,.;'\"()\[\]])*+")


def _is_qualified(text: str) -> bool:
    """Whether some words change the meaning of the number beside them."""
    return _QUALIFIER.search(text) is not None


@lru_cache(maxsize=1024)
def is_lead(text: str) -> bool:
    """Whether this can come before a number without changing its meaning."""
    return _LEAD.fullmatch(text.replace("'s", "")) is not None and not _is_qualified(text)


@lru_cache(maxsize=1024)
def introduces(lead: str) -> bool:
    """Whether a lead plainly announces the answer, as "the heat loss is" does."""
    return _CONNECTIVE.search(lead) is not None


def separate_from_number(text: str) -> str:
    """Put a space after a word that has run into its number, as in "approx15.5"."""
    return _JOINED_TO_NUMBER.sub(r"\1 ", text)


def is_unit(text: str) -> bool:
    """Whether this is plainly a unit, and not a word that happens to be made of symbols."""
    return any(reading.unit.factors and not reading.guessed for reading in readings(text))


def is_remark(text: str, *, after_unit: bool) -> bool:
    """Whether this can follow a value without changing its meaning.

    An unknown word straight after a number may be a misspelt unit, so it is not a remark.
    """
    words = _ROUNDING.sub("rounded", text).strip(" ,;.()[]")
    if _NO_UNIT.fullmatch(words) or (after_unit and words == "in"):
        return True
    if not _WORDS_ONLY.fullmatch(words) or _is_qualified(words):
        return False
    return _REMARK.match(words) is not None or (
        after_unit and text[:1] in "([" and not is_unit(words)
    )
