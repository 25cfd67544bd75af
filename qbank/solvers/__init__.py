"""Heat and mass transfer equations, as functions of SI arrays with declared units and ranges."""

from qbank.solvers.constants import CONSTANTS, Constant
from qbank.solvers.declare import OutOfRange, Solver, Units, Values, require, solver
from qbank.solvers.registry import find_solver, solver_names
from qbank.solvers.tables import TABLES, Table

__all__ = [
    "CONSTANTS",
    "TABLES",
    "Constant",
    "OutOfRange",
    "Solver",
    "Table",
    "Units",
    "Values",
    "find_solver",
    "require",
    "solver",
    "solver_names",
]
