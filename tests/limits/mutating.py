"""Real inputs, spoilt at random, and what each of our parsers must make of them.

For a longer run than the tests make: ``python -m tests.limits.mutating SECONDS [SEED]``.
"""

import json
import re
import sys
import time
import traceback
from contextlib import suppress
from functools import cache
from pathlib import Path
from random import Random

import numpy as np

from graders import Choice, Formula, Match, Numeric, Phrase, Verdict
from graders.units import UnitError, parse_quantity, parse_unit
from qbank.blueprints.assembly import assemble
from qbank.blueprints.loader import parse_blueprint
from qbank.blueprints.papers import draw_papers
from qbank.errors import QbankError
from qbank.markup.check import problems as typesetter
from qbank.templates.expressions import parse
from qbank.templates.images import load_image
from qbank.templates.loader import read_template
from qbank.templates.render import render
from qbank.templates.sampling import draw
from qbank.templates.summary import TOPICS
from qbank.templates.template import Template
from qbank.templates.validation import check
from qbank.util.files import packaged
from tests.sample import EXAMPLES

NUMBERS = ["0", "-1", "1", "2", "7", "26", "27", "1e99", "-1e99", "1e-99", "1e308", "1e999", "1/0"]
NUMBERS += ["0.5", "1/3", "100%", "nan", "inf", "٣", "５", "²", "①", "०.५", "1_0", "9" * 400]
PIECES = [*"()[]{}<>$\\/*^-+=%:,.;'\"&|#!?@~`_ \n\t\0°²×·−½√π∞\u202e\xa0İß🙂", *NUMBERS]
PIECES += ["<<", ">>", "**", "$$", "![", "](", "*a", "&a ", "null", "[]", "{}", " or ", " in K"]
PIECES += ["degC", "delta_K", "lambda", "sqrt(", "\\frac{", "^(", "10^", "e", " if ", "\ud800"]
_WORD = re.compile(r"[A-Za-z_][\w-]*")
_NUMBER = re.compile(r"(?<![\w.])\d+(\.\d+)?")
_VALUE = re.compile(r"(?<=: )[^\n,{}\[\]]+|\[[^][\n]*\]|\{[^{}\n]*\}")


def mutate(text, chance):
    """Most changes keep the shape of the text, so that they get past its first parser."""
    for _ in range(chance.choice([1, 1, 1, 2, 4])):
        way = chance.randrange(9)
        pattern = [_NUMBER, _NUMBER, _WORD, _VALUE, re.compile(r"(?m)^.*\n"), None][min(way, 5)]
        found = list(pattern.finditer(text)) if pattern else []
        if found:
            start, end = chance.choice(found).span()
            others = ["", chance.choice(found)[0], chance.choice(found)[0], chance.choice(PIECES)]
            new = chance.choice(NUMBERS if pattern is _NUMBER else others)
        else:
            start = chance.randint(0, len(text))
            end = start + chance.choice([0, 0, 1, 3, 20])
            new = chance.choice([*PIECES, text[start:end]]) * chance.choice(
                [0, 1, 1, 1, 2, 30, 999]
            )
        text = text[:start] + new[:20_000] + text[end:]
    return text


def _texts(*folders):
    files = [file for folder in folders for file in sorted(folder.glob("*.yaml"))]
    return [(file.read_text(encoding="utf-8"), file.parent) for file in files]


@cache
def _templates():
    starters = [x for x in _texts(packaged("data") / "starters") if "sections:" not in x[0]]
    return starters + _texts(EXAMPLES / "templates", *(packaged("data") / x for x in TOPICS))


@cache
def _bank():
    folders = [EXAMPLES / "templates", *(packaged("data") / topic for topic in TOPICS)]
    found = [read_template(file) for folder in folders for file in sorted(folder.glob("*.yaml"))]
    return {template.id: template for template in found}


def _found(pattern):
    return [(x, None) for text, _ in _templates() for x in re.findall(pattern, text)]


def _typed():
    path = Path(__file__).parents[1] / "graders" / "typed-answers.jsonl"
    lines = path.read_text(encoding="utf-8").splitlines()
    return [(json.loads(line)["typed"], None) for line in lines]


@cache
def _graders():
    return [
        Numeric("15.537 W/m", rel_tol=0.02),
        Numeric("77.15 degC", abs_tol=0.5),
        Numeric("0.82"),
        Formula("ln(r2/r1)/(2*pi*k*L)", symbols=["r1", "r2", "k", "L", "h"]),
        Choice("A,C"),
        Choice("B"),
        Match("A-3,B-4,C-1,D-2"),
        Phrase(["Fourier's law"]),
    ]


def answer(text, _):
    verdicts = [grader.grade(text).verdict for grader in _graders()]
    assert all(isinstance(verdict, Verdict) for verdict in verdicts)
    return any(verdict is not Verdict.REVIEW for verdict in verdicts)


def unit(text, _):
    with suppress(UnitError):
        parse_quantity(f"2 {text}")
    with suppress(UnitError):
        return parse_unit(text).scale > 0
    return False


def expression(text, _):
    try:
        return bool(parse(text))
    except ValueError as error:
        assert type(error) is ValueError and str(error).endswith(".")
        return False


def template(text, folder):
    try:
        read = Template(text, "spoilt.yaml", lambda name: load_image(folder, name))
        if problems := check(read, typesetter).problems:
            raise QbankError(*problems)
    except QbankError as error:
        return _refused(error)
    for drawn in draw(read, 20, np.random.default_rng(1)):  # What passed the check must work.
        assert len(render(read, drawn).parts) == len(read.parts)
    return True


def blueprint(text, folder):
    try:
        read = parse_blueprint(text, "spoilt.yaml", folder)
        summaries = [known.summary for known in _bank().values()]
        plan, chosen = assemble(read, summaries, _bank().__getitem__, 1, set())
    except QbankError as error:
        return _refused(error)
    with suppress(QbankError):  # A pinned value may break a template's conditions.
        return len(list(draw_papers(plan, chosen, ["A", "B"]))) == 2
    return False


def _refused(error):
    assert error.problems
    assert all(problem.place.startswith("spoilt.yaml") for problem in error.problems), error
    return False


def _blueprints():
    return _texts(EXAMPLES, packaged("data") / "blueprints")


PARSERS = {
    answer: _typed,
    unit: lambda: _found(r"unit: ([^,}\n]+)"),
    expression: lambda: _found(r"\n  \w+: ([\w(][^\n]*[*/][^\n]*)"),
    template: _templates,
    blueprint: _blueprints,
}
"""Each says whether it accepted its input, and raises for anything but a clear refusal."""


def inputs(parser, seed):
    """Spoilt inputs for ever, each with its folder."""
    chance, originals = Random(seed), PARSERS[parser]()
    while True:
        text, folder = chance.choice(originals)
        yield mutate(text, chance), folder


def _hunt(seconds, seed=0):
    for parser in PARSERS:
        until, times, accepted, faults = time.process_time() + seconds, [], 0, {}
        for text, folder in inputs(parser, seed):
            if (began := time.process_time()) > until:
                break
            try:
                accepted += parser(text, folder)
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1][:2]
                faults.setdefault(place, f"{text[:3000]!a}\n{traceback.format_exc(-3)[-1500:]}")
            times.append(time.process_time() - began)
        print(f"{parser.__name__}: {len(times)} inputs, {accepted} accepted, ", end="")
        print(f"{len(faults)} faults, slowest {max(times[1:]):.2f} s", *faults.values(), sep="\n")


if __name__ == "__main__":
    _hunt(*map(int, sys.argv[1:]))
