"""Property tables, at the figures that a question paper prints."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Table:
    """Rows with a unique `name` and a number for each column of `units`, in that unit."""

    units: Mapping[str, str]
    rows: tuple[Mapping[str, float | str], ...]


TABLES: Mapping[str, Table] = {}
