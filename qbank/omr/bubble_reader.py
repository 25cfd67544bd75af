"""Reading bubbles: deciding from the pixels whether each one is empty, marked or doubtful."""

from enum import IntEnum
from functools import lru_cache, reduce
from itertools import combinations
from typing import NamedTuple

import cv2
import numpy as np

from qbank.omr.locate import SCALE, Floats
from qbank.omr.page_images import Grey

MIN_MARK_DARKNESS = 0.34
"""How dark a mark's ink must be, as a share of black. Soft pencil is about a half."""

_MIN_SHADE = 0.04
"""The lowest mean shade inside a bubble that counts as ink."""
_INSIDE_MM = 0.55
_SPECK_MM, _SPECK_SHADE = 1.5, 0.065
_MIN_BUBBLES = 12
"""How many bubbles a page needs for its noise to be estimated."""
_STROKE, _STROKE_THROUGHOUT = 0.02, 0.012
"""The lowest shade that counts as a stroke: along a whole line, and along its lighter half."""
_MAX_SHIFT = 0.25 * SCALE
_BROAD_KERNEL = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (9, 9))


class BubbleState(IntEnum):
    EMPTY = 0
    MARKED = 1
    FAINT = 2
    STRAY = 3
    """A dot, a straight line, a blot, or a filled bubble that was crossed out."""
    HIDDEN = 4
    """Its printed ring cannot be seen."""


class BubbleReadings(NamedTuple):
    states: Floats
    darkness: Floats
    """Of the ink in each bubble, as a share of black."""
    ring: float
    """How dark a printed line came out."""
    is_speckled: bool


class _BubbleWindow:
    """The square around a bubble, and its regions. Distances are in millimetres."""

    def __init__(self, radius: float) -> None:
        self.radius, half = radius, round((radius + 1.1) * SCALE)
        self.dy, self.dx = np.mgrid[-half : half + 1, -half : half + 1] / SCALE
        self.distance = distance = np.hypot(self.dx, self.dy)
        self.inside = distance <= radius - _INSIDE_MM
        self.inside_points = np.column_stack([self.dx[self.inside], self.dy[self.inside]])
        self.up_to_ring = distance <= radius - 0.3
        eighths = np.arctan2(self.dy, self.dx) // (np.pi / 4) % 8
        self.arcs = [(np.abs(distance - radius) < 0.15) & (eighths == n) for n in range(8)]
        # Only towards the corners is there paper between one bubble and the next.
        self.around = (distance > radius + 0.6) & (np.abs(np.abs(self.dx) - np.abs(self.dy)) < 1)


def read_bubbles(
    ink: Grey, wiped: Grey, centres: Floats, radius: float, paper: float, black: float
) -> BubbleReadings:
    """Compare each bubble with the page's own empty ones, which were blurred and copied alike.

    ``wiped`` is ``ink`` without its streaks, and ``paper`` and ``black`` are the ends of its scale.
    """
    window = _BubbleWindow(radius)
    patches = _patches(ink, centres, window, paper, black)
    arcs = np.column_stack([patches[:, arc].mean(axis=1) for arc in window.arcs])
    rings = np.median(arcs, axis=1)
    ring = float(np.median(rings))
    streaks = np.zeros(len(patches))
    if wiped is not ink:
        streaked, patches = patches, _patches(wiped, centres, window, paper, black)
        streaks = (streaked - patches)[:, window.inside].max(axis=1)
    extra = _subtract_blank(patches, window)
    extra *= window.up_to_ring
    states, darkness = _classify(patches, extra, window, ring)
    minimum = max(_STROKE, 0.06 * ring)
    if is_speckled := _is_speckled(extra[:, window.inside]):
        extra, minimum = _without_specks(extra), 1.5 * minimum  # Touching specks remain.
        specks = _classify(patches, extra, window, ring)[0] == BubbleState.EMPTY
        states[specks & (states != BubbleState.MARKED)] = BubbleState.EMPTY
    empty = np.flatnonzero(states == BubbleState.EMPTY)
    states[empty[_light_strokes(extra[empty], streaks[empty], window, minimum)]] = BubbleState.FAINT
    even = rings - patches[:, window.inside].mean(axis=1) < 0.3 * ring
    broken = np.sort(arcs, axis=1)[:, 2] < 0.25 * ring
    hidden = np.where(states == BubbleState.EMPTY, even | broken, rings < 0.3 * min(ring, 0.5))
    states[hidden] = BubbleState.HIDDEN
    return BubbleReadings(states, darkness, ring, is_speckled)


def _classify(
    patches: Floats, extra: Floats, window: _BubbleWindow, ring: float
) -> tuple[Floats, Floats]:
    """Each bubble's state and darkness, from the ink that it has beyond an empty bubble's."""
    within = extra[:, window.inside]
    shades = within.mean(axis=1)
    peaks = np.sort(within, axis=1)[:, -window.inside.sum() // 14 :].mean(axis=1)
    min_shade, noise = 1.5 * _MIN_SHADE, 0.02
    if (quiet := peaks < max(0.2, 2 * peaks.min())).sum() >= _MIN_BUBBLES:
        low, middle = np.percentile(shades[quiet], [8, 42])
        min_shade = float(np.clip(5.5 * (middle - low), _MIN_SHADE, 0.14))
        noise = min(float(np.percentile(peaks[quiet], 32)), 0.15)
    stroked = (peaks > max(0.16 * ring, 4 * noise)) & (shades > 0.4 * min_shade)
    states, darkness = np.zeros(len(patches), int), np.zeros(len(patches))
    for index in np.flatnonzero((shades > min_shade) | stroked):
        patch, shade, peak = patches[index], shades[index], peaks[index]
        length, is_straight = _mark_shape(within[index], window)
        if length < 0.85 * _SPECK_MM and shade < max(min_shade, _SPECK_SHADE):
            continue
        broad = max(0, float(cv2.erode(extra[index], _BROAD_KERNEL).max()))
        # Blur lightens a thin stroke by as much as it lightened the rings.
        thin = max(0, peak - 1.25 * broad - 1.2 * noise) / np.clip(ring * 1.05, 0.3, 1)
        darkness[index] = 1.1 * broad + 0.3 * noise + thin
        blotted = (patch[window.around] > max(0.25, 0.6 * peak)).mean() > 0.8
        if darkness[index] < MIN_MARK_DARKNESS or shade < 0.7 * min_shade:
            states[index] = BubbleState.FAINT
        elif blotted or is_straight or length < _SPECK_MM:
            states[index] = BubbleState.STRAY
        else:
            states[index] = BubbleState.MARKED
    return states, darkness


def _is_speckled(within: Floats) -> bool:
    """Whether many bubbles hold a dark point on paper that is otherwise clean."""
    peaks = within.max(axis=1)
    dark = peaks > 0.12
    pointed = (
        peaks[dark] > 6 * np.percentile(np.abs(within[dark]), 65, axis=1) if dark.any() else dark
    )
    return bool(len(within) >= _MIN_BUBBLES and pointed.sum() > 0.2 * len(within))


def _without_specks(extra: Floats) -> Floats:
    """Keep only the ink that extends for 1.5 mm in some direction."""
    column = extra.reshape(-1, extra.shape[2]).astype(np.float32)
    kept = np.minimum(column, 0)
    for angle in np.arange(8) * np.pi / 8:
        x, y = (
            np.rint(4 + np.linspace(-4.4, 4.4, 20) * f(angle)).astype(int) for f in (np.cos, np.sin)
        )
        line = np.zeros((9, 9), np.uint8)
        line[y, x] = 1
        kept = np.maximum(kept, cv2.morphologyEx(column, cv2.MORPH_OPEN, line))
    return np.asarray(kept.reshape(extra.shape))


def _light_strokes(extra: Floats, streaks: Floats, window: _BubbleWindow, minimum: float) -> Floats:
    """Which of the bubbles that seem empty have a line in them, too light to show point by point.

    Grain averages out along a line, and a speck darkens only a part of one. ``streaks`` is how
    much was wiped from each, of which a little may be left.
    """
    if len(extra) < 3:
        return np.zeros(len(extra), bool)
    within = extra[:, window.inside]
    # A few rows at a time, as one large product would set threads going on every core.
    rows = np.pad(within.astype(np.float32), ((0, -len(within) % 5), (0, 0)))
    products = rows.reshape(-1, 5, rows.shape[1]) @ _line_weights(window.radius)[:, None]
    quarters = products.reshape(4, len(rows), -1)[:, : len(within)]
    whole = quarters.mean(axis=0).max(axis=1)
    lighter = reduce(np.minimum, (a + b for a, b in combinations(quarters, 2))).max(axis=1) / 2
    # The edge of a shadow darkens all of a bubble alike.
    above = whole - 0.5 * np.maximum(np.median(within, axis=1), 0)
    throughout = (lighter > _outlier_threshold(lighter, _STROKE_THROUGHOUT, 1)) & (
        lighter > 0.35 * whole
    )
    return np.asarray(
        throughout & (above > _outlier_threshold(above, minimum, 3.5) + 0.25 * streaks)
    )


def _outlier_threshold(shades: Floats, minimum: float, spreads: float) -> float:
    """A shade above those of empty bubbles, even if many of them are lightly ticked."""
    low, usual, high = np.percentile(shades, [10, 50, 90])
    return float(usual + max(minimum, spreads * min(high - usual, 4 * (usual - low))))


@lru_cache(maxsize=4)
def _line_weights(radius: float) -> Floats:
    """Weights that average the inside of a bubble: by quarter of a line, by pixel, and by line."""
    window = _BubbleWindow(radius)
    x, y = (d[window.inside][:, None] for d in (window.dx, window.dy))
    reach = radius - _INSIDE_MM
    grid = np.meshgrid(np.arange(16) * np.pi / 16, np.linspace(-0.7, 0.7, 11) * reach)
    angle, offset = (values.ravel() for values in grid)
    along, across = x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle)
    quarter = np.clip(2 + 2 * along // np.sqrt(reach**2 - offset**2), 0, 3)
    weights = np.stack(
        [np.exp(-(((across - offset) / 0.25) ** 2)) * (quarter == n) for n in range(4)]
    )
    return np.asarray(weights / weights.sum(axis=1, keepdims=True), dtype=np.float32)


def _patches(
    image: Grey, centres: Floats, window: _BubbleWindow, paper: float, black: float
) -> Floats:
    xs, ys = (
        (centres[:, axis, None] * SCALE).astype(np.float32) + (d.ravel() * SCALE).astype(np.float32)
        for axis, d in enumerate((window.dx, window.dy))
    )
    rows = cv2.remap(image, xs, ys, cv2.INTER_LINEAR)
    shades = ((np.arange(256) / 255 - paper) / black).astype(np.float32)
    return cv2.LUT(rows, shades).reshape(len(centres), *window.dx.shape)


def _subtract_blank(patches: Floats, window: _BubbleWindow) -> Floats:
    """Subtract an empty bubble from each, shifted by the fraction of a pixel that fits it best."""
    blank = _blank_bubble(patches, window)
    extra = patches - blank
    near_ring = np.abs(window.distance - window.radius) < 0.6
    slopes = np.array(np.gradient(blank))
    along = slopes[:, near_ring]
    moves = extra[:, near_ring] @ along.T / np.maximum((along**2).sum(axis=1), 1e-6)
    extra -= np.einsum("na,ayx->nyx", np.clip(moves, -_MAX_SHIFT, _MAX_SHIFT), slopes)
    return np.asarray(extra)


def _blank_bubble(patches: Floats, window: _BubbleWindow) -> Floats:
    """An empty bubble as it looks on this page. If none is empty, white is assumed."""
    distance, shades = window.distance, patches[:, window.inside].mean(axis=1)
    lightest, most = np.percentile(shades, [10, 60] if len(shades) >= _MIN_BUBBLES else [0, 0])
    usual = patches[shades <= min(most, lightest + _MIN_SHADE)].mean(axis=0)
    if usual[distance < 0.8].mean() > 0.08:
        return np.zeros(usual.shape, np.float32)
    bands = np.rint(distance * SCALE * 2).astype(int)
    profile = np.bincount(bands.ravel(), usual.ravel()) / np.maximum(np.bincount(bands.ravel()), 1)
    return np.asarray(profile[bands], dtype=np.float32)


def _mark_shape(within: Floats, window: _BubbleWindow) -> tuple[float, bool]:
    """How long a mark is, and whether it is one straight line across or down the page."""
    inked = within > 0.5 * within.max()
    if inked.sum() < 4:
        return 0, False
    points = window.inside_points[inked]
    points = points - points.mean(axis=0)
    spreads, axes = np.linalg.eigh(points.T @ points / (len(points) - 1))
    across, along = 3.7 * np.sqrt(np.maximum(spreads, 0))
    return float(along), bool(across < 0.4 * along and np.abs(axes[:, 1]).max() > 0.98)
