"""What is probably an author's slip, though it may be meant: the checker's warnings."""

import re
from collections.abc import Iterator

import numpy as np

from qbank.templates.fairness import Screening
from qbank.templates.faults import Fault
from qbank.templates.parts.choice import ChoiceSpec
from qbank.templates.parts.numerical import NumericalSpec
from qbank.templates.template import Template

_BY_POSITION = re.compile(
    r"\bof the above\b|^(?:both|either|neither) \(?[a-d]\)? (?:and|n?or) ", re.I
)


def doubts(template: Template, screening: Screening) -> Iterator[Fault]:
    yield from _idle_ways(template, screening)
    yield from _split_entries(template)
    for index, spec in enumerate(template.spec.parts):
        if isinstance(spec, NumericalSpec) and spec.unit and spec.tolerance.isdecimal():
            if size := int(spec.tolerance[:9]):
                message = f"the tolerance is {size} {spec.unit}. For a percentage, write {size}%."
                yield Fault(message, "parts", index, "tolerance")
        elif isinstance(spec, ChoiceSpec) and not spec.fixed_order:
            for entry in (*spec.right, *spec.wrong, *spec.options):
                if _BY_POSITION.search(entry.text):
                    message = f'"{entry.text}" will be shuffled among the other options. '
                    yield Fault(f'{message}Give the part "fixed_order: true".', "parts", index)


def _split_entries(template: Template) -> Iterator[Fault]:
    """In ``[It conducts better, so it feels colder]``, the comma makes two entries."""
    for (*path, place), text in template.passages.items():
        if not (path and path[-1] in ("right", "wrong", "options") and isinstance(place, int)):
            continue
        before = template.passages.get((*path, place - 1), "")
        if re.match(r"[A-Z][a-z]* ", before) and re.match(r"[a-z]+ ", text):
            lines = {template.problem(Fault("", *path, n)).place for n in (place - 1, place)}
            if len(lines) == 1:
                message = f'"{before}" and "{text}" are two entries. If they are one, quote it.'
                yield Fault(message, *path, place)


def _idle_ways(template: Template, screening: Screening) -> Iterator[Fault]:
    needed = frozenset().union(*(part.needs() for part in template.parts))
    for name, way in template.calculation.ways.items():
        field = "methods" if way.is_right else "mistakes"
        values = screening.points.way(name)
        changed = [
            step for step in needed if values.get(step) is not screening.points.values.get(step)
        ]
        if not changed:
            yield Fault(f'"{name}" changes nothing that a part asks for.', field, name)
        elif screening.usable.any() and all(
            np.isnan(values[step][screening.usable]).all() for step in changed
        ):
            yield Fault(f'"{name}" never gives a value.', field, name)
