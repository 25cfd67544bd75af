"""Graders for typed answers: each compares an answer with a key, and returns a `Result`.

>>> Numeric("77.15 degC", abs_tol=0.5).grade("350.3 K").verdict
<Verdict.CORRECT: 'correct'>
"""

from graders.choice import Choice
from graders.formula import Formula
from graders.match import Match
from graders.numeric import Numeric
from graders.phrase import Phrase
from graders.result import Result, Verdict

__all__ = ["Choice", "Formula", "Match", "Numeric", "Phrase", "Result", "Verdict"]
