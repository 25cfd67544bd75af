"""Prints a formula in the order in which it was written, as LaTeX or as plain text."""

from collections.abc import Collection

from graders.formula.symbols import symbol_latex
from graders.formula.tree import (
    ConstantNode,
    FunctionCall,
    Negative,
    Node,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    SymbolNode,
    walk,
)

_NO_COMMAND = ("erf", "erfc", "sech", "csch", "arccot", "arcsinh", "arccosh", "arctanh")
_TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")
_LOGARITHMS = {"log10": r"\log_{10}", "log2": r"\log_{2}"}


def as_text(node: Node) -> str:
    """Plain text with every operator and bracket written, to show how an answer was read."""

    def wrapped(child: Node, *kinds: type) -> str:
        return f"({as_text(child)})" if isinstance(child, (Sum, *kinds)) else as_text(child)

    match node:
        case Numeral(text) | SymbolNode(text) | ConstantNode(text):
            return text
        case Negative(operand):
            return "-" + wrapped(operand, Negative)
        case Sum(terms):
            return _joined([wrapped(term) for term in terms])
        case Product(factors):
            return "*".join(wrapped(factor, Negative, Quotient) for factor in factors)
        case Quotient(above, below):
            return f"{wrapped(above, Quotient)}/{wrapped(below, Negative, Product, Quotient)}"
        case Power(base, exponent):
            compound = (Negative, Product, Quotient, Power)
            return f"{wrapped(base, *compound)}^{wrapped(exponent, *compound)}"
        case FunctionCall(function, argument):
            return f"{function}({as_text(argument)})"


def _joined(terms: list[str]) -> str:
    signed = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])
    return terms[0] + "".join(signed)


def as_latex(tree: Node, symbols: Collection[str]) -> str:
    """LaTeX in textbook style, without the dollar signs."""
    return _LatexPrinter(e_is_free="e" not in symbols).show(tree)


class _LatexPrinter:
    def __init__(self, e_is_free: bool) -> None:
        self._e_is_free = e_is_free

    def show(self, node: Node) -> str:
        match node:
            case Numeral(text):
                digits, _, tens = text.partition("e")
                if not tens:
                    return digits
                return ("" if digits == "1" else rf"{digits} \times ") + f"10^{{{int(tens)}}}"
            case SymbolNode(name):
                return symbol_latex(name)
            case ConstantNode(name):
                return r"\pi" if name == "pi" else "e"
            case Negative(operand):
                return "-" + self._wrapped(operand, Negative)
            case Sum(terms):
                return _joined([self._wrapped(term) for term in terms])
            case Product(factors):
                return self._product(factors)
            case Quotient(above, below):
                return rf"\frac{{{self.show(above)}}}{{{self.show(below)}}}"
            case Power(base, exponent):
                return self._power(base, exponent)
            case FunctionCall(function, argument):
                return self._call(function, argument)

    def _wrapped(self, node: Node, *kinds: type) -> str:
        shown = self.show(node)
        return _bracketed(shown) if isinstance(node, (Sum, *kinds)) else shown

    def _product(self, factors: tuple[Node, ...]) -> str:
        shown = self._wrapped(factors[0], Negative)
        for factor in factors[1:]:
            text = self._wrapped(factor, Negative)
            fused = text[0] in "0123456789." or (text.startswith(r"\frac") and shown[-1].isdigit())
            shown += (r" \cdot " if fused or shown.endswith(("Delta", "delta")) else " ") + text
        return shown

    def _power(self, base: Node, exponent: Node) -> str:
        match exponent:
            case Quotient(Numeral(above), Numeral(below)) if "e" not in above + below:
                raised = f"{above}/{below}"
            case Negative(Quotient(Numeral(above), Numeral(below))) if "e" not in above + below:
                raised = f"-{above}/{below}"
            case _:
                raised = self.show(exponent)
        if (
            isinstance(base, FunctionCall)
            and base.function.startswith(_TRIGONOMETRIC)
            and raised.isdigit()
        ):
            return self._call(base.function, base.argument, f"^{{{raised}}}")
        simple = isinstance(base, SymbolNode | ConstantNode) or (
            isinstance(base, Numeral) and "e" not in base.text
        )
        return (self.show(base) if simple else _bracketed(self.show(base))) + f"^{{{raised}}}"

    def _call(self, function: str, argument: Node, power: str = "") -> str:
        inside = self.show(argument)
        if function == "sqrt":
            return rf"\sqrt{{{inside}}}"
        if function == "cbrt":
            return rf"\sqrt[3]{{{inside}}}"
        if function == "abs":
            return rf"\left|{inside}\right|"
        tall = any(isinstance(node, Quotient | FunctionCall) for node in walk(argument))
        if function == "exp" and self._e_is_free and not tall:
            return f"e^{{{inside}}}"
        if function in _NO_COMMAND:
            return rf"\operatorname{{{function}}}{power}{_bracketed(inside)}"
        return _LOGARITHMS.get(function, "\\" + function) + power + _bracketed(inside)


def _bracketed(latex: str) -> str:
    return rf"\left({latex}\right)"
