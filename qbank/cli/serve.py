"""The command that opens the teacher's pages."""

from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli import options
from qbank.cli.options import Db
from qbank.cli.output import say

if TYPE_CHECKING:
    from qbank.web.guard import Access

commands = typer.Typer()


@commands.command()
def serve(
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help="By default 8765, or the next that is free."),
    ] = None,
    host: Annotated[
        str, typer.Option(help="The address to listen on. By default, this machine alone.")
    ] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the pages in your browser.")] = True,
    db: Db = None,
) -> None:
    """Do the whole job in a browser. Where there is no store, make one with the built-in bank.

    Example: qbank serve --port 8000 --no-browser
    """
    import threading
    import webbrowser

    from qbank.web import server

    def ready(access: "Access", store: str) -> None:
        say(f"Serving {store}. Keep this window open; Ctrl+C stops it. The address is:")
        print(access.address, flush=True)
        if access.host not in ("localhost", "::1") and not access.host.startswith("127."):
            say("Other machines can reach this, unencrypted. Whoever has the token has the keys.")
        if browser:
            threading.Thread(target=webbrowser.open, args=(access.address,), daemon=True).start()

    server.serve(db or options.global_options["db"], host.strip("[]") or "127.0.0.1", port, ready)
