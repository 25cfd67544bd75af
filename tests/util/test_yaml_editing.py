import re
from copy import deepcopy
from random import Random

import pytest

from qbank.util.yaml_document import Document
from qbank.util.yaml_editing import edited_yaml

MIXED = """\
# c1
parts:   # c2
- type: mcq  # c3
  right: one # c4
  wrong:
    # c5
    - 'a # not a comment'  # c6
    - text: two  # c7
      says: |
        A block.
        # Nor is this.

    - {text: three, says: x}
  more: [a, # c8
    b, 0.50, no]
- {p: q, r: [s]}  # c9
last: >
  Folded
  text.
"""
AWKWARD = [
    "new",
    "null",
    "~",
    "a: b",
    "it's",
    "- x",
    "#1",
    "$\\frac{a}{b}$",
    "[x], y",
    "हल",
    "a\nb",
]


@pytest.mark.parametrize(
    ("text", "wanted", "expected"),
    [
        ("a:   x  # c\nb: y\n", {"a": "z", "b": "y"}, "a:   z  # c\nb: y\n"),
        ("a:\n- x # c\n- y\n", {"a": ["y", "z"]}, "a:\n# c\n- y\n- z\n"),
        ("a: [x, y] # c", {"a": ["y"], "b": "1"}, "a: [y] # c\nb: 1"),
        ("\ufeffa: x\r\nb: y\r\n", {"b": "y"}, "b: y\n"),
    ],
)
def test_only_what_differs_is_rewritten(text, wanted, expected):
    assert edited_yaml(text, wanted) == expected


def collections(value):
    if isinstance(value, dict | list):
        yield value
        for inner in value.values() if isinstance(value, dict) else value:
            yield from collections(inner)


def test_random_edits_give_the_data_and_keep_every_comment():
    data = Document(MIXED, "").data
    for seed in range(60):
        random, wanted = Random(seed), deepcopy(data)
        inner = random.choice(list(collections(wanted)))
        place = random.choice(list(inner) if isinstance(inner, dict) else range(len(inner)))
        if (action := random.randrange(3)) == 0 and len(inner) > 1:
            del inner[place]
        elif action == 1:
            inner[place] = random.choice(AWKWARD)
        elif isinstance(inner, dict):
            inner["added"] = random.sample(AWKWARD, 2)
        else:
            inner.append(random.choice(AWKWARD))
        text = edited_yaml(MIXED, wanted)
        assert Document(text, "").data == wanted, seed
        assert re.findall(r"# c(\d)", text) == list("123456789"), seed


def test_a_value_that_an_alias_repeats_is_not_changed_in_both_places():
    with pytest.raises(ValueError, match="by hand"):
        edited_yaml("a: &x [p, q]\nb: *x\n", {"a": ["p"], "b": ["p", "q"]})
