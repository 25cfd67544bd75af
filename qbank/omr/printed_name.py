"""Whether the name or roll number printed on a sheet was struck out or written over.

Both lines are typeset again and compared with the scan, so writing beside them does not count.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from qbank.markup.typeset import compile_png
from qbank.omr.geometry import Box, SheetLayout
from qbank.omr.locate import SCALE, Floats, Position, crop
from qbank.omr.page_images import Grey
from qbank.omr.print_sheets import owner_lines
from qbank.omr.strokes import PageInk

NAME_AREA = Box(14, 27, 130, 19)
"""Holds both lines, and what a student writes beside them."""

_SEARCH_MM, _BEND_MM, _PIECE_MM = 3.0, 0.7, 11.0
_STRIKE_MM = 7.0
_SLOPES = np.array([-0.45, -0.3, -0.16, -0.08, 0, 0.08, 0.16, 0.3, 0.45])
_CROSS = cv2.getStructuringElement(cv2.MORPH_CROSS, (3, 3))
_LAST_LATIN = "\u024f"


class SheetOwner(NamedTuple):
    roll: str
    names: Sequence[str]
    """The student's name, and any earlier spelling with which the sheet may have been printed."""


class _PrintedLine(NamedTuple):
    """Where ``owner`` in sheet.typ prints a line."""

    box: Box
    label: float
    """How far along the box "Name:" or "Roll No." ends."""


_LINES = Box(15, 30.5, 148, 12.5)
_NAME, _ROLL = _PrintedLine(Box(15, 30.5, 148, 5), 11.5), _PrintedLine(Box(15, 38, 116, 5), 17.5)


class _LineChanges(NamedTuple):
    struck: bool
    covered: bool
    """Some of its print is not there."""


def is_altered(page: PageInk, position: Position, layout: SheetLayout, owner: SheetOwner) -> bool:
    def changes(name: str, line: _PrintedLine) -> _LineChanges:
        return _compare(
            page, position, _typeset(owner_lines(layout, owner.roll, name, _LINES)), line
        )

    def shows(name: str) -> bool:
        if not name:
            return True
        struck, covered = changes(name, _NAME)
        # The font of another script may not be the one on the machine that printed the sheet.
        return max(name) > _LAST_LATIN if covered else not struck

    return any(changes(owner.names[0], _ROLL)) or not any(map(shows, owner.names))


def _compare(page: PageInk, position: Position, printed: Grey, line: _PrintedLine) -> _LineChanges:
    strip = crop(printed, line.box._replace(x=0, y=line.box.y - _LINES.y))
    start, last = round(line.label * SCALE), np.flatnonzero(strip.any(axis=0))[-1]
    sharp = strip[:, : max(last, start + SCALE) + SCALE] / np.float32(255)
    expected = cv2.GaussianBlur(sharp, (0, 0), page.blur * SCALE)
    top, *_, bottom = np.flatnonzero(sharp[:, : 4 * SCALE].max(axis=1) > 0.5)
    seen = _straightened(page, position, line.box, expected, int(bottom) + 1)
    letters = slice(top + 1, bottom), slice(start, 2 - SCALE)

    copied = _as_copied(expected, seen, slice(top - 1, bottom), page.faintest)
    added = (seen - 1.1 * cv2.dilate(copied, _CROSS))[letters] > page.faintest
    # Print that is half a pixel too high or low would leave a line along its horizontal strokes.
    leeway = 0.5 * np.abs(np.gradient(copied, axis=0))
    extra = seen - copied
    extra = np.clip((extra - np.clip(extra, -leeway, leeway)) / page.ring, -0.4, 0.4)
    struck = _darkest_line(extra, np.arange(top + 2, bottom - 2), start) > 0.2

    label = expected[:, :start] > 0.25 * expected.max()
    strength = max(seen[:, :start][label].sum() / expected[:, :start][label].sum(), 0.4)
    lost = (0.5 * strength * expected - cv2.dilate(seen, _CROSS))[letters] > 0.5 * page.faintest
    added_mm, lost_mm = (found.any(axis=0).sum() / SCALE for found in (added, lost))
    length = added.shape[1] / SCALE
    most_added = max(min(6, 0.8 * length), 0.2 * length, 1.5)
    return _LineChanges(struck or added_mm > most_added, lost_mm > 3)


def _as_copied(expected: Floats, seen: Floats, rows: slice, faintest: float) -> Floats:
    """The print as this copier or camera would show it, fitted where no ink seems to be added."""
    terms = np.dstack([expected, expected**2, cv2.GaussianBlur(expected, (0, 0), 0.25 * SCALE)])
    known, shades = terms[rows].reshape(-1, 3), seen[rows].ravel()
    for _ in range(2):
        weights = np.linalg.lstsq(known.T @ known, known.T @ shades)[0]
        plain = shades - known @ weights < faintest
        known, shades = known[plain], shades[plain]
    return np.asarray(terms @ weights, np.float32)


def _darkest_line(extra: Floats, rows: Floats, start: int) -> float:
    """The mean shade along the darkest short, straight line whose middle is in these rows."""
    ridges = extra - 0.25 * (np.roll(extra, 4, axis=0) + np.roll(extra, -4, axis=0))
    half = round(_STRIKE_MM * SCALE / 2)
    padded = np.pad(ridges, half)
    steps = np.arange(-half, half + 1, 3)
    height, width = len(rows), extra.shape[1] - start
    darkest = 0.0
    for slope in _SLOPES:
        ys = half + rows[0] + np.rint(slope * steps).astype(int)
        total = np.zeros((height, width), np.float32)
        for x, y in zip((half + start + steps).tolist(), ys.tolist(), strict=True):
            total += padded[y : y + height, x : x + width]
        darkest = max(darkest, float(total.max()) / len(steps))
    return darkest


def _straightened(
    page: PageInk, position: Position, box: Box, expected: Floats, baseline: int
) -> Floats:
    """The part of the page that shows ``expected``, following the paper's bends.

    It is found by the rows above ``baseline``, so that an underline does not pull it down.
    """
    height, width = expected.shape
    bend, pad = round(_BEND_MM * SCALE), round((_BEND_MM + _SEARCH_MM) * SCALE)
    corner = position.expected_shift(np.array([box[:2]]))[0] + box[:2]
    size = width + 2 * pad, height + 2 * pad
    middle = corner * SCALE + ((width - 1) / 2, (height - 1) / 2)
    around = page.shades(cv2.getRectSubPix(page.ink, size, middle.tolist()))
    # The first piece is searched for widely, and each other near where the one before it was.
    edges = np.linspace(0, width, max(2, round(width / SCALE / _PIECE_MM)) + 1).astype(int)
    shifts, reach = [np.array([pad, pad])], pad - bend
    for left, right in pairwise(edges):
        x, y = np.clip(shifts[-1], reach, 2 * pad - reach) - reach
        near = around[y : y + baseline + 2 * reach, x + left : x + right + 2 * reach]
        fits = cv2.matchTemplate(near, expected[:baseline, left:right], cv2.TM_CCOEFF_NORMED)
        shifts.append(np.add(cv2.minMaxLoc(fits)[3], (x, y)))
        reach = bend
    columns, middles = np.arange(width), (edges[1:] + edges[:-1]) / 2
    across, down = (np.interp(columns, middles, own) for own in np.transpose(shifts[1:]))
    xs, ys = np.broadcast_arrays(columns + across, np.arange(height)[:, None] + down)
    return cv2.remap(around, xs.astype(np.float32), ys.astype(np.float32), cv2.INTER_LINEAR)


@lru_cache(maxsize=4)
def _typeset(source: str) -> Grey:
    png = np.frombuffer(compile_png(source, 25.4 * SCALE), np.uint8)
    grey = cv2.imdecode(png, cv2.IMREAD_GRAYSCALE)
    assert grey is not None
    return cv2.bitwise_not(grey)
