"""One page of a long list."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Page(Generic[T]):
    items: Sequence[T]
    number: int
    """From 1."""
    size: int
    total: int
    """How many items all of the pages hold."""

    @property
    def last(self) -> int:
        return max(1, -(-self.total // self.size))

    @property
    def start(self) -> int:
        return (self.number - 1) * self.size


def page_of(items: Sequence[T], number: int, size: int) -> Page[T]:
    """The page with that number, or else the nearest one that exists."""
    number = max(1, min(number, -(-len(items) // size)))
    return Page(items[(number - 1) * size : number * size], number, size, len(items))
