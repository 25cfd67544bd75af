"""The numbers and letters that Word puts before paragraphs, which are not in their text."""

import re
from xml.etree.ElementTree import Element

from qbank.importers.rich_text.html_to_markdown import label

_KINDS = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}
_LEVELS = 9


def value(element: Element | None, path: str, default: str = "") -> str:
    found = None if element is None else element.find(path)
    return default if found is None else found.get("val", "on")


class Numbering:
    """Counts paragraphs, and so must be given each of them once, in order."""

    def __init__(self, numbering: Element, styles: Element) -> None:
        self._lists = {found.get("numId"): found for found in numbering.findall("num")}
        self._kinds = {
            found.get("abstractNumId"): found for found in numbering.findall("abstractNum")
        }
        self._styles = {found.get("styleId"): found for found in styles.findall("style")}
        self._counts: dict[str, dict[int, int]] = {}
        self._started: set[tuple[str, int]] = set()

    def label(self, paragraph: Element) -> str:
        name, depth = self._place(paragraph)
        if name not in self._lists:
            return ""
        kind = value(self._lists[name], "abstractNumId")
        if link := value(self._kinds.get(kind), "numStyleLink"):
            linked = value(self._styles.get(link), "pPr/numPr/numId")
            kind = value(self._lists.get(linked), "abstractNumId", kind)
        level = self._level(name, kind, depth)
        # Lists of one kind share their count, until one of them says where it starts.
        counts = self._counts.setdefault(kind, {})
        restart = value(self._override(name, depth), "startOverride")
        if restart and (name, depth) not in self._started:
            counts[depth] = _whole(restart)
        else:
            counts[depth] = (
                counts[depth] + 1 if depth in counts else _whole(value(level, "start", "1"))
            )
        self._started.add((name, depth))
        for deeper in range(depth + 1, _LEVELS):
            counts.pop(deeper, None)
        if value(level, "numFmt") == "bullet":
            return "•"

        def count(found: re.Match[str]) -> str:
            own = self._level(name, kind, at := int(found[1]) - 1)
            return label(counts.get(at, 1), _KINDS.get(value(own, "numFmt"), "1"))

        text = re.sub("%([1-9])", count, value(level, "lvlText")[:40])
        return text + "." * text.isalnum()

    def _place(self, paragraph: Element) -> tuple[str, int]:
        """The list and level, from the paragraph or else from its style and those behind that."""
        chain, style = [paragraph], self._styles.get(value(paragraph, "pPr/pStyle"))
        while style is not None and style not in chain:
            chain.append(style)
            style = self._styles.get(value(style, "basedOn"))
        name, depth = (
            next(filter(None, (value(link, f"pPr/numPr/{field}") for link in chain)), "0")
            for field in ("numId", "ilvl")
        )
        return name, min(_whole(depth), _LEVELS - 1)

    def _override(self, name: str, depth: int) -> Element | None:
        return self._lists[name].find(f"lvlOverride[@ilvl='{depth}']")

    def _level(self, name: str, kind: str, depth: int) -> Element | None:
        holders = (self._override(name, depth), self._kinds.get(kind))
        levels = (h.find(f"lvl[@ilvl='{depth}']") for h in holders if h is not None)
        return next((level for level in levels if level is not None), None)


def _whole(text: str) -> int:
    return int(text) if re.fullmatch("[0-9]{1,6}", text) else 1
