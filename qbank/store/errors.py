"""What to tell the user when a database refuses, by the code of its error."""

import sqlite3

_UNCHANGED = " Nothing was changed."
FOREIGN = "this is not a qbank store, and was left as it is. Name another with --db."
DAMAGED = 'the store is damaged. Bring back a backup with "qbank restore".'
MISSING = 'there is no store here. Make one with "qbank init", or give --db.'
NEWER = "this store was made by a newer qbank, and was left as it is. Upgrade qbank."
NOT_TEXT = "a name or text holds bytes that are not characters. Type it again." + _UNCHANGED
_LOCKED = (
    "the store is in use by another program. Let it finish or close it, then try again."
    + _UNCHANGED
)
_FULL = "the disk is full. Free some space and try again." + _UNCHANGED
_SIGNS_OF_DAMAGE = ("no such table", "no such column", "Could not decode", "unsupported file")

_BY_CODE: dict[int | str, str] = {
    sqlite3.SQLITE_BUSY: _LOCKED,
    sqlite3.SQLITE_LOCKED: _LOCKED,
    sqlite3.SQLITE_READONLY: "the store is read-only. Allow writing to it and to its folder, or "
    "work on a copy." + _UNCHANGED,
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_IOERR: "the disk refused to read or write. It may be full, or disconnected. "
    "Mend that and try again.",
    sqlite3.SQLITE_NOTADB: FOREIGN,
    sqlite3.SQLITE_CORRUPT: DAMAGED,
    sqlite3.SQLITE_CANTOPEN: "the file cannot be opened. Check that you may read it, and that "
    "its folder is not read-only or full.",
    "55P03": _LOCKED,
    "25006": "the store is read-only. Connect to a server that takes changes." + _UNCHANGED,
    "42501": "this user may not do that. Ask for the right to read and change the database and "
    "to make tables in it." + _UNCHANGED,
    "53100": "the server's disk is full. Free some space and try again." + _UNCHANGED,
    "22P05": "the database cannot hold every character. Use one made with ENCODING 'UTF8'."
    + _UNCHANGED,
    "XX001": DAMAGED,
    "XX002": DAMAGED,
}


def cause_of(error: BaseException, *, connecting: bool = False) -> str:
    """The cause and remedy of an error that a database's driver raised."""
    said = " ".join(str(error).split())
    if isinstance(error, sqlite3.Error):
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        known = DAMAGED if said.startswith(_SIGNS_OF_DAMAGE) else _BY_CODE.get(code)
    elif connecting:
        known = (
            f"the server cannot be reached, or refused ({said.rpartition('failed: ')[2]}). Check "
            "its address, the user and password, and that the database exists."
        )
    elif (state := getattr(error, "sqlstate", None) or "08").startswith(("08", "57P")):
        known = (
            f"the connection to the server was lost ({said}). It kept all of the change or none: "
            'see "qbank log".'
        )
    else:
        known = _BY_CODE.get(state)
    return known or f"the store cannot be used ({said})."
