"""Simulated scans for the demo: printed sheets, filled in by program and skewed."""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from pathlib import Path

import cv2
import numpy as np
import pypdfium2 as pdfium
from PIL import Image

from qbank.blueprints.labels import PrintedLabel
from qbank.omr.geometry import EXPONENT, EXPONENT_SIGN, SIGN, Bubble, Field
from qbank.omr.page_images import PDFIUM, Grey
from qbank.omr.print_sheets import BubbleSheets
from qbank.templates.variant import Entry
from qbank.util.files import write_bytes

_DPI = 150
_PEN, _PENCIL, _ERASED = 35, 110, 205


def simulate_scans(
    printed: Path, sheets: BubbleSheets, cells: Mapping[str, Mapping[PrintedLabel, str]], out: Path
) -> Path:
    """Write a PDF of the sheets of the papers in ``cells``. The first has an erasure."""
    rng = np.random.default_rng(0)
    scans: list[Image.Image] = []
    for index, (paper, _, fields) in enumerate(sheets.pages()):
        if paper in cells:
            page = _render_page(printed, index)
            shade = _PENCIL if len(scans) % 2 else _PEN
            for number, field in enumerate(fields):
                chosen = list(_bubbles_for(field, cells[paper].get(field.label, "")))
                for bubble in chosen:
                    _fill(page, field, bubble, shade, rng)
                if not scans and number == 1:
                    spare = [bubble for bubble in field.block.bubbles if bubble not in chosen]
                    for bubble in spare[:1]:
                        _fill(page, field, bubble, _ERASED, rng)
            scans.append(Image.fromarray(_scanned(page, 180 * (len(scans) % 2), rng)))
    content = io.BytesIO()
    scans[0].save(content, "PDF", save_all=True, append_images=scans[1:], resolution=_DPI)
    return write_bytes(out, content.getvalue())


def _render_page(path: Path, index: int) -> Grey:
    with PDFIUM, closing(pdfium.PdfDocument(path)) as document:
        bitmap = document[index].render(scale=_DPI / 72, grayscale=True)
        return np.array(bitmap.to_numpy()).reshape(bitmap.height, bitmap.width)


def _bubbles_for(field: Field, cell: str) -> Iterator[Bubble]:
    block = field.block
    if block.entry is Entry.NUMBER:
        wanted = _number_bubbles(cell, [bubble.column for bubble in block.bubbles])
    elif block.entry is Entry.PAIRS:
        wanted = [(pair[:1], pair[2:]) for pair in cell.replace(" ", "").split(",")]
    else:
        wanted = [("", value.strip("() ").upper()) for value in cell.split(",")]
    return (bubble for bubble in block.bubbles if bubble[:2] in wanted)


def _number_bubbles(cell: str, columns: Sequence[str]) -> list[tuple[str, str]]:
    try:
        value = float(cell.removeprefix("=").split()[0])
    except (ValueError, IndexError):
        return []
    marks = [(SIGN, "-")] * (value < 0)
    figures = np.format_float_positional(abs(value), 4, fractional=False, trim="-")
    if EXPONENT_SIGN in columns:
        figures, power = f"{abs(value):.3e}".split("e")
        marks += [(EXPONENT_SIGN, power[0])]
        marks += [(f"{EXPONENT}{n}", digit) for n, digit in enumerate(str(int(power[1:])), 1)]
    return marks + [(str(n), figure) for n, figure in enumerate(figures, 1)]


def _fill(page: Grey, field: Field, bubble: Bubble, shade: int, rng: np.random.Generator) -> None:
    centre = np.add(field.place[1:3], bubble[2:]) + rng.normal(0, 0.15, 2)
    x, y, radius = np.rint(np.append(centre, rng.uniform(1.5, 1.9)) * _DPI / 25.4).astype(int)
    cv2.circle(page, (x, y), radius, (shade,), -1, cv2.LINE_AA)


def _scanned(page: Grey, turn: float, rng: np.random.Generator) -> Grey:
    height, width = page.shape
    rotation = cv2.getRotationMatrix2D((width / 2, height / 2), turn + rng.uniform(-2, 2), 0.96)
    moved = cv2.warpAffine(page, rotation, (width, height), borderValue=(255,))
    return cv2.convertScaleAbs(cv2.GaussianBlur(moved, (0, 0), 0.6), alpha=0.92, beta=10)
