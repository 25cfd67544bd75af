"""Typed answers of every kind, from typed-answers.jsonl. The verdicts are model-labelled."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from graders import Choice, Formula, Match, Numeric

GRADERS = {"choice": Choice, "formula": Formula, "match": Match, "numeric": Numeric}
LINES = Path(__file__).with_name("typed-answers.jsonl").read_text(encoding="utf-8").split("\n")
CASES = [json.loads(line) for line in LINES if line]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['kind']}-{case['family']}")
def test_the_verdict_is_the_expected_one(case):
    options = {name: case[name] for name in case.keys() - {"kind", "typed", "expect", "family"}}
    assert GRADERS[case["kind"]](**options).grade(case["typed"]).verdict == case["expect"]


def test_grading_a_number_loads_no_heavy_library_and_nothing_of_qbank():
    script = (
        "import sys, graders;"
        "graders.Numeric('25 W/(m^2*K)').grade('25 furlongs');"
        "print(sorted({'numpy', 'pint', 'sympy', 'qbank'} & sys.modules.keys()))"
    )
    root = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, text=True)
    assert done.stdout.strip() == "[]"
