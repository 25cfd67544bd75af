"""The syntax tree of a formula."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Numeral:
    """An unsigned number, kept as written because its digits tell how far it was rounded."""

    text: str


@dataclass(frozen=True, slots=True)
class SymbolNode:
    name: str


@dataclass(frozen=True, slots=True)
class ConstantNode:
    """Either "pi" or "e"."""

    name: str


@dataclass(frozen=True, slots=True)
class Negative:
    operand: Node


@dataclass(frozen=True, slots=True)
class Sum:
    terms: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Product:
    factors: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Quotient:
    above: Node
    below: Node


@dataclass(frozen=True, slots=True)
class Power:
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class FunctionCall:
    function: str
    argument: Node


Node: TypeAlias = (
    Numeral | SymbolNode | ConstantNode | Negative | Sum | Product | Quotient | Power | FunctionCall
)


def product(factors: Sequence[Node]) -> Node:
    """The product of one or more factors."""
    return factors[0] if len(factors) == 1 else Product(tuple(factors))


def walk(node: Node) -> Iterator[Node]:
    """The node and its descendants, from left to right."""
    yield node
    match node:
        case Negative(child) | FunctionCall(_, child):
            yield from walk(child)
        case Sum(children) | Product(children):
            for child in children:
                yield from walk(child)
        case Quotient(left, right) | Power(left, right):
            yield from walk(left)
            yield from walk(right)
