"""The grammar of one number in cleaned text.

number  = sign? (power | (mixed | ratio | decimal) (times power | "e" integer)?) multiple?
power   = "10^" integer
decimal = digits, grouped in threes or the Indian way, with a decimal point or comma
"""

import math
import re
from typing import NamedTuple

_LARGEST_EXPONENT = 300
_MULTIPLES = {"thousand": 3, "lakh": 5, "lac": 5, "million": 6, "crore": 7, "billion": 9}

_SIGNED = r"[-+]?[ ]?\d+"
_POWER = rf"10[ ]?\^[ ]?(?:\([ ]?{_SIGNED}[ ]?\)|{_SIGNED})(?![.,]?\d)"
# Europe writes 1500 as 1.500. The trailing zero distinguishes it from 1.557, which is more likely
# to be out by a factor of 1000.
POINT_GROUPED = r"[1-9][0-9]{0,2}\.[0-9]{2}0(?![0-9])"
_NUMBER = re.compile(
    rf"""
    (?P<sign>[-+]|minus|negative|plus)?[ ]?
    (?:
        (?P<bare_power>{_POWER})
      | (?:
            (?P<whole>\d+)[ ](?P<above>\d+)/(?P<below>\d+)(?![.,]?\d)
          | (?P<digits>
                \d{{1,3}}(?:[ ]\d{{2}})*(?:[ ]\d{{3}})+(?!\d)(?:[.,]\d+)?
              | \d+(?:(?!·10[ ]?\^|\.10\^)[.,'_·]\d+)*(?:\.(?=e[-+]?\d))?
              | [.,]\d+
            )
            (?P<spaced>(?<=[.,]\d{{3}})(?:[ ]\d{{3}})*[ ]\d{{1,3}}
                (?![\d^/]|[.,]\d|(?<=[ ]0)[cf]))?
            (?:[ ]?/[ ]?(?P<divisor>-?\d+(?:\.\d+)?))?
        )
        (?:
            (?:[ ]?(?:[x*·.]|times|into)[ ]?|[ ])(?P<power>{_POWER})
          | [ ]?[x*·]?[ ]?\((?P<bracketed>{_POWER})\)
          | [ ]?[x*][ ]?10(?P<unraised>-\d+)
          | [ ]?(?:[x*][ ]?)?e[ ]?(?P<exponent>[-+]?[ ]?\d+)
        )?
    )
    (?:[ ]?(?P<multiple>{"|".join(_MULTIPLES)})s?\b)?
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
# The commonest case of the above: a short decimal that nothing after it can continue.
_SIMPLE = re.compile(
    rf"-?(?!{POINT_GROUPED})"
    r"[0-9]{1,30}+(?:\.[0-9]{1,30}+)?+(?=$| ?(?:[°%]|(?![exEX]|[a-zA-Z]{3})[a-zA-Z]))"
)
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<mark>[,.' _])(?:(?:\d{3}(?P=mark))*|(?:\d\d(?P=mark))*)\d{3})"
    r"(?:(?!(?P=mark))[.,·](?P<decimals>\d+))?"
)
_DECIMAL = re.compile(r"\d*[.,·]?\d*")


class ParsedNumber(NamedTuple):
    """A number as it was read.

    Attributes:
        value: Its usual reading.
        others: What else the student may have meant.
        end: Where in the text it stops.
        sure: False if a typo was corrected, so that a wrong value goes to review.
        sides: The two answers that a fraction such as 1250/1350 may offer.
    """

    value: float
    others: tuple[float, ...]
    end: int
    sure: bool = True
    sides: tuple[float, ...] = ()


def read_number(text: str, start: int = 0) -> ParsedNumber | None:
    """The finite number that begins at `start`, if there is one."""
    if simple := _SIMPLE.match(text, start):
        return ParsedNumber(float(simple[0]), (), simple.end())
    match = _NUMBER.match(text, start)
    if match is None:
        return None
    exponent = _exponent(match)
    sizes = _sizes(match)
    if not sizes or abs(exponent) > _LARGEST_EXPONENT:
        return None
    if match["exponent"] and match["digits"] == "10":
        sizes.append(1.0)  # 10e5 is often meant as ten to the fifth.
    if exponent:
        sizes = [
            size * 10.0**exponent if exponent > 0 else size / 10.0**-exponent for size in sizes
        ]
    if match["sign"] and match["sign"].lower() not in ("+", "plus"):
        sizes = [-size for size in sizes]
    if not math.isfinite(sizes[0]):
        return None
    sure = not match["unraised"]
    return ParsedNumber(sizes[0], tuple(sizes[1:]), match.end(), sure, _sides(match, sizes[0]))


def _sides(match: re.Match[str], value: float) -> tuple[float, ...]:
    """The numbers on each side of a slash, except in a plain fraction such as 3/4 or 1/12."""
    if (
        not match["divisor"]
        or match["digits"] == "1"
        or len(match["digits"] + match["divisor"]) < 3
    ):
        return ()
    below = float(match["divisor"])
    return value * below, below * 10.0 ** _exponent(match)


def _exponent(match: re.Match[str]) -> int:
    power = match["bare_power"] or match["power"] or match["bracketed"]
    written = power.partition("^")[2] if power else match["exponent"] or match["unraised"]
    exponent = int(written.replace(" ", "").strip("()")) if written else 0
    return exponent + (_MULTIPLES[match["multiple"].lower()] if match["multiple"] else 0)


def _sizes(match: re.Match[str]) -> list[float]:
    """The readings of the part before any power of ten, the usual one first."""
    if match["bare_power"]:
        return [1.0]
    if match["whole"]:
        above, below = float(match["above"]), float(match["below"])
        return [float(match["whole"]) + above / below] if above < below else []
    sizes = _decimal(match["digits"])
    if match["spaced"]:
        joined = _decimal(match["digits"] + match["spaced"].replace(" ", ""))
        sizes = [*joined, *sizes] if joined else []
    if match["divisor"]:
        divisor = float(match["divisor"])
        return [size / divisor for size in sizes] if divisor else []
    return sizes


def _decimal(digits: str) -> list[float]:
    """A comma is a thousands separator where it can be; a lone point is usually a decimal point."""
    if re.fullmatch(POINT_GROUPED, digits):
        return [float(digits), float(digits.replace(".", ""))]
    if digits.replace(".", "", 1).isdigit():
        return [float(digits)]
    sizes = []
    if grouped := _GROUPED.fullmatch(digits):
        sizes.append(
            float(f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['decimals'] or 0}")
        )
        if grouped["mark"] == " " and digits.count(" ") == 1 and digits[3] == " ":
            sizes += [float(half.replace(",", ".").replace("·", ".")) for half in digits.split()]
    if _DECIMAL.fullmatch(digits):
        sizes.append(float(digits.replace(",", ".").replace("·", ".")))
    return sizes
