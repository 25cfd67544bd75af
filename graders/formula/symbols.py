"""The names of symbols: how each may be spelt, and how it is printed."""

import re
from dataclasses import dataclass
from functools import lru_cache

from graders.formula.notation import GREEK, plain

_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
_SYNONYMS = {"eps": "epsilon", "lam": "lambda", "lamda": "lambda"}
_SYNONYMS |= dict.fromkeys(("infinity", "infty", "oo", "∞"), "inf")
_ACCENTS = ("dot", "bar", "hat")
# LaTeX has no command for a Greek letter that looks like a Latin one.
_LOOKS_LATIN = "ΑΒΕΖΗΙΚΜΝΟοΡΤΧ"
_DIMENSIONLESS = re.compile("Re|Pr|Nu|Gr|Ra|Bi|Fo|St|Sc|Sh|Le|Pe|Gz|Ja|Ma|Fr|We|Kn|Ec|Br|Bo|Ri|Eu")


@dataclass(frozen=True, slots=True)
class Spelling:
    """Patterns for one symbol: `exact` is case-sensitive, and `loose` allows near misses."""

    name: str
    exact: re.Pattern[str]
    loose: re.Pattern[str]


@lru_cache(maxsize=4096)
def parts(name: str) -> tuple[str, ...]:
    """Split a name where a subscript or accent may start: "T1" and "T_{1}" are ("T", "1")."""
    text = re.sub(r"(?<=Δ) +", "", plain(name))
    if not re.fullmatch(r"[^\W\d_][\w∞]*", text):
        raise ValueError(
            f'"{name}" cannot be a symbol. Start with a letter, and use only letters, digits '
            "and underscores, as in T1, T_inf or rho."
        )
    text = re.sub("[Α-ω∞]", lambda char: f"_{_GREEK_NAMES.get(char[0], char[0])}_", text)
    text = re.sub(r"^([Dd]elta)(?=[A-Z])", r"\1_", text)
    text = re.sub(r"^([A-Za-z])(dot|bar|hat|inf)(?![a-z])", r"\1_\2", text)
    text = re.sub(r"^([A-Z])(min|max|in|out|sat)(?![a-z])", r"\1_\2", text)
    return tuple(_SYNONYMS.get(part, part) for part in re.findall(r"\d+|[^\d_]+", text))


@lru_cache(maxsize=4096)
def spelling(name: str) -> Spelling:
    """The ways to write a symbol in plain notation."""
    pieces = parts(name)
    exact = "_?".join(map(_part_pattern, pieces))
    if len(pieces) > 2 and pieces[-1] in _ACCENTS:
        accent_first = (pieces[0], pieces[-1], *pieces[1:-1])
        exact += "|" + "_?".join(map(_part_pattern, accent_first))
    near = [exact]
    if len(pieces) == 2 and pieces[1] in ("0", "o"):
        near.append(_part_pattern(pieces[0]) + "_?[0o]")
    if re.fullmatch("d_?[A-Z].*", name):
        near.append("(?:Δ|Delta)_?" + re.escape(name[1:].lstrip("_")))
    return Spelling(name, re.compile(exact), re.compile("|".join(near), re.IGNORECASE))


def _part_pattern(part: str) -> str:
    words = [part, *(word for word, meaning in _SYNONYMS.items() if meaning == part)]
    if part in GREEK and GREEK[part] not in _LOOKS_LATIN:
        words.append(GREEK[part])
    if len(words) > 1:
        return "(?:" + "|".join(sorted(words, key=len, reverse=True)) + ")"
    # "cp" may be written c_p, and "hfg" as h_fg.
    return part if len(part) == 1 or part.isdigit() else f"{part[0]}_?{part[1:]}"


def symbol_latex(name: str) -> str:
    r"""A symbol as a textbook prints it.

    >>> print(symbol_latex("r1"), symbol_latex("T_inf"), symbol_latex("m_dot"))
    r_{1} T_{\infty} \dot{m}
    """
    head, *rest = parts(name)
    prefix = ""
    if rest and rest[0].isalpha() and (head == "Delta" or (head == "delta" and rest[0].isupper())):
        prefix = rf"\{head} "
        head, *rest = rest
    elif re.fullmatch("d[A-Zxyztr]", head):
        head = rf"\mathit{{{head}}}"
    elif re.fullmatch("[A-Za-z][a-z]", head) and not _is_whole(head):
        head, rest = head[0], [head[1], *rest]
    shown = head if head.startswith("\\") else _word_latex(head)
    if accent := next((part for part in rest if part in _ACCENTS), None):
        rest.remove(accent)
        shown = rf"\{accent}{{{shown}}}"
    subscript = ",".join(map(_word_latex, rest))
    return prefix + shown + (f"_{{{subscript}}}" if rest else "")


def _is_whole(word: str) -> bool:
    return word in GREEK or bool(_DIMENSIONLESS.fullmatch(word))


def _word_latex(word: str) -> str:
    if word == "inf":
        return r"\infty"
    if word in GREEK and GREEK[word] not in _LOOKS_LATIN:
        return r"\varepsilon" if word == "epsilon" else "\\" + word
    return word if len(word) == 1 or word.isdigit() else rf"\mathrm{{{word}}}"
