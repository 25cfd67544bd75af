"""The arguments that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from qbank.cli.output import progress_bars
from qbank.errors import QbankError
from qbank.messages import Message

if TYPE_CHECKING:
    from qbank import Bank

Db = Annotated[
    str | None,
    typer.Option(metavar="PATH_OR_URL", help="The store. By default QBANK_DB, or else qbank.db."),
]
Cluster = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler on which to do the work.")
]
ExamId = Annotated[str, typer.Argument(metavar="EXAM", help="The id in the exam's blueprint.")]
Seed = Annotated[int | None, typer.Option(min=0, help="The same seed gives the same draws.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Reason = Annotated[str, typer.Option(help="Why, for the log.")]
TableFile = Annotated[Path | None, typer.Option(metavar="FILE", help="An .xlsx or .csv file.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change; change nothing.")]
Topic = Annotated[list[str] | None, typer.Option(help="Only these topics.")]
Type = Annotated[list[str] | None, typer.Option("--type", help="Only these types of first part.")]
Bloom = Annotated[list[str] | None, typer.Option(help="Only these Bloom levels, 1 to 6.")]
Difficulty = Annotated[list[str] | None, typer.Option(help="Only easy, medium or hard.")]
Search = Annotated[str, typer.Option(help="Only templates that hold all of these words.")]

global_options: dict[str, str | None] = {"db": None}
"""What was given before the command's name, as in ``qbank --db FILE list``."""


@contextmanager
def open_bank(
    db: str | None, *, create: bool = False, cluster: str | None = None
) -> Iterator["Bank"]:
    from qbank import Bank

    with (
        progress_bars() as progress,
        Bank(db or global_options["db"], create=create, cluster=cluster, progress=progress) as bank,
    ):
        yield bank


def filters(
    topic: Topic, type: Type, bloom: Bloom, difficulty: Difficulty, search: Search
) -> dict[str, Any]:
    """The arguments of `Bank.templates`. An option may be repeated, or list values with commas."""

    def values(given: list[str] | None) -> list[str]:
        return [value.strip() for text in given or () for value in text.split(",")]

    if not all(level.isdecimal() for level in values(bloom)):
        statement = "--bloom takes numbers from 1 to 6, such as --bloom 3,4."
        raise QbankError(Message("bloom-invalid", statement))
    return {
        "topic": values(topic),
        "type": values(type),
        "bloom": list(map(int, values(bloom))),
        "difficulty": values(difficulty),
        "search": search,
    }
