"""Convert Presentation MathML to TeX."""

import re
import unicodedata
from xml.etree.ElementTree import Element

from qbank.importers.models import CannotImport
from qbank.importers.rich_text.tex import escaped
from qbank.markup.maths.symbols import NAMED
from qbank.messages import Message

ACCENTS = {
    **dict.fromkeys("^ˆ\u0302", "hat"), **dict.fromkeys("~˜∼\u0303", "tilde"),
    **dict.fromkeys("¯‾―_\u0304\u0305", "overline"), **dict.fromkeys("˙.⋅\u0307", "dot"),
    **dict.fromkeys("¨\u0308", "ddot"), **dict.fromkeys("→⇀\u20d7\u20d1", "vec"), "⏞": "overbrace",
}  # fmt: skip
_BELOW = {**dict.fromkeys("¯‾―_\u0332", "underline"), "⏟": "underbrace"}
_FONTS = {
    "normal": "mathrm", "bold": "mathbf", "bold-italic": "boldsymbol", "double-struck": "mathbb",
    "script": "mathcal", "fraktur": "mathfrak", "sans-serif": "mathsf", "monospace": "mathtt",
}  # fmt: skip
_ENCLOSURES = {"radical": "sqrt", "top": "overline", "bottom": "underline", "box": "boxed"}
_ROWS = ("math", "mrow", "mstyle", "mpadded", "merror", "mtd", "span")
_OPENERS, _CLOSERS = "([{⟨⌊⌈|‖", ")]}⟩⌋⌉|‖"
_TALL = re.compile(r"\\(?:frac|begin|binom)")


def annotation(math: Element) -> str:
    """The formula's TeX annotation, if it has one."""
    for note in math.iter("annotation"):
        if "tex" in re.split(r"[^a-z]+", note.get("encoding", "").lower().replace("latex", "tex")):
            return "".join(note.itertext()).strip()
    return ""


def to_tex(node: Element) -> str:
    tag, words = node.tag, " ".join("".join(node.itertext()).split())
    if tag in ("mi", "mn", "mo"):
        return _token(node, words) if words else r"\," * bool(node.text)
    if tag in ("mtext", "ms"):
        return rf"\text{{{escaped(''.join(node.itertext()))}}}" if words else r"\ "
    if tag in ("mspace", "mphantom"):
        return r"\\" if node.get("linebreak") == "newline" else r"\,"
    if tag in ("none", "mprescripts", "annotation", "annotation-xml"):
        return ""
    if tag in ("semantics", "maction"):
        return to_tex(node[0]) if len(node) else ""
    if tag == "mtable":
        rows = [" & ".join(map(to_tex, row)) for row in node]
        return r"\begin{matrix}" + r" \\ ".join(rows) + r"\end{matrix}"
    parts = [to_tex(child) for child in node]
    if tag in _ROWS:
        return _row(node, parts)
    if tag == "mfenced":
        between = node.get("separators", ",").strip()[:1]
        return fenced(node.get("open", "("), between.join(parts), node.get("close", ")"))
    if tag in ("msqrt", "menclose"):
        notation = node.get("notation", "radical" if tag == "msqrt" else "box")
        name = "cancel" if "strike" in notation else _ENCLOSURES.get(notation, "boxed")
        return rf"\{name}{{{''.join(parts)}}}"
    return _structure(node, parts)


def fenced(left: str, body: str, right: str) -> str:
    left, right = (escaped(sign.replace("〈", "⟨").replace("〉", "⟩")) for sign in (left, right))
    if not _TALL.search(body):
        return left + body + right
    return rf"\left{left or '.'}{body}\right{right or '.'}"


def scripted(base: str, below: str = "", above: str = "") -> str:
    is_single = len(base) == 1 or re.fullmatch(r"\\[a-zA-Z]+ ?|[\d.]+", base)
    scripts = (f"{sign}{{{text}}}" for sign, text in (("_", below), ("^", above)) if text)
    return (base.strip() if is_single else f"{{{base}}}") + "".join(scripts)


def symbols(text: str) -> str:
    """Escape characters for TeX, turning Word's mathematical italic letters into plain ones."""
    text = "".join(
        unicodedata.normalize("NFKC", c) if "MATHEMATICAL ITALIC" in unicodedata.name(c, "") else c
        for c in text
    )
    return escaped(text.replace("−", "-").replace("ℎ", "h"))


def function(name: str) -> str:
    return rf"\{name} " if name in NAMED else rf"\operatorname{{{name}}}"


def _token(node: Element, words: str) -> str:
    is_word = len(words) > 1 and words.isalpha()
    if is_word and (node.tag == "mo" or words in NAMED):
        return function(words)
    font = _FONTS.get(node.get("mathvariant", "normal" * is_word))
    if font and (font != "mathrm" or words.isalpha()):
        return rf"\{font}{{{symbols(words)}}}"
    return symbols(words).replace(",", "{,}") if node.tag == "mn" else symbols(words)


def _row(node: Element, parts: list[str]) -> str:
    if not parts:
        return symbols((node.text or "").strip())
    signs = [(child.text or "").strip() if child.tag == "mo" else "" for child in node]
    if len(parts) > 1 and signs[0] and signs[0] in _OPENERS:
        if len(parts) == 3 and signs[2] and signs[2] in _CLOSERS:
            return fenced(signs[0], parts[1], signs[2])
        if node[1].tag == "mtable" and not "".join(parts[2:]):
            return fenced(signs[0], parts[1], "")
    return "".join(parts)


def _structure(node: Element, parts: list[str]) -> str:
    mark = "".join(node[1].itertext()).strip() if len(node) > 1 else ""
    match node.tag, parts:
        case "mfrac", [above, below] if re.fullmatch("0[a-z]*", node.get("linethickness", "")):
            return rf"\begin{{matrix}}{above} \\ {below}\end{{matrix}}"
        case "mfrac", [above, below]:
            return rf"\frac{{{above}}}{{{below}}}"
        case "mroot", [body, index]:
            return rf"\sqrt[{index}]{{{body}}}"
        case "msub", [base, below]:
            return scripted(base, below)
        case "msup", [base, above]:
            return scripted(base, "", above)
        case (("msubsup" | "munderover"), [base, below, above]):
            return scripted(base, below, above)
        case "mover", [base, above]:
            return (
                rf"\{ACCENTS[mark]}{{{base}}}"
                if mark in ACCENTS
                else rf"\overset{{{above}}}{{{base}}}"
            )
        case "munder", [base, below]:
            return (
                rf"\{_BELOW[mark]}{{{base}}}"
                if mark in _BELOW
                else rf"\underset{{{below}}}{{{base}}}"
            )
        case "mmultiscripts", [base, *scripts]:
            tags = [child.tag for child in node][1:]
            at = tags.index("mprescripts") if "mprescripts" in tags else len(tags)
            after, before = scripts[:at], scripts[at + 1 :]
            prefix = scripted("", "".join(before[::2]), "".join(before[1::2])) if before else ""
            return prefix + scripted(base, "".join(after[::2]), "".join(after[1::2]))
    raise CannotImport(
        Message(
            "unsupported-mathml",
            f"its MathML has a <{node.tag}> that cannot be read. Write the formula in TeX.",
            tag=node.tag,
        )
    )
