"""The grammar of units as textbooks print them and students type them.

    unit   = factor* ("/" factor+)*            all that follows "/" is the denominator
    factor = ("sq" | "cu")? (word | "(" unit ")" | "1") power?
    power  = "^" number | "^(" ratio ")" | "-"? digit | "squared" | "cubed"

Factors are joined by a space, dot, star, cross or hyphen, or by nothing at all.
"""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from graders.units.dimension import Exponent, simplest
from graders.units.table import ABBREVIATIONS, PREFIXES, SYMBOLS
from graders.units.unit import Unit, UnitSymbol
from graders.units.words import Split, splits

_LONGEST_UNIT = 80
_MAX_SYMBOLS = 8
_MAX_DECADES = 100
_MAX_READINGS = 16
_HIGHEST_POWER = 24

_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_DEGREE_SIGNS = str.maketrans("º˚∘ᵒ", "°°°°")
_LOOKALIKES = str.maketrans("μ∆−–—‐‑⁄∕⋅∙•·×∗{[}]", "µΔ-----//******(())")
_SCALES = {"c": "°C", "f": "°F", "k": "K", "r": "°R"}
_DEGREES = re.compile(
    r"(?:°|deg(?:ree)?s?)[\s._-]*(celsius|celcius|centigrade|fahrenheit|kelvins?|rankine|[cfkr])"
    r"(?!(?-i:[a-z]))|(?<![a-z])(celcius)",
    re.IGNORECASE,
)
_PREFIX_WORDS = "|".join(word for word, _ in PREFIXES.values())
_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"\*\*", "^"),
        (r"\^\s*(?:\(\s*[o0°]\s*\)|[o0°](?![.\d]))|(?!(?-i:of))[0o](?=\s?[cf]\b)|\bo(?=k\b)", "°"),
        (r"^([cf])\s*°$", r"°\1"),
        (r"(?:\bdelta[\s_]*|Δ\s*)", "Δ"),
        (r"Δ(?=celsius|fahrenheit|kelvin)", "Δ°"),
        (r"\bper[\s-]*cent\b", "%"),
        (r"\bper\b", "/"),
        (r"\bunit\s+length\b", "m"),
        (r"\bunit\s+area\b", "m^2"),
        (r"\bunit\s+volume\b", "m^3"),
        (r"\br\.p\.m\b", "rpm"),
        (r"\b([mc]m)\s+(?:of\s+)?(?:hg|mercury)\b", r"\1Hg"),
        (r"\bkg[\s.-]mole?\b", "kmol"),
        (r"\bmps\b", "m/s"),
        (r"\bcumecs?\b", "m^3/s"),
        (r"\blpm\b", "L/min"),
        (r"\blps\b", "L/s"),
        (r"\b(sq|cu)(?=(?:[mck]?m|ft|in|mtr?s?)\b)", r"\1 "),
        (rf"\b({_PREFIX_WORDS}|electron)[\s-]+", r"\1"),
        (r"µ\s+", "µ"),
        (r"\sx\s", "*"),
    )
)
# These add an extra reading and keep the others: "k W" and "k.W" for kW, kg/cm² for a pressure.
_LOOSE_WRITING = (
    (re.compile(r"^([kKMG]) (?=[^\W\d])(?![kKMG] )"), r"\1"),
    (re.compile(r"^(?i:kg ?/ ?(?=cm\^?\(?2\)?$))"), "kgf/"),
    (re.compile(r"\bm(?:\. ?| )m(?![a-z])", re.IGNORECASE), "mm"),
    (re.compile(r"\b([kcm])\. ?(?=(?:[mgwjn]|pa|cal)(?![a-z]))", re.IGNORECASE), r"\1"),
    *(
        (re.compile(rf"(?<![a-z])(?:{short})(?![a-z])", re.IGNORECASE), symbol)
        for short, symbol in ABBREVIATIONS
    ),
)
_PLURAL = re.compile(r"([kKM]?[WJN])'?s")
_NUMBER = r"[-+]?\s*\d{1,2}(?:\.\d{1,4})?"
_TOKEN = re.compile(
    rf"""\s*(?:
      \^\s*(?:(?P<power>{_NUMBER})|\(\s*(?P<ratio>{_NUMBER}(?:\s*/\s*[1-9]\d?)?)\s*\))(?!\d)
    | (?P<digit>-?[1-9])(?!\d|\.\d)
    | (?P<word>(?:[^\W\d]|[°%])+)
    | (?P<mark>[/()])
    | [*.-]
    )""",
    re.VERBOSE,
)
# The rest of "2m-3m" or of "5 W 2" does parse as a unit.
_LIKE_A_SECOND_VALUE = re.compile(r"[^\W\d]\s+\d|[^\W\d]\s*-?[5-9]|^(\S+?)\s*-?\d\s*\1$")
_BEFORE = {"sq": 2, "square": 2, "cu": 3, "cubic": 3}
_AFTER = {"squared": 2, "cubed": 3, "square": 2, "sq": 2, "cube": 3}


class UnitReading(NamedTuple):
    """One unit that some text may stand for.

    Attributes:
        unit: The unit.
        recased: Whether the case of a letter had to be changed.
        unusual: Whether another reading takes precedence, whatever the key.
        guessed: Whether the text may just as well be an ordinary word.
    """

    unit: Unit
    recased: bool = False
    unusual: bool = False
    guessed: bool = False


class _UnitTerm(NamedTuple):
    """A word and its power. Only the last symbol of `kgm2` is squared, so `own` is separate."""

    word: str
    own: Exponent
    outer: Exponent


class _MalformedUnit(Exception):
    pass


def normalise(text: str) -> str:
    """One spelling for each sign and phrase that a unit may contain."""
    text = _RAISED.sub(r"^\g<0>", text.translate(_DEGREE_SIGNS))
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).replace("^^", "^")
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return _DEGREES.sub(lambda match: _SCALES[(match[1] or match[2])[0].lower()], text).strip()


def words_of(text: str) -> list[str]:
    """The runs of letters in a unit that should stand for symbols."""
    words = (match["word"] for match in _TOKEN.finditer(normalise(text[:_LONGEST_UNIT])))
    return [word for word in words if word and word.lower() not in _BEFORE | _AFTER]


def readings(text: str, extra: tuple[UnitSymbol, ...] = ()) -> tuple[UnitReading, ...]:
    """The units that some text may stand for, the likeliest first; none if it is not a unit.

    `extra` holds symbols that are not in the table.
    """
    return _readings(text, extra) if len(text) <= _LONGEST_UNIT else ()


@lru_cache(maxsize=4096)
def _readings(text: str, extra: tuple[UnitSymbol, ...]) -> tuple[UnitReading, ...]:
    plain = normalise(text)
    try:
        tokens = _tokens(plain)
        textbook = _UnitParser(tokens, slash_takes_all=True).terms()
        stepwise = _UnitParser(tokens, slash_takes_all=False).terms()
    except _MalformedUnit:
        return ()
    found = _resolve_words(text, textbook, extra)
    if plain in SYMBOLS:
        found = _with_own_meaning(text, plain, found)
    if _LIKE_A_SECOND_VALUE.search(plain):
        found = [reading._replace(guessed=True) for reading in found]
    if stepwise != textbook:
        found += [other._replace(unusual=True) for other in _resolve_words(text, stepwise, extra)]
    for pattern, replacement in _LOOSE_WRITING:
        if pattern.search(plain):
            found += readings(pattern.sub(replacement, plain), extra)
    if plural := _PLURAL.fullmatch(plain):
        found += [reading._replace(unusual=True) for reading in readings(plural[1])]
    return tuple(found)


def _with_own_meaning(text: str, plain: str, found: list[UnitReading]) -> list[UnitReading]:
    """Put a lone symbol's own unit first. In another letter case it is a different unit."""
    own = UnitReading(Unit.of(text, ((SYMBOLS[plain], 1),)))
    return [own] + [
        reading._replace(unusual=reading.unusual or reading.recased) for reading in found
    ]


def _resolve_words(
    text: str, terms: list[_UnitTerm], extra: tuple[UnitSymbol, ...]
) -> list[UnitReading]:
    """Choose a split for each word, keeping the cheapest combinations."""
    known = {symbol.printed: (Split(0, (symbol,), False),) for symbol in extra}
    beam: list[tuple[Split, ...]] = [()]
    for word, _, _ in terms:
        ways = known.get(word) or known.get(word.removesuffix("s")) or splits(word)
        beam = [(*chosen, way) for chosen in beam for way in ways]
        beam.sort(key=lambda chosen: sum(way.cost for way in chosen))
        del beam[_MAX_READINGS:]
    found = (_reading(text, terms, chosen) for chosen in beam)
    return [reading for reading in found if reading]


def _reading(text: str, terms: list[_UnitTerm], chosen: tuple[Split, ...]) -> UnitReading | None:
    """The unit that these splits make, unless it is absurdly long, large or small."""
    pairs = list(zip(terms, chosen, strict=True))
    factors: list[tuple[UnitSymbol, Exponent]] = []
    for term, way in pairs:
        factors += [(symbol, term.outer) for symbol in way.symbols[:-1]]
        factors.append((way.symbols[-1], term.own * term.outer))
    decades = sum(abs(math.log10(symbol.scale) * power) for symbol, power in factors)
    if len(factors) > _MAX_SYMBOLS or decades > _MAX_DECADES:
        return None
    compound = len(terms) <= 2 and ("/" in text or any(term.own != 1 for term in terms))
    return UnitReading(
        Unit.of(text, tuple(factors)),
        recased=any(way.recased for way in chosen),
        unusual=any(way.unusual for way in chosen),
        guessed=any(_is_guess(term.word, way, compound) for term, way in pairs),
    )


def _is_guess(word: str, way: Split, in_compound: bool) -> bool:
    """Whether this may be a word that happens to be made of symbols: `ans`, `mass`."""
    pieces = len(way.symbols)
    if in_compound:
        return pieces > 3
    return pieces > 1 and len(word) > 2 and (way.recased or word[1:].islower())


def _tokens(plain: str) -> list[tuple[str, str]]:
    """The kind and text of each token. A sign of multiplication has the kind `times`."""
    tokens, position = [], 0
    while position < len(plain):
        match = _TOKEN.match(plain, position)
        if match is None:
            raise _MalformedUnit
        kind = match.lastgroup
        tokens.append((kind, match[kind]) if kind else ("times", match[0].strip()))
        position = match.end()
    return tokens


class _UnitParser:
    """Turns tokens into words with their powers."""

    def __init__(self, tokens: list[tuple[str, str]], *, slash_takes_all: bool) -> None:
        self._remaining = [("end", ""), *reversed(tokens)]
        self._slash_takes_all = slash_takes_all

    def terms(self) -> list[_UnitTerm]:
        terms = self._unit()
        too_high = any(not 0 < abs(float(t.own * t.outer)) <= _HIGHEST_POWER for t in terms)
        if len(self._remaining) > 1 or len(terms) > _MAX_SYMBOLS or too_high:
            raise _MalformedUnit
        return terms

    def _take(self, *texts: str) -> bool:
        taken = self._remaining[-1][1] in texts
        if taken:
            self._remaining.pop()
        return taken

    def _at_end(self) -> bool:
        return self._remaining[-1][1] in ("", ")")

    def _unit(self) -> list[_UnitTerm]:
        terms: list[_UnitTerm] = []
        sign, first = 1, True
        if self._remaining[-1] == ("digit", "1") and self._remaining[-2][1] in ("", "/"):
            self._remaining.pop()
        while not self._at_end():
            if self._take("/"):
                sign = -1
            elif not first:
                if self._take(".") and (self._at_end() or self._remaining[-1][1] == "/"):
                    continue  # The full stop of an abbreviation.
                self._take("*", "-")
                sign = sign if self._slash_takes_all else 1
            terms += [term._replace(outer=term.outer * sign) for term in self._factor()]
            first = False
        return terms

    def _factor(self) -> list[_UnitTerm]:
        if self._take("("):
            inner = self._unit()
            if not inner or not self._take(")"):
                raise _MalformedUnit
            power = self._power()
            return [term._replace(outer=simplest(term.outer * power)) for term in inner]
        before = _BEFORE.get(self._remaining[-1][1].lower())
        if before:
            self._remaining.pop()
            self._take(".", "-")
        if self._remaining[-1][0] != "word":
            raise _MalformedUnit
        word = self._remaining.pop()[1]
        return [_UnitTerm(word, before or self._power(), 1)]

    def _power(self) -> Exponent:
        kind, text = self._remaining[-1]
        if kind in ("power", "ratio", "digit"):
            self._remaining.pop()
            above, _, below = "".join(text.split()).partition("/")
            return simplest(Fraction(above) / int(below or 1))
        if kind == "word" and text.lower() in _AFTER and not self._starts_a_factor(text):
            self._remaining.pop()
            return _AFTER[text.lower()]
        return 1

    def _starts_a_factor(self, text: str) -> bool:
        """`square` is a prefix in `kelvin square metre`, and a suffix in `metre square kelvin`."""
        following = self._remaining[-2][1].lower()
        is_length = re.fullmatch(r"[a-z]*met(re|er)s?|[mck]?m|ft|feet|foot|in|inch|\.", following)
        return text.lower() in _BEFORE and is_length is not None
