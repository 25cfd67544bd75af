"""The options of a numerical part under ``form: mcq``.

The key takes a given rank by size, so that "pick a middle value" earns nothing. Named mistakes
fill the places on either side where they fit, and plausible values fill the rest.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from graders.tolerance import Tolerance
from qbank.templates.numbers import EXACT, cell

MIN_SEPARATION = 2.05
"""Options lie more than this many tolerances from each other."""
_MAX_RATIO = 1500.0
"""A mistake further from the key than this factor would fool nobody."""
_TRIES = 12


@dataclass(frozen=True)
class NumericalOptions:
    """Options for one variant. ``low`` and ``high`` bound them; ``accepted`` are all right."""

    tolerance: Tolerance
    accepted: Sequence[float]
    mistakes: Sequence[tuple[str, float]]
    low: float
    high: float
    scale: float
    """Plausible errors are a fraction of this: the key's size, or more if the key is near zero."""
    whole: bool = False
    """Whether the key is a count, so that no option may be a fraction."""

    def make(self, count: int, rank: int, random: Random) -> list[tuple[str, str]]:
        """Ids and printed numbers, the key's first, with ``rank`` of them below it if they fit."""
        key = self.accepted[0]
        figures = next((n for n in range(3, EXACT) if self._prints_well(key, n)), EXACT)
        # A round key would stand out, so then the other options are rounded too.
        is_round = abs(self._rounded(key, 2) - key) <= 1e-9 * abs(key)
        for digits in [2] * is_round + [figures, figures + 1, figures + 3]:
            for below in sorted(range(count), key=lambda other: abs(other - rank)):
                used = [*self.accepted, self._rounded(key, digits)]
                lower = self._side(-1, below, digits, used, random)
                upper = self._side(1, count - 1 - below, digits, used, random)
                if len(lower) + len(upper) == count - 1:
                    others = sorted(lower + upper, key=lambda option: option[1])
                    named = [(n or f"other:{i}", v) for i, (n, v) in enumerate(others, 1)]
                    return [(n, self._formatted(v, digits)) for n, v in [("key", key), *named]]
        raise ValueError(f"there is no room for {count} options. Widen the part's bounds.")

    def _formatted(self, value: float, figures: int) -> str:
        return cell(value, EXACT) if self.whole else cell(value, figures, zeros=True)

    def _prints_well(self, value: float, figures: int) -> bool:
        return abs(self._rounded(value, figures) - value) <= self._half_width(value) / 2

    def _half_width(self, value: float) -> float:
        low, high = self.tolerance.bounds(value)
        return (high - low) / 2

    def _fits(self, value: float, used: list[float]) -> bool:
        return self.low < value < self.high and all(
            abs(value - other) > MIN_SEPARATION * self._half_width(max(abs(value), abs(other)))
            for other in used
        )

    def _side(
        self, sign: int, count: int, figures: int, used: list[float], random: Random
    ) -> list[tuple[str, float]]:
        """Up to ``count`` options on one side of the key, which are added to ``used``."""
        key = self.accepted[0]
        found: list[tuple[str, float]] = []
        for name, exact in random.sample(self.mistakes, len(self.mistakes)) if count else ():
            value = self._rounded(exact, figures)
            likely = (
                self.scale / _MAX_RATIO
                < max(abs(value), self.scale - abs(key))
                < self.scale * _MAX_RATIO
            )
            if (
                len(found) < count
                and (value - key) * sign > 0
                and likely
                and self._fits(value, used)
            ):
                found.append((f"mistake:{name}", value))
                used.append(value)
        last, end = key, self.high if sign > 0 else self.low
        for _ in range(_TRIES):
            if len(found) == count:
                break
            room = abs(end - last) / (count - len(found) + 0.3)
            usual = min(random.uniform(0.1, 0.4) * self.scale, random.uniform(0.6, 1.0) * room)
            least = random.uniform(1.15, 1.4) * MIN_SEPARATION * self._half_width(last)
            last += sign * max(usual, least, float(self.whole))
            if self._fits(value := self._rounded(last, figures), used):
                found.append(("", value))
                used.append(value)
        return found

    def _rounded(self, value: float, figures: int) -> float:
        return round(value, 0) if self.whole else float(f"{value * (1 + 1e-15):.{figures}g}")
