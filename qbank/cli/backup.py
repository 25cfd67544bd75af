"""Commands that back up and restore the store."""

from pathlib import Path
from typing import Annotated

import typer

from qbank.cli.options import Db, global_options, open_bank
from qbank.cli.output import say

commands = typer.Typer()


@commands.command()
def backup(
    file: Annotated[
        str | None,
        typer.Argument(metavar="[FILE]", help="A file or folder. By default, beside the store."),
    ] = None,
    db: Db = None,
) -> None:
    """Copy the whole store into one file. It is safe while the store is in use.

    Example: qbank backup after-quiz-1.db
    """
    with open_bank(db) as bank:
        print(bank.backup(file))


@commands.command()
def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help='What "qbank backup" wrote.')],
    db: Db = None,
) -> None:
    """Make the store what it was at a backup, keeping a copy of what it holds now.

    Example: qbank restore after-quiz-1.db
    """
    from qbank import Bank

    kept = Bank.restore(file, db or global_options["db"])
    say(f"The store now holds what {file} does.")
    if kept:
        say(f"What it held before is kept in {kept}.")
