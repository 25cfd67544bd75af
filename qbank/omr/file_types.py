"""Telling scans from spreadsheets by their content. This module works without the scan extra."""

import re
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from graders.result import Reason
from qbank.errors import Problem, QbankError
from qbank.messages import Message
from qbank.util.files import PathLike

INSTALL = 'pip install "qbank[scan]"'
MISSING_PAGE = Reason(
    "page-missing", "This page of the sheet has not been read. Scan it, and grade it."
)
"""The doubt on a placeholder response, which keeps a student from being counted as absent."""

_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0", re.DOTALL
)
_HEIF = re.compile(rb"....ftyp(?:hei[cx]|hev[cx]|m[is]f1)", re.DOTALL)
_SYSTEM_FILES = ("thumbs.db", "desktop.ini", "__macosx")


class FoundScans(NamedTuple):
    scans: list[Path]
    others: list[Path]
    """The files that were named, and are not scans."""
    notes: list[Message]


def kind_of(path: Path) -> str:
    """``pdf``, ``picture``, ``heif``, or nothing for any other file."""
    try:
        with path.open("rb") as file:
            head = file.read(1024)
    except OSError:
        return ""
    if _PICTURE.match(head):
        return "picture"
    if _HEIF.match(head):
        return "heif"
    return "pdf" if b"%PDF-" in head and not head.startswith(b"PK") else ""


def find_scans(paths: Iterable[PathLike]) -> FoundScans:
    """Separate scans from other files. Folders are searched for scans, with their subfolders."""
    scans: list[Path] = []
    others: list[Path] = []
    notes = []
    for path in map(Path, paths):
        if not path.is_dir():
            (scans if _is_scan(path) else others).append(path)
            continue
        inside = sorted((p for p in path.rglob("*") if _is_wanted(p, path)), key=_natural_sort_key)
        found = dict.fromkeys(filter(_is_scan, inside))
        if not found:
            message = Message(
                "no-scans-in-folder",
                "this folder has no PDF, TIFF, JPEG or PNG file. Name a spreadsheet by itself.",
            )
            raise QbankError(Problem(message, str(path)))
        scans += found
        skipped = Message("not-a-scan", "this is not a scan, so it was left out.")
        notes += [skipped.at(str(p)) for p in inside if p not in found]
    return FoundScans(list({path.resolve(): path for path in scans}.values()), others, notes)


def can_read_scans() -> bool:
    return all(map(find_spec, ("cv2", "PIL", "pypdfium2", "zxingcpp")))


def _is_scan(path: Path) -> bool:
    """A damaged scan is recognised by its file name, so that it does not block the others."""
    if kind_of(path):
        return True
    if path.suffix.lower() not in (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff"):
        return False
    try:
        with path.open("rb") as file:
            head = file.read(1024)
    except OSError:
        return path.exists()
    return not (head.startswith((b"PK", b"\xd0\xcf")) or b"roll" in head.lower())


def _is_wanted(path: Path, folder: Path) -> bool:
    names = path.relative_to(folder).parts
    return path.is_file() and not any(
        n.startswith(".") or n.lower() in _SYSTEM_FILES for n in names
    )


def _natural_sort_key(path: Path) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(12), str(path).casefold())
