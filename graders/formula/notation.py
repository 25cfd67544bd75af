"""Converts Unicode and LaTeX to one plain notation.

The output has Greek letters as letters, `^` for powers, `_` for subscripts, and no LaTeX
but `\\frac{above}{below}` and `\\root{degree}{radicand}`. A character such as ½, which may be
a power, becomes `\\vulgar{1}{2}`.
"""

import re
import unicodedata

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK |= {name.title(): letter.upper() for name, letter in GREEK.items()}

_COMMANDS = {
    **GREEK,
    **{f"var{name}": GREEK[name] for name in ("epsilon", "theta", "phi", "rho", "kappa")},
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("dfrac", "tfrac", "cfrac", "frac"), r"\frac"),
    **dict.fromkeys(("left", "right", "displaystyle", "textstyle", "boxed", "rm"), ""),
    **{size + side: "" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")},
    **dict.fromkeys(("quad", "qquad"), " "),
    "div": "/",
    "infty": "∞",
    "approx": "=",
    "ell": "l",
    "lvert": " abs(",
    "rvert": ")",
    "vert": "|",
    "lbrack": "[",
    "rbrack": "]",
    "root": r"\root",
    "vulgar": r"\vulgar",
    "pm": "±",
    "mp": "∓",
}
_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys("‐‑‒–—−", "-"),
        **dict.fromkeys("×·⋅∙•∗✕", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("≈≃≅", "="),
        "∆": "Δ",
        **dict.fromkeys("ɛ∈", "ε"),
        "ˆ": "^",
        "〖": "{",
        "〗": "}",
        "$": "",
        "`": "",
        "~": " ",
        "√": " sqrt ",
        "∛": " cbrt ",
        "∜": r"\root{4}",
    }
)
# Constants and functions as they are written in spreadsheets, in programs and in words.
_SPELLINGS = (
    (re.compile(r"\b(?:np|numpy|math)\.(?=[a-z]{2})|%(?=pi\b|e\b)"), " "),
    (re.compile(r"\bpi\(\)", re.IGNORECASE), "pi"),
    (re.compile(r"\bexp\s*\^\s*(?=[({])", re.IGNORECASE), "exp"),
    (re.compile(r"\b(?:square|under) root(?: of)?\b", re.IGNORECASE), "sqrt"),
)
_RAISED = "⁰¹²³⁴-⁹⁺⁻⁽⁾ⁱⁿʰ-ʸˡˢˣᴬ-ᵡᶜᶠᶻᶿ"
_SUPERSCRIPT = re.compile(rf"[{_RAISED}]+(?:[·˙.⋅/ᐟ⁄][{_RAISED}]+)*")
_SUBSCRIPT = re.compile("[₀-₉ₐ-ₜᵢ-ᵪⱼ]+")
_FONT = re.compile(
    r"\\(?:math(?:rm|it|bf|sf|cal|normal)|text(?:rm|it|bf)?|operatorname|mbox|boldsymbol)"
    r"\s*\{([^{}]*)\}"
)
_ACCENT = re.compile(r"\\(dot|bar|overline|hat)(?:\s*\{\s*(\\?\w+)\s*\}|\s+(\w)|(\\[A-Za-z]+))")
_ACCENT_MARKS = {"\u0307": "_dot", "\u0304": "_bar", "\u0305": "_bar", "\u0302": "_hat"}
_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_OVER = re.compile(rf"\{{((?:[^{{}}]|{_BRACED})*?)\\over\b((?:[^{{}}]|{_BRACED})*)\}}")


def plain(text: str) -> str:
    """The same formula in the notation that the tokeniser reads."""
    text = _from_unicode(text)
    for pattern, usual in _SPELLINGS:
        text = pattern.sub(usual, text)
    return _subscripts(_from_latex(text)).strip()


def _from_unicode(text: str) -> str:
    text = "".join(_expanded(char) for char in text if unicodedata.category(char) != "Cf")
    text = text.replace("⁻\\vulgar", "^-\\vulgar")
    text = _SUPERSCRIPT.sub(lambda run: "^{" + re.sub("[·˙⋅]", ".", run[0]) + "}", text)
    text = _SUBSCRIPT.sub(r"_{\g<0>}", text).replace("ᐟ", "/")
    text = unicodedata.normalize("NFKD", text.replace("ˆ", "^"))
    for mark, name in _ACCENT_MARKS.items():
        text = text.replace(mark, name)
    return text.translate(_CHARACTERS).replace("**", "^")


def _expanded(char: str) -> str:
    if unicodedata.decomposition(char).startswith("<fraction>"):
        above, below = unicodedata.normalize("NFKD", char).split("⁄")
        return rf"\vulgar{{{above}}}{{{below}}}"
    return char


def _from_latex(text: str) -> str:
    text = re.sub(r"\\(?:left|[Bb]igg?l)\s*\|", " abs(", text)
    text = re.sub(r"\\(?:right|[Bb]igg?r)\s*\|", ")", text)
    text = re.sub(r"\\[,;:> ]|\\[()\[\]]|\\(?:left|right)\.", " ", text.replace(r"\!", ""))
    text = re.sub(r"\\([{}_])", r"\1", text)
    text = _OVER.sub(r"\\frac{\1}{\2}", text) if r"\over" in text else text
    text = _ACCENT.sub(_accented, text)
    text = re.sub(r"\\sqrt\s*\[([^\[\]]*)\]", r"\\root{\1}", text)
    # A word in a font command is a separate token, unless it is a subscript or has one.
    text = re.sub(r"_\s*" + _FONT.pattern, r"_{\1}", text)
    text = _FONT.sub(r" \1 ", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda word: _COMMANDS.get(word[1], f" {word[1]}"), text)
    # Without braces, LaTeX takes one character for each half of a fraction.
    text = re.sub(r"\\frac\s*(\w)", r"\\frac{\1}", text)
    return re.sub(rf"(\\frac\s*{_BRACED})\s*(\w)", r"\1{\2}", text)


def _accented(found: re.Match[str]) -> str:
    accent = "bar" if found[1] == "overline" else found[1]
    return f" {found[2] or found[3] or found[4]}_{accent}"


def _subscripts(text: str) -> str:
    text = re.sub(r"(?<![\s])\s*_\s*", "_", text)
    text = re.sub(r"(\^(?:\d|\{[^{}]*\}))(_(?:\w|\{[^{}]*\}))", r"\2\1", text)
    text = re.sub(
        r"_(?:\{([\w\s,∞]*)\}|\(([\w,∞]*)\))",
        lambda sub: "_" + re.sub(r"\s", "", sub[1] or sub[2] or "").replace(",", "_") + " ",
        text,
    )
    return text.replace(" _", "_")
