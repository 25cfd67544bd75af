"""Proving that a template gives a fair question with a right key, whatever is drawn."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from graders import Verdict
from qbank.errors import Problem, QbankError
from qbank.templates.doubts import doubts
from qbank.templates.examples import example_faults
from qbank.templates.fairness import (
    Screening,
    corners,
    grid_size,
    random_points,
    screen,
    whole_grid,
)
from qbank.templates.faults import Fault
from qbank.templates.render import printer, render
from qbank.templates.sampling import draw
from qbank.templates.template import Template
from qbank.templates.variant import LETTERS, Draw, Entry, Part

MOST_POINTS = 10_000
MOST_CORNERS = 4096
LEAST_USABLE = 0.01
"""The share of the points that must make a fair question."""
SAMPLE = 12
"""How many variants are rendered and graded."""

Typesetter = Callable[[Iterable[str], Mapping[str, bytes]], list[tuple[str, str]]]
"""Finds the formulas and pictures in some texts that will not print, and says why."""


@dataclass(frozen=True)
class CheckResult:
    """What checking one template found."""

    id: str
    """The template's id, or its file if it could not be read."""
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    points: int = 0
    whole_grid: bool = False
    usable: int = 0
    """How many of the points make a fair question."""

    @property
    def passed(self) -> bool:
        return not self.problems

    @property
    def method(self) -> str:
        if not self.points:
            return ""
        if self.whole_grid:
            return f"whole grid of {self.points:,}"
        return f"{MOST_POINTS:,} draws and {self.points - MOST_POINTS:,} corners"


def check(template: Template, typesetter: Typesetter) -> CheckResult:
    """Try a template on its whole grid or, if that is too large, on draws and the corners."""
    rng = np.random.default_rng(0)
    is_whole = grid_size(template) <= MOST_POINTS
    if is_whole:
        indices = whole_grid(template)
    else:
        sampled = random_points(template, MOST_POINTS, rng)
        indices = np.concatenate([sampled, corners(template, MOST_CORNERS, rng)])
    screening = screen(template, indices)
    faults = [*_unseen(template), *example_faults(template), *_unfair(template, screening)]
    problems = list(map(template.problem, faults))
    if screening.usable.mean() >= LEAST_USABLE:
        try:
            draws = draw(template, SAMPLE, rng)
            faults = [*_unprintable(template, draws[0], typesetter), *_misgraded(template, draws)]
            problems += map(template.problem, faults)
        except QbankError as error:
            problems += error.problems
    return CheckResult(
        template.id,
        tuple(dict.fromkeys(problems)),
        tuple(map(template.problem, doubts(template, screening))),
        len(indices),
        is_whole,
        int(screening.usable.sum()),
    )


def _unseen(template: Template) -> Iterator[Fault]:
    shown = template.calculation.shown
    for axis in template.axes:
        words = axis.columns.keys() - axis.units.keys()
        hidden = axis.units.keys() - shown - (axis.implied if words & shown else set())
        for name in sorted(hidden):
            if part := next((part for part in template.parts if name in part.needs()), None):
                yield Fault(
                    f'the key of {part.name} needs the parameter "{name}", which the student '
                    f"never sees. Put <<{name}>> in the text.",
                    "params",
                    axis.name,
                )
    for part in template.parts:
        self_evident = part.type in ("assertion-reason", "match", "statements")
        if not (self_evident or template.spec.text or template.figure or part.spec.ask):
            yield Fault(f'{part.name} asks nothing. Give it an "ask".', "parts", part.index)


def _unfair(template: Template, screening: Screening) -> Iterator[Fault]:
    if undefined := screening.undefined(template):
        yield undefined
    elif screening.usable.mean() < LEAST_USABLE:
        yield screening.chief_loss(template)
    else:
        for index, skip in screening.skips:
            if (skip.where & screening.sound).sum() > skip.most * screening.sound.sum():
                yield screening.lost_to(template, index, skip)
    for part in template.parts:
        for fault in part.faults(screening.points, screening.usable):
            yield Fault(str(fault), "parts", part.index, *fault.location)


def _unprintable(template: Template, drawn: Draw, typesetter: Typesetter) -> Iterator[Fault]:
    """Every text is tried, and not only those that the sample happens to show."""
    fill, variant = printer(template, drawn), render(template, drawn)
    texts = {
        location: fill(text)
        for location, text in template.passages.items()
        if not {"accept", "reject"} & {*location}
    }
    texts["figure",] = variant.text
    for index, part in enumerate(variant.parts):
        texts["parts", index] = f"{part.key_text} {part.symbols_text}"
    for culprit, cause in dict.fromkeys(typesetter(texts.values(), variant.files)):
        location = next((at for at, text in texts.items() if culprit in text), ("text",))
        yield Fault(f'"{culprit[:60]}" will not typeset: {cause.rstrip(".")}.', *location)


def _misgraded(template: Template, draws: list[Draw]) -> Iterator[Fault]:
    for part in template.parts:
        for drawn in draws:
            shown = part.render(drawn.parts[part.index], printer(template, drawn))
            try:
                grader = part.grader(drawn)
            except ValueError as error:
                cause = f"its own grader refuses the key. {error}"
                yield Fault(f"in {part.name}, {cause}", "parts", part.index)
                break
            refused = [
                typed
                for typed in _right_answers(shown)
                if grader and grader.grade(typed).verdict is not Verdict.CORRECT
            ]
            if refused:
                cause = f'its own grader refuses the key "{refused[0]}". Write it more plainly.'
            elif len({option.text for option in shown.options}) < len(shown.options):
                cause = "two options are printed alike. Reword one."
            else:
                continue
            yield Fault(f"in {part.name}, {cause}", "parts", part.index)
            break


def _right_answers(part: Part) -> list[str]:
    if part.entry in (Entry.NUMBER, Entry.PAIRS, Entry.FORMULA):
        return [part.key, part.key_text]
    letters = [LETTERS[place] for place, option in enumerate(part.options) if option.right]
    return [part.key, *part.accept, *([",".join(letters)] if letters else [])]
