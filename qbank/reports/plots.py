"""The geometry of the page's plots. The page draws them as SVG."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from qbank.analysis.item_analysis import Spread

WIDTH, HEIGHT = 400, 240
LEFT, RIGHT, TOP, BOTTOM = 44, 388, 18, 200
_MAX_BARS = 16


class Tick(NamedTuple):
    at: float
    text: str


class Bar(NamedTuple):
    x: float
    y: float
    width: float
    low: float
    high: float
    students: int


class Dot(NamedTuple):
    x: float
    y: float
    label: str
    flagged: bool
    label_at: tuple[float, float] | None
    """Where there is room for its label, if anywhere."""


@dataclass(frozen=True)
class Plot:
    x_ticks: Sequence[Tick]
    y_ticks: Sequence[Tick]
    bars: Sequence[Bar] = ()
    dots: Sequence[Dot] = ()
    line: float = 0.0
    """The x position of a histogram's mean, or the y position of a scatter plot's zero."""


class _PlotAxis(NamedTuple):
    low: float
    high: float
    start: float
    end: float

    def at(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self, step: float) -> list[Tick]:
        steps = range(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)
        return [Tick(self.at(n * step), f"{n * step:g}".replace("-", "−")) for n in steps]


def _step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20… that is at least ``least``."""
    power = 10 ** math.floor(math.log10(max(least, 1)))
    return float(next(size * power for size in (1, 2, 5, 10) if size * power >= least))


def histogram(spread: Spread, maximum: float) -> Plot:
    """Each bin includes its lower edge, and the last also its upper edge."""
    totals = spread.totals
    least, most = min(0.0, totals[0]), max(maximum, totals[-1], 1.0)
    step = _step((most - least) / _MAX_BARS)
    edges = [n * step for n in range(math.floor(least / step), math.ceil(most / step) + 1)]
    below = [*(bisect_left(totals, edge) for edge in edges[:-1]), len(totals)]
    counts = [below[n + 1] - below[n] for n in range(len(edges) - 1)]
    y_step = _step(max(counts) / 5)
    x = _PlotAxis(edges[0], edges[-1], LEFT, RIGHT)
    y = _PlotAxis(0, math.ceil(max(counts) / y_step) * y_step, BOTTOM, TOP)
    width = round((RIGHT - LEFT) / len(counts) - 2, 1)
    bars = [
        Bar(x.at(low) + 1, y.at(count), width, low, low + step, count)
        for low, count in zip(edges, counts, strict=False)
        if count
    ]
    return Plot(
        x.ticks(step * (1 + (len(counts) > 10))), y.ticks(y_step), bars, line=x.at(spread.mean)
    )


def scatter(points: Sequence[tuple[str, float, float, bool]]) -> Plot:
    """Each part's label, facility and discrimination, and whether it is flagged."""
    x = _PlotAxis(min(0.0, math.floor(min(p[1] for p in points) * 5) / 5), 1, LEFT, RIGHT)
    low = min(-0.2, math.floor(min(p[2] for p in points) * 5) / 5)
    y = _PlotAxis(low, max(0.6, math.ceil(max(p[2] for p in points) * 5) / 5), BOTTOM, TOP)
    placed = [
        (x.at(facility), y.at(discrimination), label, flagged)
        for label, facility, discrimination, flagged in points
    ]
    taken = [(left, top, 4.0) for left, top, _, _ in placed]
    dots = []
    for left, top, label, flagged in sorted(placed, key=lambda dot: not dot[3]):
        half = 3.3 * len(label)
        spots = [(left + half + 6, top), (left - half - 6, top), (left, top - 11), (left, top + 11)]
        free = [
            (a, b)
            for a, b in spots
            if LEFT < a - half < WIDTH - 2 * half
            and all(abs(a - c) > half + other_half or abs(b - d) > 10 for c, d, other_half in taken)
        ]
        taken += [(*spot, half) for spot in free[:1]]
        dots.append(Dot(left, top, label, flagged, free[0] if free else None))
    return Plot(x.ticks(0.2), y.ticks(0.2), dots=dots, line=y.at(0))
