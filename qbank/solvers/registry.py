"""Find a solver by name: the built-in ones first, then those of other installed packages."""

import functools
import warnings
from collections.abc import Mapping
from importlib import import_module
from types import ModuleType

from qbank.solvers.declare import Solver

ENTRY_POINT_GROUP = "qbank.solvers"
TOPICS = (
    "conduction",
    "fins",
    "lumped",
    "semi_infinite",
    "transient",
    "groups",
    "external_flow",
    "internal_flow",
    "free_convection",
    "boiling",
    "condensation",
    "exchangers",
    "effectiveness",
    "blackbody",
    "view_factors",
    "enclosures",
    "mass_transfer",
)


def find_solver(name: str) -> Solver | None:
    """The solver of this name, if there is one. Other packages cannot replace a built-in."""
    return _built_in().get(name) or _installed().get(name)


def solver_names() -> list[str]:
    """The names of the built-in solvers, then those of other packages, each group sorted."""
    return sorted(_built_in()) + sorted(_installed().keys() - _built_in().keys())


def _solvers_in(source: object) -> dict[str, Solver]:
    members = vars(source).values() if isinstance(source, ModuleType) else [source]
    declared = (getattr(member, "solver", None) for member in members)
    return {found.name: found for found in declared if isinstance(found, Solver)}


@functools.cache
def _built_in() -> Mapping[str, Solver]:
    solvers: dict[str, Solver] = {}
    for topic in TOPICS:
        solvers |= _solvers_in(import_module(f"qbank.solvers.{topic}"))
    return solvers


@functools.cache
def _installed() -> Mapping[str, Solver]:
    from importlib.metadata import entry_points

    solvers: dict[str, Solver] = {}
    for entry in sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda e: (e.name, e.value)):
        try:
            solvers = _solvers_in(entry.load()) | solvers
        except Exception as error:  # One broken package must not stop every other subject.
            warnings.warn(
                f'The solvers "{entry.name}" ({entry.value}) could not be loaded: {error}. '
                "Reinstall or remove the package that provides them.",
                RuntimeWarning,
                stacklevel=2,
            )
    return solvers
