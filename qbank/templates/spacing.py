"""Putting variants in an order in which those near each other have keys well apart.

A set of candidates is an integer with one bit for each, so that ruling out all those near a key
costs two binary searches, however many there are.
"""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice
from operator import or_, xor
from typing import NamedTuple

import numpy as np

from qbank.templates.evaluation import Array
from qbank.templates.parts.distractors import MIN_SEPARATION

NEARBY_PLACES = 4
"""Papers this many places apart in the order of issue, or fewer, are nearby."""

_WELL_APART = 1.05 * MIN_SEPARATION
"""In tolerances. A little more than `MIN_SEPARATION`, as the other's tolerance may be wider."""
_JUST_APART = 1.1
"""In tolerances: enough that one key, rounded, is not accepted for the other."""
_SMALLEST_BLOCK, _LARGEST_BLOCK = 64, 600

Bands = Sequence[tuple[float, float]]
"""For each numerical part, its key and the half-width of its tolerance."""
Candidate = tuple[tuple[int, ...], Bands]


class Spacing(NamedTuple):
    places: int
    """How many variants before it each is kept apart from."""
    lookahead: int
    """How many unused candidates each is chosen from."""
    repeats: bool
    """Whether to use a candidate again, if every unused one would accept a nearby key."""


FOR_PAPERS = Spacing(NEARBY_PLACES, 256, repeats=True)
FOR_DISTINCT = Spacing(1, 40, repeats=False)


class _CandidatePool:
    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self._parts = []
        for bands in zip(*(bands for _, bands in candidates), strict=True):
            keys = [key for key, _ in bands]
            order = sorted(range(len(keys)), key=keys.__getitem__)
            below = list(accumulate([1 << index for index in order], or_, initial=0))
            self._parts.append(([keys[index] for index in order], below))

    def near(self, bands: Bands, tolerances: float) -> list[int]:
        """For each part, the candidates whose key is within so many tolerances of that given."""
        return [
            below[bisect_right(keys, key + tolerances * half_width)]
            ^ below[bisect_left(keys, key - tolerances * half_width)]
            for (keys, below), (key, half_width) in zip(self._parts, bands, strict=True)
        ]

    def near_any(self, bands: Bands) -> int:
        """The candidates that are not well apart from these keys in some part."""
        found = 0
        for (keys, below), (key, half_width) in zip(self._parts, bands, strict=True):
            gap = _WELL_APART * half_width
            found |= below[bisect_right(keys, key + gap)] ^ below[bisect_left(keys, key - gap)]
        return found

    def near_each(self, variants: Array) -> list[int]:
        """`near_any` for the bands of many variants at once."""
        found = [0] * len(variants)
        for part, (keys, below) in enumerate(self._parts):
            middle, gap = variants[:, part, 0], _WELL_APART * variants[:, part, 1]
            ends = np.searchsorted(keys, middle + gap, "right"), np.searchsorted(keys, middle - gap)
            near = map(xor, *(map(below.__getitem__, end.tolist()) for end in ends))
            found = list(map(or_, found, near))
        return found


def spaced(
    candidates: Iterator[Candidate],
    expected: int,
    spacing: Spacing,
    before: Sequence[Bands] = (),
    unlike: Sequence[Array] = (),
) -> Iterator[tuple[int, ...]]:
    """Endless points, each the first candidate that is apart from those just before it.

    ``before`` are the variants that precede the first. Each point is also kept apart from the
    same place in each of ``unlike``, which are arrays of bands. The first ``expected`` do not
    depend on ``expected``.
    """
    block = min(max(expected, _SMALLEST_BLOCK), _LARGEST_BLOCK)
    recent = deque(reversed(before[-spacing.places :]), spacing.places)
    waiting: list[Candidate] = []
    while True:
        waiting += islice(candidates, block + spacing.lookahead - len(waiting))
        pool, used, repeated = _CandidatePool(waiting), 0, 0
        ruled_out = deque(map(pool.near_any, recent), spacing.places)
        same_place = [0] * block
        for variants in unlike:
            for place, near in enumerate(pool.near_each(variants[:block])):
                same_place[place] |= near
        for place, near_others in enumerate(same_place):
            seen, taken = (1 << place + spacing.lookahead) - 1, used | near_others
            for near in ruled_out:
                taken |= near
            if not (best := seen & ~taken):
                others = [variants[place].tolist() for variants in unlike if place < len(variants)]
                allowed = seen if spacing.repeats else seen & ~used
                best = _least_near(pool, allowed, used, list(recent), others)
            if best & used:  # Those that are used again take turns.
                repeated = repeated if best & ~repeated else repeated & ~best
                best &= ~repeated
                repeated |= best & -best
            first = best & -best
            used |= first
            point, bands = waiting[first.bit_length() - 1]
            yield point
            recent.appendleft(bands)
            ruled_out.appendleft(pool.near_any(bands))
        waiting = [candidate for n, candidate in enumerate(waiting) if not used >> n & 1]
        unlike = [variants[block:] for variants in unlike]


def _least_near(
    pool: _CandidatePool, left: int, used: int, recent: Sequence[Bands], others: Sequence[Bands]
) -> int:
    """The best of ``left`` when none is well apart from all. ``recent`` has the nearest first."""
    closest, further = (*recent[:1], *others), recent[1:]
    unwanted = [
        *(near for bands in (*closest, *further) for near in pool.near(bands, _JUST_APART)),
        *(near for bands in closest for near in pool.near(bands, _WELL_APART)),
        used,
        *(near for bands in further for near in pool.near(bands, _WELL_APART)),
    ]
    for candidates in unwanted:  # The most unwanted first, each as far as any would be left.
        left = left & ~candidates or left
    return left
