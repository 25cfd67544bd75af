"""Random blueprints over the six small templates, and what simulated students write on them."""

import json
from fractions import Fraction
from itertools import count

from tests.sequences.oracle import KEYS, OPTIONS, WALL, Model, Part, Printed, Section

ONE_PART = ("mcq", "mcq2", "msq", "word", "essay")
UNREADABLE = "see working"


def random_exam(rng):
    """A blueprint's text, and the oracle's model of it."""
    numbers = count(1)
    written, sections = zip(
        *(_section(rng, numbers) for _ in range(rng.choice((1, 2, 2)))), strict=True
    )
    share = rng.choice(("1", "1/2"))
    blueprint = {
        "id": "quiz",
        "title": "Quiz",
        "marking": {"carried_forward": share},
        "sections": written,
    }
    return json.dumps(blueprint), Model(sections, Fraction(share))


def _section(rng, numbers):
    negative = rng.choice(("0", "1/3", "1"))
    size, shuffle = rng.randint(2, 3), rng.random() < 0.3
    if shuffle:
        # A shuffled question is known by its template, so none is used twice.
        entries = [[[(kind, [rng.randint(1, 4)])]] for kind in rng.sample(ONE_PART, size)]
    else:
        entries = [_sides(rng) for _ in range(size)]
    answer_any = rng.randint(1, size - 1) if rng.random() < 0.6 else None
    written = {
        "title": "Part",
        "negative": negative,
        "shuffle": shuffle,
        "questions": [_written(sides) for sides in entries],
        **({"answer_any": answer_any} if answer_any else {}),
    }
    parts = tuple(
        tuple(_parts(uses, next(numbers), Fraction(negative)) for uses in sides)
        for sides in entries
    )
    return written, Section(parts, answer_any, shuffle)


def _sides(rng):
    marks = rng.choice((3, 4, 6, 10))
    return [_uses(rng, marks) for _ in range(rng.choice((1, 1, 2)))]


def _uses(rng, marks):
    """The templates under one number, each with the marks of its parts."""
    first = rng.randint(1, marks - 1)
    return rng.choice(
        (
            [(rng.choice(ONE_PART), [marks])],
            [("wall", [first, marks - first])],
            [(rng.choice(ONE_PART), [first]), (rng.choice(ONE_PART), [marks - first])],
        )
    )


def _written(sides):
    def question(uses):
        members = [{"use": f"small-{name}", "marks": marks} for name, marks in uses]
        return {"group": members} if len(members) > 1 else members[0]

    return {"either": list(map(question, sides))} if len(sides) > 1 else question(sides[0])


def _parts(uses, number, negative):
    kinds = [kind for name, _ in uses for kind in (WALL if name == "wall" else [name])]
    marks = [Fraction(each) for _, marks in uses for each in marks]
    parts = []
    for letter, kind, worth in zip("ab" if len(kinds) > 1 else [""], kinds, marks, strict=True):
        loss = worth * negative if kind in ("mcq", "mcq2") else Fraction(0)
        earlier = parts[-1] if kind == "flow" else None
        parts.append(Part(f"{number}{letter}", kind, worth, loss, earlier))
    return tuple(parts)


def printed_papers(exam, model):
    """The labels, options and numbers on each paper. qbank's own keys are not read."""
    rows = {}
    for row in exam.key():
        rows.setdefault(row.paper, {})[row.label] = row
    return {paper: dict(_printed(by_label, model)) for paper, by_label in rows.items()}


def _printed(rows, model):
    for section in model.sections:
        parts = [part for question in section.questions for part in question]
        by_template = {rows[part.label].template: rows[part.label] for part in parts}
        for part in parts:
            row = by_template[f"small-{part.kind}"] if section.shuffle else rows[part.label]
            assert row.marks == part.marks
            givens = {name: Fraction(str(given.value)) for name, given in row.params.items()}
            yield part.label, Printed(row.label, row.options, givens)


def random_row(rng, model, paper):
    """A simulated student's cells, by printed label. About a third of the questions are left."""
    row = {}
    for section in model.sections:
        for question in section.questions:
            blank = rng.choice(("", "", "-")) if rng.random() < 0.3 else None
            printed = [model.papers[paper][part.label] for part in question]
            if blank is not None:
                cells = [blank] * len(question)
            elif question[0].kind == "flux":
                source = rng.choice(list(model.papers)) if rng.random() < 0.3 else paper
                cells = _wall_cells(rng, model.papers[source][question[0].label])
            else:
                cells = [_cell(rng, *pair) for pair in zip(question, printed, strict=True)]
            row |= {each.label: cell for each, cell in zip(printed, cells, strict=True)}
    return row


def _wall_cells(rng, printed):
    def miss():
        return Fraction(rng.choice(("1", "1", "1.003", "1.015", "1.04", "1.37")))

    flux = printed.value("flux") * miss()
    flow = printed.value("flow", rng.choice((flux, flux, None))) * rng.choice((1, miss()))
    return [_spoilt(rng, f"{float(value):.2f}") for value in (flux, flow)]


def _cell(rng, part, printed):
    if part.kind == "essay":
        return _spoilt(rng, f"{rng.randint(0, int(2 * part.marks)) / 2:g}")
    chosen = KEYS[part.kind]
    if rng.random() < 0.55:
        chosen = rng.sample(OPTIONS[part.kind], rng.randint(1, 3) if part.kind == "msq" else 1)
    if part.kind == "word":
        return _spoilt(rng, *chosen)
    return _spoilt(rng, ",".join(sorted("ABCD"[printed.options.index(o)] for o in chosen)))


def _spoilt(rng, cell):
    return rng.choices((cell, UNREADABLE, "", "-"), (20, 2, 1, 1))[0]
