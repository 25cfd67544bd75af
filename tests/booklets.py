"""A small exam with choices, for the tests of the marking screen."""

from tests.sample import EXAMPLES, ROSTER, write

BLUEPRINT = """
id: booklets
title: Booklets
sections:
  - shuffle: true
    questions:
      - {use: small-mcq, marks: 1}        # 1
      - {use: small-mcq2, marks: 2}       # 2
  - questions:
      - either:
          - {use: small-wall, marks: 12}  # 3a, 3b
          - {use: small-essay, marks: 12} # 4
"""


def issue_booklets(bank, folder, **options):
    bank.add(EXAMPLES / "small")
    options = options or {"roster": ROSTER}
    return bank.issue(write(folder / "booklets.yaml", BLUEPRINT), seed=1, **options)
