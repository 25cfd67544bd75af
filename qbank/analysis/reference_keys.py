"""The keys of many fresh draws of a template, to say how often a number fits a paper by chance."""

from functools import lru_cache

import numpy as np

from qbank.marking.answer_key import AnswerKey
from qbank.templates.evaluation import Array
from qbank.templates.fairness import random_points, screen
from qbank.templates.numbers import in_unit
from qbank.templates.template import Template

REFERENCE_DRAWS = 12_000


def reference_keys(answer_key: AnswerKey) -> Array:
    """A numerical part's keys, in its unit. Each part of a template has the same draws."""
    part = answer_key.numerical
    assert part
    return in_unit(_reference_steps(answer_key.template)[part.answer], part.unit)


@lru_cache(maxsize=256)
def _reference_steps(template: Template) -> dict[str, Array]:
    indices = random_points(template, REFERENCE_DRAWS, np.random.default_rng(0))
    screened = screen(template, indices)
    asked = {part.numerical.answer for part in template.parts if part.numerical}
    return {name: screened.points.values[name][screened.usable] for name in asked}
