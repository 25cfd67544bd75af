"""Numerical answers: cleaned, read as numbers with units, and then graded against the key."""

from graders.numeric.grader import MAX_LENGTH, Numeric

__all__ = ["MAX_LENGTH", "Numeric"]
