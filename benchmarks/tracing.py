"""How well a wrong value is traced, with simulated errors in every built-in numerical part.

``python -m benchmarks.tracing [SEED]``. One error is planted and carried through by rounding each
step, as a student would. Only the final answer is typed, unless the case says otherwise. Errors
that leave the answer within its tolerance are not counted. "closely" counts the cases in which a
cause is offered with no warning that it may be chance.
"""

import gc
import math
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from benchmarks.carry_forward import EXAM, issue, rounded
from qbank import Bank
from qbank.bank import workspace_of
from qbank.marking.tracing import TracedValue, Tracer, ValueVerdict
from qbank.markup.plain import to_plain
from qbank.services.exams import load_with_papers
from qbank.templates.calculation import Calculation, Values
from qbank.templates.template import Template
from qbank.templates.variant import Draw, Entry
from qbank.templates.working.formulas import formulas_of

SEED, FIGURES = 5, 4


class PlantedError(NamedTuple):
    kind: str
    step: str
    """The first step that it changes. Empty for a random number."""
    values: Values
    also_typed: bool = False


def carry(
    calculation: Calculation, right: Values, start: Values, figures: int, within: str = ""
) -> Values:
    """Work on from the values in ``start``, or from using them ``within`` one step alone."""
    values = dict(right) if within else right | start
    for name, step in calculation.steps.items():
        if name not in calculation.shown and name not in start:
            inputs = values | start if name == within else values
            value = step.unit.from_si(calculation.evaluate_step(step, inputs, 1, []))
            values[name] = step.unit.to_si(np.array([rounded(value[0], figures)]))
    return values


def plant(template: Template, draw: Draw, part: int, random: Random) -> Iterator[PlantedError]:
    calculation, formulas = template.calculation, formulas_of(template)
    steps, right = formulas.needed[part], calculation.values_of([draw])
    answer = steps[-1]
    for name, _ in draw.parts[part].mistakes:
        values, used = calculation.recompute([draw], way=name), calculation.feeds(answer, name)
        changed = [x for x in steps if x in used and not np.allclose(values[x], right[x], atol=0)]
        yield PlantedError("a named mistake", [*changed, answer][0], values)
    plain = [x for x in steps if calculation.kinds[x].nature != "temperature"]
    for kind, factors in (("sign", [-1]), ("1000", [1e3, 1e-3]), ("2", [2, 0.5])) if plain else ():
        step = random.choice(plain)
        start = {step: right[step] * random.choice(factors)}
        values = carry(calculation, right, start, FIGURES)
        yield PlantedError(f"a step out by {kind}", step, values)
        yield PlantedError("any of those, with that step typed too", step, values, also_typed=True)
        yield PlantedError("any of those, to 3 figures", step, carry(calculation, right, start, 3))
    users = {x: s for s in reversed(steps) for x in sorted(calculation.steps[s].uses)}
    givens = {x: unit for x, unit in calculation.params.items() if x in users}
    if scaled := [x for x, unit in givens.items() if unit.scale != 1 and not unit.offset]:
        start = {(x := random.choice(scaled)): givens[x].from_si(right[x])}
        yield PlantedError("a given not converted", users[x], carry(calculation, right, start, 4))
    if sizes := [x for x in givens if x[0] in "dDr" and str(givens[x].dimension) == "m"]:
        start = {(x := random.choice(sizes)): right[x] * 2}
        yield PlantedError("diameter for radius", users[x], carry(calculation, right, start, 4))
    if celsius := {x: right[x] - 273.15 for x, unit in givens.items() if unit.offset}:
        for step in (x for x in plain if calculation.steps[x].uses & celsius.keys()):
            start = {
                x: right[x] - 273.15
                for x in calculation.steps[step].uses
                if formulas.units[x].offset
            }
            yield PlantedError("°C for K", step, carry(calculation, right, start, 4, step))
    unit = formulas.units[answer]
    for kind, low, high in (("within 20%", 0.8, 1.2), ("within 3 times", 1 / 3, 3)) * 3:
        factor = math.exp(random.uniform(math.log(low), math.log(high)))
        value = unit.to_si(unit.from_si(right[answer]) * factor)
        yield PlantedError(f"a random number {kind} of the key", "", {answer: value})


def outcome(error: PlantedError, traced: list[TracedValue]) -> str:
    steps = next((each.steps for each in traced if each.verdict is ValueVerdict.WRONG), ())
    if not steps:
        return "none named"
    if error.step not in steps:
        return "others only"
    return "it alone" if len(steps) == 1 else "it, first" if steps[0] == error.step else "it, later"


def typed_values(error: PlantedError, template: Template, answer: str) -> dict[str, str]:
    """Empty if the error leaves a value undefined."""
    units = formulas_of(template).units
    names = {answer, error.step} if error.also_typed else {answer}
    numbers = {x: units[x].from_si(error.values[x][0]) for x in names}
    if not all(map(math.isfinite, numbers.values())):
        return {}
    return {x: f"{number:.{FIGURES}g} {units[x].pretty}" for x, number in numbers.items()}


def main(seed: int) -> None:
    random, seconds = Random(seed), []
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with TemporaryDirectory() as folder:
        issue(Path(folder), seed)
        with Bank(Path(folder) / "issued.db") as bank:
            loaded, papers = load_with_papers(workspace_of(bank), EXAM)
    keys = loaded.marker.answer_keys.values()
    gc.freeze()  # Or the time to look through 60 papers of the whole bank is charged to a trace.
    for key in keys:
        template, slot, paper = key.template, key.slot, random.choice(papers)
        if slot.entry is not Entry.NUMBER or not (steps := formulas_of(template).needed[slot.part]):
            continue
        own = [each for each in keys if each.slot.item == slot.item]
        with np.errstate(all="ignore"):
            errors = list(plant(template, paper.draws[slot.item], slot.part, random))
        for error in errors:
            if typed := typed_values(error, template, steps[-1]):
                began = time.process_time()
                traced = list(Tracer(key, own, paper, to_plain).trace(typed).values())
                seconds.append(time.process_time() - began)
                if traced[-1].verdict is not ValueVerdict.RIGHT:
                    counts[error.kind][outcome(error, traced)] += 1
                    close = (x.is_close for each in traced for x in each.explanations)
                    counts[error.kind]["closely"] += any(close)
    columns = ("it alone", "it, first", "it, later", "others only", "none named", "closely")
    print(f"{'Steps named, for':44} cases", *(f"{name:>11}" for name in columns))
    for kind, count in counts.items():
        cases = count.total() - count["closely"]
        print(f"{kind:44} {cases:5}", *(f"{count[name] / cases:11.1%}" for name in columns))
    median, high, most = np.percentile(seconds, [50, 99, 100]) * 1000
    print(f"CPU time of a trace: median {median:.0f} ms, 99% {high:.0f} ms, most {most:.0f} ms")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else SEED)
