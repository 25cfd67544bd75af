"""Joining Word documents that share their styles into one file, a section each, as a stream."""

import shutil
from collections.abc import Iterable
from hashlib import sha256
from io import BytesIO
from itertools import count
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.oxml import serialize_part_xml
from docx.oxml.ns import qn

from qbank.errors import QbankError
from qbank.messages import Message

_MAIN, _LINKS, _TYPES = "word/document.xml", "word/_rels/document.xml.rels", "[Content_Types].xml"
_COPIED_PARTS = (RELATIONSHIP_TYPE.IMAGE, RELATIONSHIP_TYPE.FOOTER)


def join_documents(blank: bytes, documents: Iterable[Document], out: IO[bytes]) -> None:
    """Write ``documents`` as one. Each began as ``blank``, and ends with a paragraph.

    Of their other parts, only pictures and footers are kept.
    """
    with ZipFile(out, "w") as package, ZipFile(BytesIO(blank)) as base, TemporaryFile() as body:
        joiner = _WordJoiner(package, body)
        previous = None
        for document in documents:
            if previous is not None:
                joiner.add(previous, last=False)
            previous = document
        if previous is None:
            raise QbankError(Message("no-pages", "There are no pages to print."))
        joiner.add(previous, last=True)
        joiner.finish(base)


def _entry(name: str) -> ZipInfo:
    """A zip entry with a fixed date and system, so that the same papers give the same bytes."""
    entry = ZipInfo(name)
    entry.compress_type, entry.create_system = ZIP_DEFLATED, 0
    return entry


class _WordJoiner:
    def __init__(self, package: ZipFile, body: IO[bytes]) -> None:
        self._package = package
        self._body = body
        self._links: dict[str, str] = {}
        self._types: list[str] = []
        self._drawings = count(1)

    def add(self, document: Document, *, last: bool) -> None:
        root = document.element
        for attribute in ("r:embed", "r:id"):
            for element in root.xpath(f"//*[@{attribute}]"):
                element.set(qn(attribute), self._link(document, element.get(qn(attribute))))
        for drawing in root.xpath("//wp:docPr"):
            drawing.set("id", str(next(self._drawings)))
        if not last:
            # Every section but the last keeps its settings in its final paragraph.
            root.body.p_lst[-1].set_sectPr(root.body.sectPr)
        start, opening, rest = serialize_part_xml(root).partition(b"<w:body>")
        if not self._body.tell():
            self._body.write(start + opening)
        self._body.write(rest if last else rest.rpartition(b"</w:body>")[0])

    def _link(self, document: Document, old: str) -> str:
        link = document.part.rels[old]
        assert link.reltype in _COPIED_PARTS
        part = link.target_part
        content = part.blob
        new = f"r{sha256(content).hexdigest()[:24]}"
        if new not in self._links:
            folder = "media/" if link.reltype == RELATIONSHIP_TYPE.IMAGE else "footer-"
            target = f"{folder}{new}.{part.partname.ext}"
            self._package.writestr(_entry(f"word/{target}"), content)
            self._links[new] = f'<Relationship Id="{new}" Type="{link.reltype}" Target="{target}"/>'
            self._types.append(
                f'<Override PartName="/word/{target}" ContentType="{part.content_type}"/>'
            )
        return new

    def _finish_body(self) -> None:
        entry = _entry(_MAIN)
        entry.file_size = self._body.tell()
        self._body.seek(0)
        with self._package.open(entry, "w") as main:
            shutil.copyfileobj(self._body, main)

    def finish(self, base: ZipFile) -> None:
        self._finish_body()
        added = {_LINKS: "".join(self._links.values()), _TYPES: "".join(self._types)}
        for name in sorted(set(base.namelist()) - {_MAIN}):
            content = base.read(name)
            if name in added:
                start, closing, end = content.rpartition(b"</")
                content = start + added[name].encode() + closing + end
            self._package.writestr(_entry(name), content)
