"""Realistic arguments for every solver, taken from the worked example in its docstring."""

import doctest
from importlib import import_module

import numpy as np

from qbank.solvers.registry import TOPICS

MODULES = [import_module(f"qbank.solvers.{topic}") for topic in TOPICS]
SOLVERS = [
    member.solver
    for module in MODULES
    for member in vars(module).values()
    if callable(member) and hasattr(member, "solver") and member.__module__ == module.__name__
]


def example_arguments(solver):
    """Every argument of the example's first call, defaults included."""
    calls = []

    def record(*args, **kwargs):
        bound = solver.signature.bind(*args, **kwargs)
        bound.apply_defaults()
        calls.append([float(value) for value in bound.args])
        return 1.0

    names = {"np": np, solver.name: record}
    for example in doctest.DocTestParser().get_examples(solver.function.__doc__):
        exec(example.source, names)
    return calls[0]


def scattered_arguments(solver, count):
    """Points around the example, most of them in range. Some of its zeros become small numbers."""
    random = np.random.default_rng(0)
    columns = []
    for (name, unit), value in zip(solver.arguments, example_arguments(solver), strict=True):
        spread = 0.02 if unit == "K" else 0 if name in ("shells", "tubes", "shields") else 0.3
        if value == 0:
            columns.append(random.uniform(0, 0.005, count))
        else:
            columns.append(value * (1 + spread * random.uniform(-1, 1, count)))
    return columns
