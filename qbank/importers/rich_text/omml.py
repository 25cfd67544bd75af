"""Convert Word equations (Office Math, OMML) to TeX."""

import re
from xml.etree.ElementTree import Element

from qbank.importers.rich_text.mathml import ACCENTS, fenced, function, scripted, symbols
from qbank.importers.rich_text.tex import escaped

_NOT_SHOWN = ("del", "moveFrom")


def to_tex(node: Element) -> str:
    def part(name: str) -> str:
        return "".join(map(to_tex, _children(node, name)))

    def setting(name: str, default: str) -> str:
        found = [
            child for group in _children(node, f"{kind}Pr") for child in _children(group, name)
        ]
        return found[0].get("val", "on") if found else default

    kind = node.tag.removeprefix("m:")
    match kind:
        case "r":
            return _run(node, is_text=setting("nor", "0") in ("1", "on"), style=setting("sty", "i"))
        case "f" if setting("type", "bar") in ("lin", "skw"):
            return "/".join(
                text if re.fullmatch(r"[\w.]+", text) else f"({text})"
                for text in (part("num"), part("den"))
            )
        case "f" if setting("type", "bar") == "noBar":
            return rf"\begin{{matrix}}{part('num')} \\ {part('den')}\end{{matrix}}"
        case "f":
            return rf"\frac{{{part('num')}}}{{{part('den')}}}"
        case "sSub" | "sSup" | "sSubSup":
            return scripted(part("e"), part("sub"), part("sup"))
        case "sPre":
            return scripted("", part("sub"), part("sup")) + part("e")
        case "rad":
            degree = part("deg")
            return rf"\sqrt{f'[{degree}]' if degree else ''}{{{part('e')}}}"
        case "d":
            body = escaped(setting("sepChr", "|")).join(map(to_tex, _children(node, "e")))
            return fenced(setting("begChr", "("), body, setting("endChr", ")"))
        case "nary":
            return scripted(setting("chr", "∫"), part("sub"), part("sup")) + f" {part('e')}"
        case "func":
            return f"{part('fName')} {part('e')}"
        case "acc":
            mark = setting("chr", "\u0302")
            command = ACCENTS.get(mark, f"overset{{{symbols(mark)}}}")
            return rf"\{command}{{{part('e')}}}"
        case "bar":
            return (
                rf"\{'overline' if setting('pos', 'bot') == 'top' else 'underline'}{{{part('e')}}}"
            )
        case "groupChr":
            side = "over" if setting("pos", "bot") == "top" else "under"
            return rf"\{side}brace{{{part('e')}}}"
        case "limLow" | "limUpp":
            return (
                rf"\{'underset' if kind == 'limLow' else 'overset'}{{{part('lim')}}}{{{part('e')}}}"
            )
        case "borderBox":
            return rf"\boxed{{{part('e')}}}"
        case "m" | "eqArr":
            rows = [_children(row, "e") for row in _children(node, "mr")] or [
                [row] for row in _children(node, "e")
            ]
            body = r" \\ ".join(" & ".join(map(to_tex, row)) for row in rows)
            return (
                r"\begin{matrix}"
                + (body.replace(r"\&", "") if kind == "eqArr" else body)
                + r"\end{matrix}"
            )
    return "" if kind.endswith("Pr") or kind in _NOT_SHOWN else "".join(map(to_tex, node))


def _children(node: Element, name: str) -> list[Element]:
    return [child for child in node if child.tag == f"m:{name}"]


def _run(node: Element, *, is_text: bool, style: str) -> str:
    text = "".join(child.text or "" for child in node if child.tag in ("m:t", "t"))
    if is_text and any(map(str.isalpha, text)):
        return rf"\text{{{escaped(text)}}}"
    if re.fullmatch("(?:arc)?(?:sin|cos|tan|cot|sec)h?|ln|log|exp|lim|min|max|erfc?", text):
        return function(text)
    words = symbols(text).replace(" ", r"\ ") if "\\" not in text else symbols(text)
    font = {"p": "mathrm", "b": "mathbf", "bi": "boldsymbol"}.get(style)
    return rf"\{font}{{{words}}}" if font and any(map(str.isalpha, text)) else words
