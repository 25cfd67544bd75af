"""Answers that are formulas, typed as plain text, Unicode or LaTeX."""

from graders.formula.grader import MAX_LENGTH, Formula
from graders.formula.parser import MAX_DEPTH
from graders.formula.symbols import symbol_latex

__all__ = ["MAX_DEPTH", "MAX_LENGTH", "Formula", "symbol_latex"]
