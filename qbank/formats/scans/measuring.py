"""Whether each bubble is empty, marked, or not to be trusted."""

from enum import IntEnum
from typing import NamedTuple

import cv2
import numpy as np

from qbank.formats.scans.locating import SCALE, Floats
from qbank.formats.scans.pages import Grey

SURE = 0.34
"""How dark a mark's ink must be, as a share of black. Soft pencil is about a half."""

_TRACE = 0.05
"""The least mean shade inside a bubble that counts as something."""
_INSIDE_MM = 0.55
_BROAD = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (9, 9))


class State(IntEnum):
    EMPTY = 0
    MARKED = 1
    FAINT = 2
    STRAY = 3
    """A dot, a straight line or a blot, which may not be the student's."""
    HIDDEN = 4
    """Its ring is not there to be seen."""


class Measured(NamedTuple):
    states: Floats
    darkness: Floats
    """Of the ink in each, as a share of black."""
    ring: float
    """How dark a printed line came out."""


def measure(
    ink: Grey, wiped: Grey, centres: Floats, radius: float, paper: float, black: float
) -> Measured:
    """Compare each bubble with the page's own empty ones, which were blurred and copied alike."""
    half = round((radius + 1.1) * SCALE)
    dy, dx = np.mgrid[-half : half + 1, -half : half + 1] / SCALE
    distance = np.hypot(dx, dy)
    patches = (_patches(ink, centres, dx, dy) / np.float32(255) - paper) / black
    inside = distance <= radius - _INSIDE_MM
    on_ring = np.abs(distance - radius) < 0.15
    sectors = (np.arctan2(dy, dx)[on_ring] // (np.pi / 4)).astype(int)
    arcs = np.column_stack(
        [patches[:, on_ring][:, sectors == n].mean(axis=1) for n in range(-4, 4)]
    )
    rings = np.median(arcs, axis=1)
    ring = float(np.median(rings))
    if wiped is not ink:
        patches = (_patches(wiped, centres, dx, dy) / np.float32(255) - paper) / black

    blank = _blank(patches, distance, inside)
    extra = (patches - blank) * (distance <= radius - 0.3)
    within = extra[:, inside]
    shade = within.mean(axis=1)
    peak = np.sort(within, axis=1)[:, -inside.sum() // 8 :].mean(axis=1)
    trace, grain = _TRACE, 0.0
    if len(centres) >= 12:
        low, middle = np.percentile(shade, [8, 40])
        trace = float(np.clip(4.5 * (middle - low), _TRACE, 0.14))
        grain = min(float(np.percentile(peak, 30)), 0.15)

    states, darkness = np.zeros(len(centres), int), np.zeros(len(centres))
    around = (distance > radius + 0.6) & (np.abs(np.abs(dx) - np.abs(dy)) < 1)
    for index in np.flatnonzero((shade > trace) | (peak - grain > 0.3) & (shade > trace / 2)):
        broad = float(cv2.erode(extra[index].astype(np.float32), _BROAD).max())
        # Blur lightens a thin stroke by as much as it lightened the rings.
        thin = max(0, peak[index] - broad - 1.5 * grain) / np.clip(ring * 1.1, 0.3, 1)
        darkness[index] = broad + 0.5 * grain + thin
        blotted = np.percentile(patches[index][around], 20) > max(0.25, 0.6 * peak[index])
        if darkness[index] < SURE or shade[index] <= trace:
            states[index] = State.FAINT
        elif blotted or _is_stray(within[index], dx[inside], dy[inside]):
            states[index] = State.STRAY
        else:
            states[index] = State.MARKED
    middle_shade = patches[:, inside].mean(axis=1)
    hidden = (np.sort(arcs, axis=1)[:, 2] < 0.25 * ring) | (rings - middle_shade < 0.3 * ring)
    states[hidden & (states == State.EMPTY)] = State.HIDDEN
    states[(rings < 0.3 * min(ring, 0.5)) & (states != State.EMPTY)] = State.HIDDEN
    return Measured(states, darkness, ring)


def _patches(image: Grey, centres: Floats, dx: Floats, dy: Floats) -> Floats:
    xs, ys = (
        (centres[:, axis, None] * SCALE).astype(np.float32) + (d.ravel() * SCALE).astype(np.float32)
        for axis, d in enumerate((dx, dy))
    )
    return cv2.remap(image, xs, ys, cv2.INTER_LINEAR).reshape(len(centres), *dx.shape)


def _blank(patches: Floats, distance: Floats, inside: Floats) -> Floats:
    """An empty bubble as it looks on this page. If none is empty, it is taken to be white."""
    shades = patches[:, inside].mean(axis=1)
    usual = patches[shades <= np.percentile(shades, 60 if len(shades) >= 12 else 0)].mean(axis=0)
    if usual[distance < 0.8].mean() > 0.08:
        return np.zeros_like(usual)
    bands = np.rint(distance * SCALE * 2).astype(int)
    profile = np.bincount(bands.ravel(), usual.ravel()) / np.maximum(np.bincount(bands.ravel()), 1)
    return np.asarray(profile[bands], dtype=np.float32)


def _is_stray(within: Floats, dx: Floats, dy: Floats) -> bool:
    """Whether the ink is a speck, or one straight line along the page's grain."""
    inked = within > 0.45 * within.max()
    if inked.sum() < 4:
        return True
    spreads, axes = np.linalg.eigh(np.cov(dx[inked], dy[inked]))
    across, along = np.sqrt(np.maximum(spreads, 0))
    return bool(along < 0.4 or (across < 0.4 * along and np.abs(axes[:, 1]).max() > 0.98))
