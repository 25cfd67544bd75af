"""Reading one page, from its bytes to its responses. This is what a worker does."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import cv2
import numpy as np

from qbank.blueprints.labels import LabelMap, PrintedLabel
from qbank.marking.models import Response
from qbank.omr import clean, locate
from qbank.omr.align import Aligned, align
from qbank.omr.block_answers import UnclearAnswer, answer
from qbank.omr.bubble_reader import BubbleState, measure
from qbank.omr.geometry import Box, Field, PageCode, Point, SheetLayout
from qbank.omr.locate import SCALE, Floats, Position, cut
from qbank.omr.page_images import Grey, ScanPage, UnusablePage, open_page, shrunk
from qbank.templates.variant import Entry

_LEAST_RESOLUTION = 2.6
"""Pixels to the millimetre: a page shrunk to two thirds, at 100 dpi."""
_WRITING_MM2, _SCRIBBLE_MM2, _UNEXPLAINED_MM2 = 1.0, 3.0, 300.0
_FRAME_MM = 3.5
_AGAIN = "Scan it again, flat and whole."


class PageHint(NamedTuple):
    """What the teacher says of a page, for when its code cannot be read."""

    paper: int | None
    page: int | None


class PageTask(NamedTuple):
    page: ScanPage
    hint: PageHint | None = None


class FieldOverlay(NamedTuple):
    """Where a field was on the flattened page, for drawing on it."""

    box: Box
    marked: tuple[Point, ...]
    doubtful: tuple[Point, ...]


@dataclass(frozen=True)
class PageReading:
    file: str
    number: int
    code: PageCode | None = None
    fault: str = ""
    """Why the page was not read. It may be `BLANK` or `NO_CODE`."""
    responses: tuple[tuple[PrintedLabel, Response], ...] = ()
    """By the label that the student saw, and `PRINTED_ROLL`."""
    seen: tuple[tuple[PrintedLabel, FieldOverlay], ...] = ()
    picture: bytes = b""
    """The flattened page as a JPEG. It and ``seen`` are given only if they were asked for."""

    @property
    def place(self) -> str:
        return f"{self.file}, page {self.number}"


BLANK = "it is blank."
NO_CODE = "its QR code cannot be read."
_FOREIGN = "it is a foreign page: the sheet of another exam, or of this one before it was replaced."


@dataclass(frozen=True)
class PageReader:
    layout: SheetLayout
    papers: Sequence[LabelMap]
    """Each paper's shuffle, in the order of issue."""
    keep_pictures: bool = False

    def __call__(self, task: PageTask) -> PageReading:
        cv2.setNumThreads(1)  # There is a worker on every core.
        reading = PageReading(task.page.file, task.page.number)
        try:
            image = open_page(task.page)
            position, flat, text = self._locate(image)
            code = PageCode.parse(text)
            if text and not self._is_ours(code):
                raise UnusablePage(
                    _FOREIGN if code else "it is a foreign page, not a bubble sheet."
                )
            reading = replace(reading, code=code)
            if position is None or flat is None:
                raise UnusablePage(_why_not_found(image, code))
            fineness = locate.resolution(position, self.layout)
            if fineness < _LEAST_RESOLUTION:
                raise UnusablePage("the sheet is too small in the picture. Scan it at 200 dpi.")
            sheet = _FlattenedSheet(flat, clean.ink_of(flat, 1 / fineness), position, self.layout)
            code, found = self._read(sheet, code, task.hint)
        except UnusablePage as error:
            return replace(reading, fault=str(error))
        except (cv2.error, np.linalg.LinAlgError):  # Squares that no real sheet could give.
            return replace(reading, fault=f"it is unreadable. {_AGAIN}")
        reading = replace(reading, code=code, responses=tuple((x, r) for x, r, _ in found))
        if self.keep_pictures:
            picture = cv2.imencode(".jpg", flat, [cv2.IMWRITE_JPEG_QUALITY, 50])[1].tobytes()
            return replace(reading, seen=tuple((x, s) for x, _, s in found), picture=picture)
        return reading

    def _is_ours(self, code: PageCode | None) -> bool:
        return (
            code is not None
            and code.issue == self.layout.issue
            and 1 <= code.paper <= len(self.papers)
            and 1 <= code.page <= self.layout.pages
        )

    def _locate(self, image: Grey) -> tuple[Position | None, Grey | None, str]:
        """Searching the whole picture for the code is slow, so the squares are tried first."""
        if min(image.shape) < 200:
            return None, None, ""
        position = locate.find_sheet(image, self.layout)
        flat = position and locate.flatten(image, position, self.layout)
        if flat is not None and (text := locate.read_code(flat, self.layout)):
            return position, flat, text
        symbols = locate.find_codes(image)
        ours = [symbol for symbol in symbols if PageCode.parse(symbol.text)]
        if len(ours) > 1:
            raise UnusablePage("it shows more than one sheet. Give each a picture of its own.")
        if not ours:  # Any other code may be a scanning app's, on a sheet whose own is damaged.
            return position, flat, symbols[0].text if symbols and not position else ""
        position = locate.find_sheet(image, self.layout, ours[0].centre)
        return position, position and locate.flatten(image, position, self.layout), ours[0].text

    def _read(
        self, sheet: "_FlattenedSheet", code: PageCode | None, hint: PageHint | None
    ) -> tuple[PageCode, list["_Found"]]:
        if code:
            return code, sheet.read(self.layout.fields(self.papers[code.paper - 1], code.page))
        if hint is None or hint.paper is None:
            raise UnusablePage(NO_CODE)
        fitting = []
        for page in [hint.page] if hint.page else range(1, self.layout.pages + 1):
            try:
                fields = self.layout.fields(self.papers[hint.paper - 1], page)
                found = sheet.read(fields, alone=hint.page is None and self.layout.pages > 1)
            except UnusablePage:
                continue
            fitting.append((PageCode(self.layout.issue, hint.paper, page), found))
        if not fitting and (hint.page or self.layout.pages == 1):
            raise UnusablePage("its bubbles are not those of the page to which it was assigned.")
        if len(fitting) != 1:
            raise UnusablePage('say which page of the sheet it is, as in "=ME007:2".')
        return fitting[0]


def _why_not_found(image: Grey, code: PageCode | None) -> str:
    if code:
        return f"it is unreadable, as too few of its black squares can be seen. {_AGAIN}"
    if min(image.shape) >= 200:
        small = shrunk(image, max(image.shape) // 600)
        even = cv2.divide(small, locate.paper_level(small, 2, 15), scale=255)
        edge = min(even.shape) // 20
        if (even[edge:-edge, edge:-edge] < 200).mean() < 0.0002 and np.median(small) > 128:
            return BLANK
    return f"it is unreadable, as no bubble sheet can be found in it. If it is one: {_AGAIN}"


_Found = tuple[PrintedLabel, Response, FieldOverlay]


@dataclass(frozen=True)
class _FlattenedSheet:
    flat: Grey
    ink: Grey
    position: Position
    layout: SheetLayout

    def read(self, fields: Sequence[Field], *, alone: bool = False) -> list[_Found]:
        """With ``alone``, the page must hold little but these fields, or it may be another."""
        ink, layout = self.ink, self.layout
        aligned = align(ink, fields, self.position, layout.radius)
        bare = clean.bare_paper(ink.shape, aligned, layout)
        paper, noise = clean.grain(ink, bare)
        black = self._black() - paper
        if black < 0.2 or noise > 0.15 * black:
            raise UnusablePage(f"it is unreadable, being too pale or too grainy. {_AGAIN}")
        level = paper + max(0.08 * black, 4 * noise)
        wiped = clean.without_streaks(ink, bare, paper, paper + max(0.035 * black, 3.5 * noise))
        centres = np.concatenate([own.centres for own in aligned])
        states, darkness = np.zeros(0, int), np.zeros(0)
        if len(centres):
            states, darkness, ring = measure(ink, wiped, centres, layout.radius, paper, black)
            if ring < max(0.1, 2.5 * noise) or (states == BubbleState.HIDDEN).mean() > 0.4:
                raise UnusablePage(f"it is unreadable, as its bubbles cannot be made out. {_AGAIN}")
            if np.isin(states, (BubbleState.FAINT, BubbleState.HIDDEN)).any() and self._is_hollowed(
                black
            ):
                raise UnusablePage(
                    "it is unreadable, as a black-and-white filter has rubbed out filled bubbles. "
                    "Scan or photograph it again in grey or in colour."
                )
        ends = np.cumsum([len(own.centres) for own in aligned])[:-1]
        each = list(zip(aligned, np.split(states, ends), np.split(darkness, ends), strict=True))
        # Where a stack had to be searched for, a missing ring may mean that it is a row out.
        adrift = {
            a.field.place.stack for a, s, _ in each if a.searched > 1.2 and BubbleState.HIDDEN in s
        }
        stray = cv2.threshold(wiped, 255 * (level + 0.03), 255, cv2.THRESH_BINARY)[1] & bare
        if alone and cv2.countNonZero(stray) > _UNEXPLAINED_MM2 * SCALE**2:
            raise UnusablePage("it has more on it than this page of the sheet.")
        found = []
        for own, own_states, own_darkness in each:
            if own.field.place.stack in adrift:
                own_states[:] = BubbleState.HIDDEN
            _find_erasures(own_states, own_darkness, darkness[states == BubbleState.MARKED])
            found.append(self._found(own, own_states, stray, paper + 0.08 * black))
        return found

    def _black(self) -> float:
        squares = self.position.marks + self.position.misses
        shades = [cut(self.ink, Box(x, y, 0, 0), 2.7) for x, y in squares]
        return float(np.median([np.percentile(s, 70) for s in shades if s.size])) / 255

    def _is_hollowed(self, black: float) -> bool:
        """Whether the black squares have lost their middles, as under a phone app's filter.

        That filter leaves only edges. Where it has half erased one mark, it may have erased others.
        """
        squares = self.position.marks + self.position.misses
        middles = [cut(self.ink, Box(x, y, 0, 0), 0.8) for x, y in squares]
        return bool(np.median([m.mean() for m in middles if m.size]) < 0.5 * 255 * black)

    def _found(self, aligned: Aligned, states: Floats, stray: Grey, line: float) -> _Found:
        field, block = aligned.field, aligned.field.block
        (box,) = aligned.placed([Box(0, 0, block.width, block.height)])
        try:
            response = Response(answer(field, states.tolist()))
            if response.text:
                _check_written_columns(aligned, states, stray)
            else:
                self._check_empty(aligned, box, stray, line)
        except UnclearAnswer as doubt:
            crop = cut(self.flat, box, 3) & 0xF0 | 0x0F
            picture = cv2.imencode(".png", crop, [cv2.IMWRITE_PNG_COMPRESSION, 4])[1].tobytes()
            response = Response("", str(doubt), picture=picture)
        marked, doubtful = (
            tuple(map(tuple, aligned.centres[chosen].tolist()))
            for chosen in (states == BubbleState.MARKED, states > BubbleState.MARKED)
        )
        return field.label, response, FieldOverlay(box, marked, doubtful)

    def _check_empty(self, aligned: Aligned, whole: Box, stray: Grey, line: float) -> None:
        """A block in which no bubble is marked may yet hold an answer."""
        block = aligned.field.block
        boxes = aligned.placed(block.boxes)
        if not block.bubbles:
            if _written(cut(stray, boxes[0]), _FRAME_MM) > _WRITING_MM2:
                raise UnclearAnswer("The answer is handwritten.")
            if not _is_framed(self.ink, boxes[0], line):
                raise UnclearAnswer("The box is hidden, torn or out of the picture.")
        elif sum(_written(cut(stray, box)) for box in boxes) > _WRITING_MM2:
            raise UnclearAnswer("Something is written in the boxes, but no bubble is marked.")
        elif _written(cut(stray, whole, -0.4)) > _SCRIBBLE_MM2:
            raise UnclearAnswer("No bubble is marked, but something is written beside them.")


def _check_written_columns(aligned: Aligned, states: Floats, stray: Grey) -> None:
    """A figure that was written, but not bubbled, would silently change the number."""
    block = aligned.field.block
    if block.entry is Entry.NUMBER:
        xs = np.array([bubble.x for bubble in block.bubbles])[states == BubbleState.MARKED]
        spare = [box for box in block.boxes if not ((xs > box.x) & (xs < box.x + box.width)).any()]
        if any(_written(cut(stray, box)) > _WRITING_MM2 for box in aligned.placed(spare)):
            raise UnclearAnswer("Something is written over a column in which no bubble is marked.")


def _find_erasures(states: Floats, darkness: Floats, on_page: Floats) -> None:
    """A mark that could pass for pencil is an erasure if the student's others are far darker."""
    marked = states == BubbleState.MARKED
    if marked.any():
        usual = np.percentile(on_page, 25) if len(on_page) >= 6 else 0
        own = np.sort(darkness[marked])
        beside = own[len(own) // 2 if len(own) >= 4 else -1]  # One may be pressed harder.
        least = 0.5 * min(max(usual, beside), 0.84)
        states[marked & (darkness < least)] = BubbleState.FAINT


def _written(stray: Grey, frame: float = 0) -> float:
    """The area of ink in square millimetres, without specks, or lines within ``frame`` of the edge.

    On curled paper, a box's own lines stray that far into it.
    """
    if not stray.size or not stray.any():
        return 0
    x, y, width, height, area = cv2.connectedComponentsWithStats(stray)[2][1:].T / SCALE
    rows, columns = np.divide(stray.shape, SCALE)
    level = ((y + height < frame) | (y > rows - frame)) & (width > 4 * height)
    upright = ((x + width < frame) | (x > columns - frame)) & (height > 4 * width)
    return float(area[(np.maximum(width, height) > 1.5) & ~level & ~upright].sum()) / SCALE


def _is_framed(ink: Grey, box: Box, line: float) -> bool:
    """Whether a box's top and bottom lines can both be seen along most of their length."""
    edges = (cut(ink, Box(box.x, y, box.width, 0), 2.5) for y in (box.y, box.y + box.height))
    return all(edge.size and (edge.max(axis=0) > 255 * line).mean() > 0.7 for edge in edges)
