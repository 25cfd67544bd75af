"""Physical constants at the figures that a question paper prints.

A key must follow from the printed numbers, so the solvers use these same rounded values.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType


@dataclass(frozen=True)
class Constant:
    """A value in the unit in which it is printed."""

    value: float
    unit: str


CONSTANTS: Mapping[str, Constant] = MappingProxyType(
    {
        "sigma": Constant(5.67e-8, "W/(m^2*K^4)"),
        "g": Constant(9.81, "m/s^2"),
        "wien": Constant(2898.0, "um*K"),
        "R_u": Constant(8314.0, "J/(kmol*K)"),
        "C_1": Constant(3.742e8, "W*um^4/m^2"),
        "C_2": Constant(1.439e4, "um*K"),
    }
)

# The same values in coherent SI, for the solvers.
SIGMA = CONSTANTS["sigma"].value
GRAVITY = CONSTANTS["g"].value
WIEN = CONSTANTS["wien"].value * 1e-6
GAS_CONSTANT = CONSTANTS["R_u"].value * 1e-3
PLANCK_C1 = CONSTANTS["C_1"].value * 1e-24
PLANCK_C2 = CONSTANTS["C_2"].value * 1e-6
