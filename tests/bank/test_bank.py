"""The built-in bank as a whole: its size, its soundness and its fairness."""

from collections import Counter
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from qbank.markup.check import problems
from qbank.markup.plain import to_plain
from qbank.templates.loader import read_template
from qbank.templates.render import render
from qbank.templates.sampling import draw
from qbank.templates.summary import TOPICS
from qbank.templates.validation import check
from qbank.util.files import packaged


@cache
def templates(topic=None):
    if topic is None:
        return [template for each in TOPICS for template in templates(each)]
    return [read_template(file) for file in sorted((packaged("data") / topic).glob("*.yaml"))]


def having(kind, topic=None):
    return [t for t in templates(topic) if kind in t.summary.types]


def draws(template, count, **options):
    return draw(template, count, np.random.default_rng(1), **options)


@pytest.mark.parametrize("topic", TOPICS)
def test_every_template_is_proved(topic):
    proofs = [check(template, problems) for template in templates(topic)]
    assert [str(found) for proof in proofs for found in proof.problems + proof.warnings] == []


@pytest.mark.parametrize("topic", TOPICS)
def test_every_topic_is_covered(topic):
    found = templates(topic)
    assert len(found) >= 12
    assert {t.summary.type for t in found} >= {"numerical", "mcq", "assertion-reason", "match"}
    assert [t.id for t in found if not (t.spec.solution and t.spec.source)] == []
    names = sorted(file.stem for file in (packaged("data") / topic).glob("*.yaml"))
    assert sorted(t.id for t in found if t.spec.topic == topic) == names


def test_the_mix_of_questions():
    summaries = [template.summary for template in templates()]
    counts = Counter(summary.type.replace("msq", "mcq") for summary in summaries)
    least = {"numerical": 100, "mcq": 60, "assertion-reason": 25, "match": 20}
    least |= {"statements": 15, "formula": 15, "descriptive": 15, "text": 8}
    assert Counter(least) <= counts
    assert len({summary.id for summary in summaries}) == len(summaries) >= 280
    assert sum(len(s.types) > 1 and 8 <= sum(s.weights) <= 14 for s in summaries) >= 30
    assert sum(bool(template.figure) for template in templates()) >= 25
    assert {summary.bloom for summary in summaries} >= {1, 2, 3, 4, 5}


def test_no_released_id_is_ever_withdrawn():
    released = Path(__file__).with_name("released-ids.txt").read_text(encoding="utf-8").split()
    assert set(released) - {template.id for template in templates()} == set()


@pytest.mark.parametrize("topic", TOPICS)
def test_numerical_templates_vary_and_know_their_mistakes(topic):
    for template in having("numerical", topic):
        assert len(draws(template, 200, distinct=True)) == 200, template.id
        assert len(template.spec.mistakes) >= 2, template.id
        assert all(mistake.says for mistake in template.spec.mistakes.values()), template.id
        assert template.spec.examples, template.id
        assert not any(getattr(part.spec, "exact", False) for part in template.parts), template.id


@pytest.mark.parametrize("topic", TOPICS)
def test_numbers_and_formulas_can_be_set_as_options(topic):
    for template in having("numerical", topic) + having("formula", topic):
        for drawn in draws(template.configured("mcq"), 8):
            for part, shown in zip(template.parts, drawn.parts, strict=True):
                assert part.type not in ("numerical", "formula") or len(shown.options) == 4


def test_conceptual_templates_vary_in_content():
    for kind in ("mcq", "msq", "match", "statements", "assertion-reason"):
        for template in having(kind):
            assert len(draws(template, 3, distinct=True)) == 3, template.id
    for template in having("assertion-reason"):
        assert len({drawn.parts[0].key for drawn in draws(template, 8)}) >= 2, template.id


@pytest.mark.parametrize("choose", [max, min])
def test_an_options_length_gives_nothing_away(choose):
    """Always choosing the longest option, or the shortest, does little better than chance."""
    scores = []
    for template in (t for t in templates() if t.summary.type == "mcq"):
        for drawn in draws(template, 20):
            options = render(template, drawn).parts[0].options
            lengths = [len(to_plain(option.text)) for option in options]
            chosen = [
                o.right for o, n in zip(options, lengths, strict=True) if n == choose(lengths)
            ]
            scores.append(np.mean(chosen))
    assert np.mean(scores) < 0.32
