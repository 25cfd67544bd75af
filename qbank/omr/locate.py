"""Finding a sheet in a picture by its black squares, reading its QR code, and flattening it."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

import cv2
import numpy as np
import zxingcpp
from numpy.typing import NDArray

from qbank.omr.geometry import Box, Point, SheetLayout
from qbank.omr.page_images import Grey, shrunk

SCALE = 6
"""Pixels to the millimetre on a flattened page."""

Floats = NDArray[Any]

_SEARCH_SIDE = 1200
_MAX_SQUARES, _MAX_QUADS = 14, 250
_LIKELY_QUADS = 60
"""Later quads must match six squares, because among so many, five can match by chance."""
_NEAR_MM = 6.0
_QUIET_MM = 5.0


class Position(NamedTuple):
    """Where a sheet lies in a picture."""

    to_picture: Floats
    """The homography from millimetres to pixels."""
    marks: Floats
    """The printed centres of the squares that were found."""
    residuals: Floats
    """How far each is from where the homography puts it, in millimetres, as paper curls."""

    def expected_shift(self, points: Floats) -> Floats:
        """How far these points are likely to be from their places on the flattened page."""

        def terms(at: Floats) -> Floats:
            apart = np.linalg.norm(at[:, None] - self.marks[None], axis=2) / 100
            return np.column_stack([apart**2 * np.log(apart + 1e-9), np.ones(len(at)), at / 100])

        # A thin-plate spline through the residuals.
        known = terms(self.marks)
        system = np.vstack([known, np.column_stack([known[:, -3:].T, np.zeros((3, 3))])])
        values = np.vstack([self.residuals, np.zeros((3, 2))])
        return np.asarray(terms(points) @ np.linalg.lstsq(system, values)[0])


class QrSymbol(NamedTuple):
    """A QR code in a picture."""

    text: str
    centre: Floats


class _SquaresMatch(NamedTuple):
    score: float
    """One for each square, less a little for being out of place or of the wrong size."""
    printed: Floats
    seen: Floats


def find_sheet(image: Grey, layout: SheetLayout, code_at: Floats | None = None) -> Position | None:
    """Locate the sheet. This needs five of its squares, or four and the centre of the code."""
    return _fit_position(*_find_squares(image, hollow=False), layout, code_at) or _fit_position(
        *_find_squares(image, hollow=True), layout, code_at
    )


def _fit_position(
    found: Floats, sides: Floats, layout: SheetLayout, code_at: Floats | None
) -> Position | None:
    printed = np.array(layout.marks)
    best = _SquaresMatch(4.4, printed[:0], found[:0])
    for candidates in (_quads(found[: len(printed)])[:6], _quads(found)):
        for rank, quad in enumerate(candidates):
            match = _match(quad, found, sides, layout, code_at)
            if match.score > max(best.score, 5.4 if rank >= _LIKELY_QUADS else 0):
                best = match
            if best.score > len(printed) - 0.4:
                break
        if best.score > len(printed) - 1.5:
            break
    _, marks, seen = best
    if len(marks) < 4:
        return None
    to_picture, _ = cv2.findHomography(marks, seen)
    if to_picture is None:
        return None
    return Position(to_picture, marks, _apply(np.linalg.inv(to_picture)[None], seen)[0][0] - marks)


def _match(
    quad: Floats, found: Floats, sides: Floats, layout: SheetLayout, code_at: Floats | None
) -> _SquaresMatch:
    """The best match of all squares, assuming that ``quad`` is some four of the printed ones."""
    printed = np.array(layout.marks)
    to_page = _homographies(quad, _printed_quads(layout.marks))
    centres, stretch = _apply(to_page, found)
    size_error = np.abs(np.log(sides * stretch / layout.mark_side + 1e-9))[:, None]
    across, down = (centres[:, None, :, n] - printed[None, :, None, n] for n in (0, 1))
    apart = np.hypot(across, down) / _NEAR_MM
    fits = np.where((apart < 1) & (size_error < 0.35), 1 - apart / 6 - size_error / 2, 0)
    scores = fits.max(axis=2).sum(axis=1)
    if code_at is not None:
        x, y, width, height = layout.code
        miss = _apply(to_page, code_at[None])[0][:, 0] - (x + width / 2, y + height / 2)
        scores = np.where(np.linalg.norm(miss, axis=1) < _NEAR_MM, scores + 1, 0)
    best = fits[scores.argmax()]
    matched = best.max(axis=1) > 0
    return _SquaresMatch(float(scores.max()), printed[matched], found[best.argmax(axis=1)[matched]])


def resolution(position: Position, layout: SheetLayout) -> float:
    """Pixels to the millimetre, at the middle of the sheet."""
    middle = np.array([[layout.width / 2, layout.height / 2]])
    return float(_apply(position.to_picture[None], middle)[1][0, 0])


def flatten(image: Grey, position: Position, layout: SheetLayout) -> Grey:
    """The sheet, upright and at `SCALE`. Anything outside the picture is white."""
    to_picture, oversampling = position.to_picture, resolution(position, layout) / SCALE
    if oversampling > 1.2:
        image = cv2.GaussianBlur(image, (0, 0), 0.42 * oversampling)
    size = round(layout.width * SCALE), round(layout.height * SCALE)
    return cv2.warpPerspective(
        image,
        to_picture @ np.diag([1 / SCALE, 1 / SCALE, 1]),
        size,
        flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
        borderValue=(255,),
    )


def crop(flat: Grey, box: Box, margin: float = 0) -> Grey:
    """A part of a flattened page."""
    x, y, width, height = box
    left, right = round((x - margin) * SCALE), round((x + width + margin) * SCALE)
    top, bottom = round((y - margin) * SCALE), round((y + height + margin) * SCALE)
    return flat[max(0, top) : max(0, bottom), max(0, left) : max(0, right)]


def read_code(flat: Grey, layout: SheetLayout) -> str:
    """The text of the code in its place on a flattened page, or nothing."""
    corner = crop(flat, layout.code, _QUIET_MM)
    for version in _filtered_versions(corner):
        if symbols := _decode(version):
            return symbols[0].text
    return ""


def find_codes(image: Grey) -> list[QrSymbol]:
    """The QR codes anywhere in a picture."""
    return _decode(image) or _decode(cv2.GaussianBlur(image, (0, 0), max(image.shape) / 1500))


def paper_level(image: Grey, factor: int, reach: int) -> Grey:
    """How bright bare paper would be at each pixel, under ink less than ``factor × reach`` wide."""
    small = cv2.blur(shrunk(image, factor), (3, 3))
    closed = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((reach, reach), np.uint8))
    return cv2.resize(closed, image.shape[::-1], interpolation=cv2.INTER_LINEAR)


def _filtered_versions(corner: Grey) -> Iterator[Grey]:
    """The code's image as it is, and then filtered against noise, shadow, streaks or spread ink."""
    yield corner
    even = cv2.divide(corner, paper_level(corner, 3, 15), scale=255)
    smooth = cv2.GaussianBlur(even, (0, 0), 1.2)
    yield smooth
    yield cv2.addWeighted(smooth, 2.5, cv2.GaussianBlur(even, (0, 0), 3), -1.5, 0)
    for size in (3, 4):
        for operation in (cv2.MORPH_CLOSE, cv2.MORPH_OPEN, cv2.MORPH_DILATE, cv2.MORPH_ERODE):
            yield cv2.morphologyEx(smooth, operation, np.ones((size, size), np.uint8))
    for level in (128, 90, 170, 60, 200):
        yield cv2.threshold(smooth, level, 255, cv2.THRESH_BINARY)[1]


def _decode(image: Grey) -> list[QrSymbol]:
    symbols = []
    for found in zxingcpp.read_barcodes(image, formats=zxingcpp.BarcodeFormat.QRCode):
        at = found.position
        corners = [(c.x, c.y) for c in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
        symbols.append(QrSymbol(found.text, np.mean(corners, axis=0)))
    return symbols


def _find_squares(image: Grey, *, hollow: bool) -> tuple[Floats, Floats]:
    """The centres and sides of the solid, four-cornered blots, likeliest first.

    A phone's "document" filter leaves them ``hollow``, keeping only the edges of what is dark.
    """
    factor = max(1, round(max(image.shape) / _SEARCH_SIDE))
    small = cv2.GaussianBlur(shrunk(image, factor), (3, 3), 0)
    if hollow:
        small = _without_holes(small)
    even = cv2.divide(small, paper_level(small, 4, max(small.shape) // 80 | 1), scale=255)
    darkest = float(np.percentile(even[::3, ::3], 0.2))
    dark = cv2.threshold(even, (darkest + 255) / 2, 1, cv2.THRESH_BINARY_INV)[1]
    thin = max(3, max(small.shape) // 220) | 1
    dark = cv2.morphologyEx(dark, cv2.MORPH_OPEN, np.ones((thin, thin), np.uint8))
    squares = []
    for outline in cv2.findContours(dark, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        area = -cv2.contourArea(outline, oriented=True)  # A hole's is negative.
        if not (max(small.shape) / 190) ** 2 < area < (max(small.shape) / 22) ** 2:
            continue
        moments = cv2.moments(outline)
        centre = np.array([moments["m10"], moments["m01"]]) / moments["m00"]
        if score := _square_score(small, outline[:, 0] - centre, centre, area):
            squares.append((score, *centre, area**0.5 + 1))
    rows = np.array(sorted(squares, reverse=True)[:_MAX_SQUARES]).reshape(-1, 4)
    return (rows[:, 1:3] + 0.5) * factor - 0.5, rows[:, 3] * factor


def _without_holes(image: Grey) -> Grey:
    """The picture with small white holes filled in, where they have a thick black border."""
    contours = cv2.findContours(
        (image < 128).astype(np.uint8), cv2.RETR_CCOMP, cv2.CHAIN_APPROX_NONE
    )
    filled = image.copy()
    for outline in contours[0]:
        area = cv2.contourArea(outline, oriented=True)
        if 0 < area < (max(image.shape) / 45) ** 2:
            x, y, width, height = cv2.boundingRect(outline)
            border = image[max(y - 2, 0) : y + height + 2, max(x - 2, 0) : x + width + 2]
            if (border < 128).sum() > 0.8 * (border.size - area):
                cv2.drawContours(filled, [outline], 0, (0,), -1)
    return filled


def _square_score(image: Grey, outline: Floats, centre: Floats, area: float) -> float:
    """A score for how much a blot resembles a black square from any angle. 0 if it does not."""
    reach = np.linalg.norm(outline, axis=1)
    corner = outline[reach.argmax()]
    diagonal = corner - outline[(outline @ corner).argmin()]
    heights = outline @ (diagonal[1], -diagonal[0])
    # A square fills the largest four-sided figure inside it; a filled bubble is half as big again.
    cornered = float(np.ptp(heights)) / 2 / area
    if not 0.72 < cornered < 1.1 or reach.max() > 1.15 * area**0.5:
        return 0
    within, around = (
        image[tuple(np.clip(points[:, ::-1], 0, np.subtract(image.shape, 1)).astype(int).T)]
        for points in (centre + 0.4 * outline + 0.5, centre + 1.6 * outline + 0.5)
    )
    paper = np.sort(around)[len(around) // 4]
    contrast = 1 - float(within.mean()) / max(float(paper), 1)
    return min(cornered, 0.9) ** 2 * contrast * area**0.15 if contrast > 0.25 else 0


def _quads(points: Floats) -> Floats:
    """Convex sets of four points, each clockwise, largest first."""
    if len(points) < 4:
        return np.empty((0, 4, 2))
    quads = points[list(combinations(range(len(points)), 4))]
    spokes = quads - quads.mean(axis=1, keepdims=True)
    order = np.arctan2(spokes[..., 1], spokes[..., 0]).argsort(axis=1)
    quads = np.take_along_axis(quads, order[..., None], axis=1)
    edges = np.roll(quads, -1, axis=1) - quads
    after = np.roll(edges, -1, axis=1)
    turns = edges[..., 0] * after[..., 1] - edges[..., 1] * after[..., 0]
    areas = turns.sum(axis=1)
    convex = np.flatnonzero(turns.min(axis=1) > 0.05 * areas)
    return np.asarray(quads[convex[np.argsort(-areas[convex])][:_MAX_QUADS]])


@lru_cache(maxsize=4)
def _printed_quads(marks: tuple[Point, ...]) -> Floats:
    quads = _quads(np.array(marks))
    return np.concatenate([np.roll(quads, turn, axis=1) for turn in range(4)])


def _homographies(source: Floats, targets: Floats) -> Floats:
    """For each target, the map that takes the four points of ``source`` to it."""

    def from_basis(quads: Floats) -> Floats:
        columns = np.concatenate([quads, np.ones((len(quads), 4, 1))], axis=2).transpose(0, 2, 1)
        weights = np.linalg.solve(columns[..., :3], columns[..., 3:])
        return np.asarray(columns[..., :3] * weights.transpose(0, 2, 1))

    return np.asarray(from_basis(targets) @ np.linalg.inv(from_basis(source[None])))


def _apply(homographies: Floats, points: Floats) -> tuple[Floats, Floats]:
    """Where each homography takes each point, and by how much it stretches lengths there."""
    mapped = np.column_stack([points, np.ones(len(points))]) @ homographies.transpose(0, 2, 1)
    depth = np.where(np.abs(mapped[..., 2]) < 1e-12, 1e-12, mapped[..., 2])
    stretch = np.sqrt(np.abs(np.linalg.det(homographies)[:, None] / depth**3))
    return mapped[..., :2] / depth[..., None], stretch
