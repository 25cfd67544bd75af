"""Drawing each student's paper from a plan."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from qbank.errors import QbankError
from qbank.papers.plan import Paper, Plan
from qbank.templates.drawing import draw
from qbank.templates.template import Template
from qbank.templates.variant import LETTERS, Draw

CHUNK = 2400
"""Papers drawn at a time. Every usual number of options divides it, so the keys stay even."""

_DRAWS, _ORDER, _PROBE = 1, 2, 3


def set_ids(count: int) -> tuple[str, ...]:
    """The names of so many sets: A, B, C…"""
    if not 1 <= count <= len(LETTERS):
        raise QbankError(
            f"an exam can have from 1 to {len(LETTERS)} sets, not {count}. For more different "
            "papers than that, issue it to a roster."
        )
    return tuple(LETTERS[:count])


def draw_papers(
    plan: Plan,
    templates: Sequence[Template],
    ids: Sequence[str],
    *,
    start: int = 0,
    before: Paper | None = None,
) -> Iterator[Paper]:
    """A paper for each of ``ids``, in order, after the ``start`` papers that the exam has.

    ``before`` is the last of those, whose keys the next paper is kept apart from. The papers
    depend only on the plan, ``start``, ``before`` and their number, and an exam's first paper is
    the same whatever that number.
    """
    uses: dict[str, list[int]] = defaultdict(list)
    for index, item in enumerate(plan.items):
        uses[item.template].append(index)
    for offset in range(0, len(ids), CHUNK):
        chunk, position = ids[offset : offset + CHUNK], start + offset
        columns: dict[int, list[Draw]] = {}
        for items in uses.values():
            columns |= _columns(plan, templates, items, position, len(chunk), before)
        rows = zip(*(columns[index] for index in range(len(plan.items))), strict=True)
        for paper in map(Paper, chunk, rows, _orders(plan, position, len(chunk))):
            yield paper
        before = paper


def _columns(
    plan: Plan,
    templates: Sequence[Template],
    items: Sequence[int],
    position: int,
    count: int,
    before: Paper | None,
) -> dict[int, list[Draw]]:
    """The draws of the items that share one template, each unlike the others on its paper."""
    # An exam opens with one full round of the option letters, whatever the size of the class.
    # That fixes the first paper, and leaves the keys of the rest to be spread evenly.
    opening = 0 if position else math.lcm(*(_round(plan, templates[item]) for item in items))
    columns: dict[int, list[Draw]] = {item: [] for item in items}
    for offset, size in ((0, opening), (opening, count - opening)):
        if size <= 0:
            continue
        drawn: list[list[Draw]] = []
        for item, column in columns.items():
            rng = np.random.default_rng([plan.seed, _DRAWS, item, position + offset])
            last = column[-1] if column else before.draws[item] if before else None
            drawn.append(draw(templates[item], size, rng, before=last, unlike=tuple(drawn)))
            column += drawn[-1]
    return {item: column[:count] for item, column in columns.items()}


def _round(plan: Plan, template: Template) -> int:
    """The fewest draws in which every letter of every part can be the key equally often."""
    (probe,) = draw(template, 1, np.random.default_rng([plan.seed, _PROBE]))
    return math.lcm(*(len(part.options) or 1 for part in probe.parts))


def _orders(plan: Plan, position: int, count: int) -> list[dict[str, str]]:
    """For each paper, the labels that ``shuffle`` moves."""
    moved: list[dict[str, str]] = [{} for _ in range(count)]
    for index, section in enumerate(plan.sections):
        if not section.shuffle:
            continue
        labels = [sides[0].slots[0].label for sides in section.choices]
        rng = np.random.default_rng([plan.seed, _ORDER, index, position])
        orders = rng.random((count, len(labels))).argsort(axis=1).tolist()
        for own, order in zip(moved, orders, strict=True):
            own.update((labels[old], labels[new]) for old, new in enumerate(order) if old != new)
    return moved
