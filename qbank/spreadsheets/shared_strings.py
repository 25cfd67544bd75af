"""Refusing a small XLSX file whose cells repeat long texts until they would fill the memory."""

from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from qbank.errors import Problem, QbankError
from qbank.messages import Message

MAX_TEXT = 200_000_000
"""The most characters in all the cells of a workbook."""


class SharedStrings:
    """A workbook keeps each text once, but calamine copies it for every cell that shows it."""

    def __init__(self, archive: ZipFile, origin: str) -> None:
        names = [n for n in archive.namelist() if n.lower().endswith("sharedstrings.xml")]
        if len(names) > 1:
            raise ValueError("a workbook has one table of texts")
        self._xml, self._origin = b"".join(map(archive.read, names)), origin
        entries = [self._xml] if b"<!" in self._xml else self._xml.split(b"</si>")
        entries[0] = entries[0][max(0, entries[0].find(b"<si>")) :]
        self._longest = max(map(len, entries))
        self._lengths: dict[int, int] | None = None
        self._remaining = MAX_TEXT

    def check_limit(self, sheet: bytes) -> None:
        """Count a worksheet's text against the limit: exactly only if an estimate comes near it."""
        size = self._longest * sheet.count(b"</") // 2
        if size > self._remaining // 2:
            if self._lengths is None:
                texts = ("".join(entry.itertext()) for entry in _elements(self._xml, "si"))
                self._lengths = dict(enumerate(map(len, texts)))
            cells = (c for c in _elements(sheet, "c") if c.get("t") == "s")
            size = sum(self._lengths.get(int(c.findtext("{*}v") or 0), 0) for c in cells)
        self._remaining -= size
        if self._remaining < 0:
            statement = f"its cells hold more than {MAX_TEXT:,} characters. Split the file."
            message = Message("workbook-text-too-large", statement, limit=MAX_TEXT)
            raise QbankError(Problem(message, self._origin))


def _elements(xml: bytes, tag: str) -> Iterator[Element]:
    for _, element in iterparse(BytesIO(xml)):
        name = element.tag.rpartition("}")[2]
        if name == tag:
            yield element
        if name in (tag, "row"):
            element.clear()
