"""Property tables, at the figures that a question paper prints.

The fluids are CoolProp's values, rounded; nu, alpha and Pr are computed from the rounded columns,
so that a student gets the same answer by either route. The solids are typical values near 300 K.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType


@dataclass(frozen=True)
class Table:
    """Rows with a unique `name` and a number for each column of `units`, in that unit."""

    units: Mapping[str, str]
    rows: tuple[Mapping[str, float | str], ...]


def _table(units: Mapping[str, str], rows: Sequence[Sequence[float | str]]) -> Table:
    def named(row: Sequence[float | str]) -> Mapping[str, float | str]:
        numbers = dict(zip(units, map(float, row[1:]), strict=True))
        return MappingProxyType({"name": row[0], **numbers})

    return Table(MappingProxyType(units), tuple(map(named, rows)))


_FLUID = {
    "rho": "kg/m^3",
    "cp": "J/(kg*K)",
    "mu": "Pa*s",
    "nu": "m^2/s",
    "k": "W/(m*K)",
    "alpha": "m^2/s",
    "Pr": "",
}
_SATURATED = {
    "p": "kPa",
    "T_sat": "degC",
    "rho_l": "kg/m^3",
    "rho_v": "kg/m^3",
    "h_fg": "kJ/kg",
    "cp_l": "J/(kg*K)",
    "mu_l": "Pa*s",
    "k_l": "W/(m*K)",
    "Pr_l": "",
    "surface_tension": "N/m",
}
_SOLID = {"k": "W/(m*K)", "rho": "kg/m^3", "cp": "J/(kg*K)"}

_AIR = (
    ("air at 250 K", 250, 1.413, 1006, 1.604e-5, 1.135e-5, 0.02256, 1.587e-5, 0.7153),
    ("air at 275 K", 275, 1.284, 1006, 1.731e-5, 1.348e-5, 0.0245, 1.897e-5, 0.7108),
    ("air at 290 K", 290, 1.218, 1006, 1.805e-5, 1.482e-5, 0.02564, 2.093e-5, 0.7082),
    ("air at 300 K", 300, 1.177, 1006, 1.854e-5, 1.575e-5, 0.02638, 2.228e-5, 0.707),
    ("air at 310 K", 310, 1.139, 1007, 1.902e-5, 1.67e-5, 0.02712, 2.364e-5, 0.7062),
    ("air at 320 K", 320, 1.103, 1007, 1.949e-5, 1.767e-5, 0.02785, 2.507e-5, 0.7047),
    ("air at 330 K", 330, 1.07, 1008, 1.995e-5, 1.864e-5, 0.02858, 2.65e-5, 0.7036),
    ("air at 340 K", 340, 1.038, 1008, 2.041e-5, 1.966e-5, 0.02929, 2.799e-5, 0.7024),
    ("air at 350 K", 350, 1.009, 1009, 2.087e-5, 2.068e-5, 0.03, 2.947e-5, 0.7019),
    ("air at 375 K", 375, 0.9412, 1011, 2.198e-5, 2.335e-5, 0.03175, 3.337e-5, 0.6999),
    ("air at 400 K", 400, 0.8823, 1014, 2.306e-5, 2.614e-5, 0.03345, 3.739e-5, 0.699),
    ("air at 450 K", 450, 0.7842, 1021, 2.512e-5, 3.203e-5, 0.03676, 4.591e-5, 0.6977),
    ("air at 500 K", 500, 0.7057, 1030, 2.709e-5, 3.839e-5, 0.03994, 5.495e-5, 0.6986),
    ("air at 600 K", 600, 0.5881, 1051, 3.077e-5, 5.232e-5, 0.04601, 7.444e-5, 0.7029),
    ("air at 700 K", 700, 0.5041, 1075, 3.418e-5, 6.78e-5, 0.05176, 9.551e-5, 0.7099),
    ("air at 800 K", 800, 0.4411, 1099, 3.737e-5, 8.472e-5, 0.05725, 1.181e-4, 0.7174),
)

_WATER = (
    ("water at 10 °C", 10, 999.7, 4195, 1.306e-3, 1.306e-6, 0.5788, 1.38e-7, 9.466, 8.79e-5),
    ("water at 20 °C", 20, 998.2, 4184, 1.002e-3, 1.004e-6, 0.598, 1.432e-7, 7.011, 2.07e-4),
    ("water at 25 °C", 25, 997, 4181, 8.9e-4, 8.927e-7, 0.6065, 1.455e-7, 6.135, 2.57e-4),
    ("water at 30 °C", 30, 995.6, 4180, 7.972e-4, 8.007e-7, 0.6144, 1.476e-7, 5.424, 3.03e-4),
    ("water at 40 °C", 40, 992.2, 4179, 6.527e-4, 6.578e-7, 0.6285, 1.516e-7, 4.34, 3.85e-4),
    ("water at 50 °C", 50, 988, 4181, 5.465e-4, 5.531e-7, 0.6406, 1.551e-7, 3.567, 4.58e-4),
    ("water at 60 °C", 60, 983.2, 4185, 4.66e-4, 4.74e-7, 0.651, 1.582e-7, 2.996, 5.23e-4),
    ("water at 70 °C", 70, 977.8, 4190, 4.035e-4, 4.127e-7, 0.6598, 1.61e-7, 2.562, 5.84e-4),
    ("water at 80 °C", 80, 971.8, 4197, 3.541e-4, 3.644e-7, 0.667, 1.635e-7, 2.228, 6.41e-4),
    ("water at 90 °C", 90, 965.3, 4205, 3.142e-4, 3.255e-7, 0.6728, 1.658e-7, 1.964, 6.97e-4),
)

_SATURATED_WATER = (
    (10, 45.8, 989.8, 0.06817, 2392, 4181, 5.873e-4, 0.6357, 3.863, 0.0687),
    (20, 60.1, 983.1, 0.1308, 2358, 4185, 4.656e-4, 0.651, 2.993, 0.0663),
    (50, 81.3, 970.9, 0.3086, 2305, 4198, 3.483e-4, 0.6678, 2.19, 0.0625),
    (70, 89.9, 965.3, 0.4229, 2283, 4205, 3.144e-4, 0.6727, 1.965, 0.0609),
    (101.3, 100, 958.4, 0.5975, 2256, 4216, 2.817e-4, 0.6772, 1.754, 0.0589),
    (150, 111.3, 949.9, 0.8626, 2226, 4230, 2.513e-4, 0.6807, 1.562, 0.0567),
    (200, 120.2, 942.9, 1.129, 2202, 4244, 2.316e-4, 0.6823, 1.441, 0.0549),
    (300, 133.5, 931.8, 1.651, 2163, 4269, 2.069e-4, 0.6829, 1.293, 0.0521),
    (400, 143.6, 922.9, 2.163, 2133, 4291, 1.913e-4, 0.6821, 1.203, 0.05),
    (500, 151.8, 915.3, 2.668, 2108, 4312, 1.803e-4, 0.6806, 1.142, 0.0483),
    (700, 164.9, 902.6, 3.666, 2066, 4351, 1.65e-4, 0.6773, 1.06, 0.0454),
    (1000, 179.9, 887.1, 5.145, 2015, 4404, 1.505e-4, 0.6713, 0.9873, 0.0421),
)

_METALS = (
    ("aluminium", 237, 2702, 903),
    ("duralumin", 177, 2770, 875),
    ("copper", 401, 8933, 385),
    ("brass", 110, 8530, 380),
    ("bronze", 52, 8800, 420),
    ("pure iron", 80.2, 7870, 447),
    ("cast iron", 52, 7272, 420),
    ("carbon steel", 60.5, 7854, 434),
    ("stainless steel", 14.9, 7900, 477),
    ("nickel", 90.7, 8900, 444),
    ("zinc", 116, 7140, 389),
    ("lead", 35.3, 11340, 129),
    ("tin", 66.6, 7310, 227),
    ("titanium", 21.9, 4500, 522),
    ("silver", 429, 10500, 235),
)

_INSULATORS = (
    ("glass wool", 0.043, 12, 840),
    ("mineral wool", 0.04, 32, 840),
    ("slag wool", 0.038, 120, 950),
    ("glass fibre board", 0.036, 160, 840),
    ("cellular glass", 0.048, 130, 750),
    ("expanded polystyrene", 0.0355, 20, 1470),
    ("polyurethane foam", 0.026, 40, 1470),
    ("expanded perlite", 0.042, 50, 1090),
    ("vermiculite", 0.068, 120, 1340),
    ("cork", 0.05, 200, 1500),
    ("felt", 0.05, 120, 1300),
    ("foam rubber", 0.06, 70, 1500),
)

_BUILDING_MATERIALS = (
    ("common brick", 0.675, 1600, 800),
    ("dense brick", 1.02, 2080, 800),
    ("concrete", 1.35, 2000, 1000),
    ("reinforced concrete", 2.3, 2300, 1000),
    ("aerated concrete", 0.2, 615, 840),
    ("cement plaster", 0.72, 1860, 840),
    ("gypsum board", 0.25, 900, 1000),
    ("window glass", 1, 2500, 750),
    ("granite", 2.8, 2600, 1000),
    ("sandstone", 2.3, 2600, 1000),
    ("limestone", 1.4, 2000, 1000),
    ("clay tile", 1, 2000, 800),
    ("plywood", 0.13, 500, 1600),
    ("oak", 0.17, 705, 1630),
)

TABLES: Mapping[str, Table] = MappingProxyType(
    {
        "air": _table({"T": "K", **_FLUID}, _AIR),
        "water": _table({"T": "degC", **_FLUID, "beta": "1/K"}, _WATER),
        "saturated_water": _table(
            _SATURATED, [(f"saturated water at {row[0]:g} kPa", *row) for row in _SATURATED_WATER]
        ),
        "metals": _table(_SOLID, _METALS),
        "insulators": _table(_SOLID, _INSULATORS),
        "building_materials": _table(_SOLID, _BUILDING_MATERIALS),
    }
)
