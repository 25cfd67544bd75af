"""Reads printed arithmetic as a student with a calculator would. It shares no code with qbank."""

import math
import re

from scipy import special

FUNCTIONS = {
    **{
        n: getattr(math, n)
        for n in ["sin", "cos", "tan", "sinh", "cosh", "tanh", "exp", "erf", "erfc", "atan2"]
    },
    **{
        f"{n}^{{-1}}": getattr(math, f"a{n}") for n in ["sin", "cos", "tan", "sinh", "cosh", "tanh"]
    },
    "erf^{-1}": special.erfinv,
    "ln": math.log,
    "log_{10}": math.log10,
    "log_{2}": math.log2,
    "min": min,
    "max": max,
}
FENCES = {
    "(": (")", float),
    "{": ("}", float),
    r"\left(": (r"\right)", float),
    r"\left|": (r"\right|", abs),
    r"\left\lceil": (r"\right\rceil", math.ceil),
    r"\left\lfloor": (r"\right\rfloor", math.floor),
    r"\sqrt{": ("}", math.sqrt),
    r"\sqrt[3]{": ("}", math.cbrt),
}
FUNCTION = re.compile(r"\\(?:operatorname\{(\w+)\}|([a-z]+))(\^\{-1\}|_\{\d+\})?")
NUMBER = re.compile(r"\d+(\.\d+)?")
QUANTITY = re.compile(r"(-?[\d.]+)(?: \\times 10\^\{(-?\d+)\})?(.*)")


def calculate(latex):
    reader = Reader(latex)
    value = reader.sum()
    assert not reader.rest, f"{latex} stops making sense at {reader.rest}"
    return value


def quantities(value):
    """Each side of a printed value: its number, and its unit as LaTeX."""
    sides = [QUANTITY.fullmatch(side) for side in value.split(" = ")]
    return [(float(f"{side[1]}e{side[2] or 0}"), side[3]) for side in sides]


class Reader:
    def __init__(self, latex):
        self.rest = latex.strip()

    def take(self, text):
        found = self.rest.startswith(text)
        if found:
            self.rest = self.rest[len(text) :].lstrip()
        return found

    def need(self, text):
        assert self.take(text), f"{text} was expected at {self.rest}"

    def sum(self):
        value = -self.product() if self.take("-") else self.product()
        while True:
            if self.take("+"):
                value += self.product()
            elif self.take("-"):
                value -= self.product()
            else:
                return value

    def product(self):
        value = self.power()
        while True:
            if self.take(r"\times"):
                value *= self.power()
            elif self.take("/"):
                value /= self.power()
                assert not self.rest.startswith((r"\times", r"\pi")), "a/b × c is ambiguous"
            elif self.take(r"\bmod"):
                value %= self.power()
            elif self.take(r"\pi"):
                value *= math.pi
            else:
                return value

    def power(self):
        is_fraction, value = self.rest.startswith(r"\frac"), self.atom()
        if self.take(r"^{\circ}"):
            return math.radians(value)
        if self.take("^"):
            assert not is_fraction, "a fraction needs brackets under a power"
            return value ** self.atom()
        return value

    def atom(self):
        for opening, (closing, function) in FENCES.items():
            if self.take(opening):
                value = self.sum()
                self.need(closing)
                return function(value)
        if self.take(r"\frac"):
            return self.atom() / self.atom()
        if self.take(r"\pi"):
            return math.pi
        if self.take("e"):
            return math.e
        if number := NUMBER.match(self.rest):
            self.take(number[0])
            return float(number[0])
        name = FUNCTION.match(self.rest)
        assert name, f"a value was expected at {self.rest}"
        self.take(name[0])
        closing = r"\right)" if self.take(r"\left") else ")"
        self.need("(")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.need(closing)
        return FUNCTIONS[(name[1] or name[2]) + (name[3] or "")](*arguments)
