"""Import a Word document: a typed list of questions, or a table with one in each row."""

import re
from collections.abc import Iterator
from html import escape
from xml.etree.ElementTree import Element

from qbank.importers import xml_tree
from qbank.importers.keys import is_key_grid, key_pairs
from qbank.importers.models import ImportEntry
from qbank.importers.option_labels import starts_options
from qbank.importers.question_list import ANSWER, NUMBERED, ListLine, read_lines
from qbank.importers.rich_text import omml
from qbank.importers.rich_text.html_to_markdown import list_label
from qbank.importers.source import ImportSource, cleaned
from qbank.importers.spreadsheet import QuestionRow, find_columns, read_rows
from qbank.importers.styled_text import OBJECT, StyledText, TextStyle
from qbank.messages import Message

_DOCUMENT = "word/document.xml"
_CHARACTER_ELEMENTS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOT_TEXT = ("pPr", "rPr", "del", "moveFrom", "Fallback", "instrText")
_SCRIPTS = {"subscript": "sub", "superscript": "sup"}
_LONGEST_SCRIPT = 8
# The character that the Symbol font shows for each code.
_SYMBOL = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-¢£¥¬®³´µ¶·¸¹º»Ñ×ÖÞåò@~",
    "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ−′≤∞←→≥×∝∂•÷≠≡≈∇⋅√⇒∑∫≅∼",
)
_NUMBER_FORMATS = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}
_LEVELS = 9


Table = list[list[StyledText]]


def recognises(source: ImportSource) -> bool:
    return _DOCUMENT in source.members


def read(source: ImportSource) -> Iterator[ImportEntry]:
    if not recognises(source):
        raise source.error(
            Message("unsupported-import-file", "this is not a Word document. Save it as DOCX.")
        )
    blocks = list(_WordDocument(source).blocks())
    lines: list[ListLine] = []
    for index, (place, block) in enumerate(blocks):
        if isinstance(block, StyledText):
            lines += [ListLine(place, line) for line in _split_lines(block)]
        elif (columns := find_columns([[c.text for c in row] for row in block])) and not _is_key(
            block
        ):
            rows = [QuestionRow(f"{place}, row {n}", row, {}) for n, row in enumerate(block, 1)]
            yield from read_rows(rows, columns, source.picture)
        elif _is_layout(block, [later for _, later in blocks[index + 1 : index + 6]]):
            for n, row in enumerate(block, 1):
                lines += [
                    ListLine(f"{place}, row {n}", line)
                    for line in _split_lines(StyledText.joined(row, "\t"))
                ]
        else:
            lines.append(ListLine(place, _as_object(block)))
    yield from read_lines(lines, source.picture, wrapped=False)


def _split_lines(typed: StyledText) -> Iterator[StyledText]:
    for found in re.finditer("^.*$", typed.text, re.MULTILINE):
        yield typed.cut(*found.span())


def _is_key(table: Table) -> bool:
    texts = ["\t".join(cell.text for cell in row) for row in table]
    pairs = sum(bool(key_pairs(text)) for text in texts)
    is_grid = (
        len(texts) > 1
        and is_key_grid(*texts[:2])
        and bool(re.search(r"\t\(?[a-jA-J]\)?(?:\t|$)", texts[1]))
    )
    return is_grid or pairs > len(texts) / 2 or pairs == len(texts) - 1 > 0


def _is_layout(table: Table, later: list[StyledText | Table]) -> bool:
    """Whether a table only arranges questions, options or keys, and is not part of a question."""
    cells = [cell.text for row in table for cell in row]
    has_questions = any(NUMBERED.match(f"{row[0].text}\t") for row in table if row)
    lines = [line for text in cells for line in text.split("\n")]
    if _is_key(table) or any(map(ANSWER.match, lines)):
        return True
    for block in later:
        text = (
            block.text
            if isinstance(block, StyledText)
            else "".join(c.text for row in block[:1] for c in row[:1])
        )
        if starts_options(text):
            return False
        if NUMBERED.match(text) or ANSWER.match(text):
            break
    return any(map(starts_options, lines)) or (has_questions and any("?" in text for text in cells))


def _as_object(table: Table) -> StyledText:
    rows = ("".join(f"<td>{cell.html()}</td>" for cell in row) for row in table)
    return _object("<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>")


def _object(html: str) -> StyledText:
    return StyledText(OBJECT, (TextStyle(html=html),))


# Paragraphs, tables and runs


class _WordDocument:
    def __init__(self, source: ImportSource) -> None:
        self._source = source
        styles = self._part("word/styles.xml")
        self._numbering = _WordNumbering(self._part("word/numbering.xml"), styles)
        self._styles = {style.get("styleId"): style.findall("rPr/*") for style in styles}
        links = self._part("word/_rels/document.xml.rels")
        self._targets = {link.get("Id"): link.get("Target", "") for link in links}

    def _part(self, name: str) -> Element:
        if name not in self._source.members:
            return Element("missing")
        text = xml_tree.xml_text(self._source.member(name))
        return xml_tree.parse(text, f"{self._source.name}, {name}", word=True)

    def blocks(self) -> Iterator[tuple[str, StyledText | Table]]:
        counts = {"paragraph": 0, "table": 0}
        for element in _descendants(self._part(_DOCUMENT), "p", "tbl"):
            counts[kind := "paragraph" if element.tag == "p" else "table"] += 1
            place = f"{self._source.name}, {kind} {counts[kind]}"
            yield place, self._paragraph(element) if element.tag == "p" else self._table(element)

    def _table(self, table: Element) -> Table:
        rows = []
        for row in _descendants(table, "tr"):
            cells = []
            for cell in _descendants(row, "tc"):
                inside = [
                    self._paragraph(found) if found.tag == "p" else self._nested(found)
                    for found in _descendants(cell, "p", "tbl")
                ]
                span = _property(cell, "tcPr/gridSpan", "1")
                cells += [StyledText.joined(inside, "\n").cut(0)]
                cells += [StyledText("")] * (
                    int(span) - 1 if re.fullmatch("[0-9]{1,2}", span) else 0
                )
            rows.append(cells)
        return rows

    def _nested(self, element: Element) -> StyledText:
        table = self._table(element)
        if not _is_layout(table, []):
            return _as_object(table)
        return StyledText.joined((StyledText.joined(row, "\t") for row in table), "\n")

    def _paragraph(self, paragraph: Element) -> StyledText:
        text = StyledText.joined(self._runs(paragraph, None))
        if paragraph.find("pPr/rPr/del") is not None and not text.text:
            return text
        label = self._numbering.label(paragraph)
        return StyledText.joined([StyledText(label), text], " ") if label else text

    def _runs(self, element: Element, style: Element | None) -> Iterator[StyledText]:
        for child in element:
            if child.tag in _NOT_TEXT or _is_on(child, "rPr/vanish"):
                continue
            if child.tag == "m:oMath":
                yield _object(f'<img data-equation-content="{escape(omml.to_tex(child))}">')
            elif child.tag in ("drawing", "pict", "object"):
                yield self._picture(child)
            elif child.tag in ("t", "sym", *_CHARACTER_ELEMENTS):
                text = _characters(child, style)
                yield StyledText(text, (TextStyle(_tags(style, text)),) * len(text))
            else:
                yield from self._runs(child, self._style(child) if child.tag == "r" else style)

    def _style(self, run: Element) -> Element:
        """A run's own formatting, and then that of its character style."""
        style = Element("rPr")
        style.extend([*run.findall("rPr/*"), *self._styles.get(_property(run, "rPr/rStyle"), ())])
        return style

    def _picture(self, element: Element) -> StyledText:
        names = [
            e.get("embed") or e.get("link") or e.get("id")
            for e in element.iter()
            if e.tag in ("blip", "imagedata")
        ]
        alt = escape("".join(found.get("descr", "") for found in element.iter("docPr")))
        addresses = [self._targets.get(name, "") for name in names] or ["a shape drawn in Word"]
        return _object(
            "".join(f'<img src="{escape(address)}" alt="{alt}">' for address in addresses)
        )


def _descendants(element: Element, *tags: str) -> Iterator[Element]:
    """Yield the outermost descendants with these tags, however they are wrapped."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in _NOT_TEXT:
            yield from _descendants(child, *tags)


def _property(element: Element | None, path: str, default: str = "") -> str:
    found = None if element is None else element.find(path)
    return default if found is None else found.get("val", "on")


def _is_on(element: Element | None, path: str) -> bool:
    return _property(element, path, "0") not in ("0", "false", "off", "none")


def _tags(style: Element | None, text: str) -> frozenset[str]:
    tags = {tag for tag in ("b", "i", "u") if _is_on(style, tag)}
    tags |= {"s"} if _is_on(style, "strike") else set()
    # Some programs make a subscript or superscript by shifting a few smaller characters.
    shift = re.fullmatch("(-?)(?:[2-9]|[1-9][0-9])", _property(style, "position"))
    if shift and _property(style, "sz") and len(text) <= _LONGEST_SCRIPT:
        tags.add("sub" if shift[1] else "sup")
    return frozenset(tags | {_SCRIPTS.get(_property(style, "vertAlign"), "")} - {""})


def _characters(element: Element, style: Element | None) -> str:
    if element.tag == "sym":
        code = element.get("char", "")
        text = chr(int(code[-2:], 16)) if re.fullmatch("[0-9A-Fa-f]{2,4}", code) else ""
        if element.get("font") == "Symbol":
            return text.translate(_SYMBOL)
        return "✓" if text in ("ü", "þ") else "\ufffd"
    text = cleaned(_CHARACTER_ELEMENTS.get(element.tag) or element.text or "").replace(OBJECT, "")
    fonts = None if style is None else style.find("rFonts")
    if fonts is not None and fonts.get("ascii") == "Symbol":
        text = text.translate(_SYMBOL)
    return re.sub(
        "[\uf020-\uf0ff]", lambda code: chr(ord(code[0]) - 0xF000).translate(_SYMBOL), text
    )


# Automatic numbering


class _WordNumbering:
    """Word's automatic numbers and letters, which are not part of a paragraph's text.

    It counts paragraphs, so each must be passed to `label` once, in order.
    """

    def __init__(self, numbering: Element, styles: Element) -> None:
        self._lists = {found.get("numId"): found for found in numbering.findall("num")}
        self._abstract_lists = {
            found.get("abstractNumId"): found for found in numbering.findall("abstractNum")
        }
        self._styles = {found.get("styleId"): found for found in styles.findall("style")}
        self._counts: dict[str, dict[int, int]] = {}
        self._started: set[tuple[str, int]] = set()

    def label(self, paragraph: Element) -> str:
        name, depth = self._list_and_level(paragraph)
        if name not in self._lists:
            return ""
        abstract_id = _property(self._lists[name], "abstractNumId")
        if link := _property(self._abstract_lists.get(abstract_id), "numStyleLink"):
            linked = _property(self._styles.get(link), "pPr/numPr/numId")
            abstract_id = _property(self._lists.get(linked), "abstractNumId", abstract_id)
        level = self._level(name, abstract_id, depth)
        # Lists with one abstract definition share a counter, unless one overrides its start.
        counts = self._counts.setdefault(abstract_id, {})
        restart = _property(self._override(name, depth), "startOverride")
        if restart and (name, depth) not in self._started:
            counts[depth] = _integer(restart)
        else:
            counts[depth] = (
                counts[depth] + 1 if depth in counts else _integer(_property(level, "start", "1"))
            )
        self._started.add((name, depth))
        for deeper in range(depth + 1, _LEVELS):
            counts.pop(deeper, None)
        if _property(level, "numFmt") == "bullet":
            return "•"

        def count(found: re.Match[str]) -> str:
            outer_level = self._level(name, abstract_id, at := int(found[1]) - 1)
            return list_label(
                counts.get(at, 1), _NUMBER_FORMATS.get(_property(outer_level, "numFmt"), "1")
            )

        text = re.sub("%([1-9])", count, _property(level, "lvlText")[:40])
        return text + "." * text.isalnum()

    def _list_and_level(self, paragraph: Element) -> tuple[str, int]:
        """The list id and level, from the paragraph or else from its style and base styles."""
        chain, style = [paragraph], self._styles.get(_property(paragraph, "pPr/pStyle"))
        while style is not None and style not in chain:
            chain.append(style)
            style = self._styles.get(_property(style, "basedOn"))
        name, depth = (
            next(filter(None, (_property(link, f"pPr/numPr/{field}") for link in chain)), "0")
            for field in ("numId", "ilvl")
        )
        return name, min(_integer(depth), _LEVELS - 1)

    def _override(self, name: str, depth: int) -> Element | None:
        return self._lists[name].find(f"lvlOverride[@ilvl='{depth}']")

    def _level(self, name: str, abstract_id: str, depth: int) -> Element | None:
        holders = (self._override(name, depth), self._abstract_lists.get(abstract_id))
        levels = (h.find(f"lvl[@ilvl='{depth}']") for h in holders if h is not None)
        return next((level for level in levels if level is not None), None)


def _integer(text: str) -> int:
    return int(text) if re.fullmatch("[0-9]{1,6}", text) else 1
