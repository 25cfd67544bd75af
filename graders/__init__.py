"""Graders for typed answers: each compares an answer with a key, and returns a `Result`.

>>> from graders import Numeric
>>> Numeric("77.15 degC", abs_tol=0.5).grade("350.3 K").verdict
<Verdict.CORRECT: 'correct'>
"""

from importlib import import_module
from typing import TYPE_CHECKING

from graders.result import Result, Verdict

__all__ = ["Choice", "Formula", "Match", "Numeric", "Phrase", "Result", "Verdict"]

if TYPE_CHECKING:
    from graders.choice import Choice
    from graders.formula import Formula
    from graders.match import Match
    from graders.numeric import Numeric
    from graders.phrase import Phrase
else:

    def __getattr__(name: str) -> object:
        """Load a grader on first use, so that reading stored results starts quickly."""
        if name not in __all__:
            raise AttributeError(f"module 'graders' has no attribute {name!r}")
        return getattr(import_module(f"graders.{name.lower()}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
