"""Connecting to PostgreSQL, and letting its text columns hold any text that SQLite's can.

PostgreSQL refuses the character NUL, which a spreadsheet's cell can hold. It is stored as
U+FDD0 followed by "0". U+FDD0 itself, which Unicode reserves for internal use, is doubled.
"""

import re
from typing import Any

from psycopg.abc import Buffer
from psycopg.adapt import Dumper, Loader
from sqlalchemy import URL, Engine, create_engine, event

_CONNECT_SECONDS = 10
_ESCAPE = "\ufdd0"
_ESCAPED = re.compile(f"{_ESCAPE}(.)")


def server_engine(url: URL) -> Engine:
    options: dict[str, Any] = {"client_encoding": "utf8", "prepare_threshold": None}
    if "connect_timeout" not in url.query:
        options["connect_timeout"] = _CONNECT_SECONDS
    engine = create_engine(url, pool_pre_ping=True, max_overflow=-1, connect_args=options)
    event.listen(engine, "connect", _register_adapters)
    return engine


def _register_adapters(driver: Any, _: object) -> None:
    driver.adapters.register_dumper(str, _TextDumper)
    driver.adapters.register_loader("text", _TextLoader)


class _TextDumper(Dumper):
    def dump(self, obj: str) -> bytes:
        return obj.replace(_ESCAPE, 2 * _ESCAPE).replace("\0", f"{_ESCAPE}0").encode()


class _TextLoader(Loader):
    def load(self, data: Buffer) -> str:
        text = str(data, "utf-8")
        if _ESCAPE not in text:
            return text
        return _ESCAPED.sub(lambda found: "\0" if found[1] == "0" else found[1], text)
