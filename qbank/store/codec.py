"""How plans, draws and marks are written into a column. Every release must read what any wrote."""

import zlib
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from pydantic import ConfigDict, TypeAdapter
from pydantic_core import from_json, to_json

from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan
from qbank.marking.models import Mark
from qbank.templates.variant import Draw, PartDraw


@cache
def _plans() -> TypeAdapter[ExamPlan | None]:
    config = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")
    return TypeAdapter(ExamPlan | None, config=config)


def dump_plan(plan: ExamPlan) -> str:
    return _plans().dump_json(plan).decode()


def load_plan(text: str) -> ExamPlan:
    plan = _plans().validate_json(text)
    assert plan is not None
    return plan


def dump_draws(draws: Sequence[Draw]) -> bytes:
    """Deflated JSON, in which each named tuple is an array."""
    return zlib.compress(to_json(draws), 1)


def load_draws(content: bytes) -> tuple[Draw, ...]:
    draws = from_json(zlib.decompress(content))
    return tuple([Draw(params, steps, tuple(map(_part, parts))) for params, steps, parts in draws])


def _part(fields: list[Any]) -> PartDraw:
    key, options, layout, value, methods, mistakes = fields
    return PartDraw(
        key,
        tuple(options),
        tuple(layout),
        value,
        tuple(map(tuple, methods)),
        tuple(map(tuple, mistakes)),
    )


def dump_fraction(value: Fraction | None) -> str | None:
    return None if value is None else str(value)


@lru_cache(maxsize=4096)
def load_fraction(text: str | None) -> Fraction | None:
    return None if text is None else Fraction(text)


def dump_marks(parts: Mapping[BlueprintLabel, Mark]) -> str:
    rows = [(*mark[:3], dump_fraction(mark.marks), *mark[4:]) for mark in parts.values()]
    return to_json(rows).decode()


def load_marks(text: str) -> dict[BlueprintLabel, Mark]:
    return {
        label: Mark(label, response, verdict, load_fraction(marks), *rest)
        for label, response, verdict, marks, *rest in from_json(text)
    }
