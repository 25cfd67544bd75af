"""The functions that a formula may use, and their alternative names."""

import math
from collections.abc import Callable

FUNCTIONS: dict[str, Callable[[float], float]] = {
    "ln": math.log,
    "log10": math.log10,
    "log2": math.log2,
    "exp": math.exp,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "abs": abs,
    "erf": math.erf,
    "erfc": math.erfc,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x),
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "coth": lambda x: 1 / math.tanh(x),
    "sech": lambda x: 1 / math.cosh(x),
    "csch": lambda x: 1 / math.sinh(x),
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "arccot": lambda x: math.atan(1 / x),
    "arcsinh": math.asinh,
    "arccosh": math.acosh,
    "arctanh": math.atanh,
}

INVERSES = {name.removeprefix("arc"): name for name in FUNCTIONS if name.startswith("arc")}

# The parser replaces "log" and "pow" with other nodes, according to their arguments.
SPELLINGS = {
    **{name: name for name in (*FUNCTIONS, "log", "pow")},
    **{f"a{name}": inverse for name, inverse in INVERSES.items()},
    **{f"ar{name}": INVERSES[name] for name in ("sinh", "cosh", "tanh")},
    "Abs": "abs",
    "cosec": "csc",
    "cosech": "csch",
    "lg": "log10",
    "log_10": "log10",
    "log_2": "log2",
    "log_e": "ln",
    "loge": "ln",
    "power": "pow",
    "root": "sqrt",
}
