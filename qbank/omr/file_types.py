"""Telling scans from spreadsheets by their content. This much works without the scan extra."""

import re
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from qbank.errors import Problem, QbankError
from qbank.util.files import PathLike

INSTALL = 'pip install "qbank[scan]"'
MISSING_PAGE = "This page of the sheet has not been read. Scan it, and grade it."
"""The doubt that holds a response's place, so that a student does not pass for absent."""

_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0", re.DOTALL
)
_HEIF = re.compile(rb"....ftyp(?:hei[cx]|hev[cx]|m[is]f1)", re.DOTALL)
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx")


class FoundScans(NamedTuple):
    scans: list[Path]
    others: list[Path]
    """The files that were named, and are not scans."""
    notes: list[str]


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
    """Sort out files, and look for scans in folders and the folders inside them."""
    scans: list[Path] = []
    others: list[Path] = []
    notes = []
    for path in map(Path, paths):
        if not path.is_dir():
            (scans if _is_scan(path) else others).append(path)
            continue
        inside = sorted((p for p in path.rglob("*") if _is_wanted(p, path)), key=_natural)
        found = dict.fromkeys(filter(_is_scan, inside))
        if not found:
            cause = "this folder has no PDF, TIFF, JPEG or PNG file. Name a spreadsheet by itself."
            raise QbankError(Problem(cause, str(path)))
        scans += found
        notes += [f"{p}: this is not a scan, so it was left out." for p in inside if p not in found]
    return FoundScans(list({path.resolve(): path for path in scans}.values()), others, notes)


def can_read_scans() -> bool:
    return all(map(find_spec, ("cv2", "PIL", "pypdfium2", "zxingcpp")))


def _is_scan(path: Path) -> bool:
    """A damaged scan is still known by its name, so that it does not hold up the rest."""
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
    return path.is_file() and not any(n.startswith(".") or n.lower() in _CLUTTER for n in names)


def _natural(path: Path) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(12), str(path).casefold())
