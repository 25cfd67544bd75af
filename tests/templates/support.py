import numpy as np
import pytest

from qbank import QbankError
from qbank.markup.check import problems
from qbank.templates.loader import parse_template
from qbank.templates.render import render
from qbank.templates.sampling import draw
from qbank.templates.validation import check

HEAD = "id: t\ntitle: T\ntopic: modes\n"


def template(body, **files):
    return parse_template(body if body.startswith("id:") else HEAD + body, "t.yaml", files)


def draws(of, count=1, seed=1, **options):
    return draw(of, count, np.random.default_rng(seed), **options)


def variants(of, count=1, seed=1):
    return [render(of, drawn) for drawn in draws(of, count, seed)]


def refusal(body):
    """Why a template cannot be read."""
    with pytest.raises(QbankError) as error:
        template(body)
    return str(error.value)


def failures(body):
    """What checking a readable template finds."""
    return "\n".join(map(str, check(template(body), problems).problems))
