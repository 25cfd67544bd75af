"""Words that students shorten, as in "Biot No." or "film temp"."""

import re

_WORDS = {
    "num": "number",
    "coeff": "coefficient",
    "coef": "coefficient",
    "const": "constant",
    "eqn": "equation",
    "temp": "temperature",
    "dia": "diameter",
    "avg": "average",
    "max": "maximum",
    "min": "minimum",
}
_SHORT = re.compile(rf"\b({'|'.join(_WORDS)})\b\.?", re.IGNORECASE)
# Anywhere else, as in "no slip" or "Biot? No", it is the ordinary word.
_NUMBER = re.compile(r"(?<=[^\W\d] )no\b\.?(?=[ )]*$)|\bno\.? ?(?=of\b)|№", re.IGNORECASE)


def spelt_out(text: str) -> str:
    """The text with its abbreviations written in full."""
    text = _NUMBER.sub("number ", " ".join(text.split()))
    return _SHORT.sub(lambda found: _WORDS.get(found[1].lower(), found[0]), text).strip()
