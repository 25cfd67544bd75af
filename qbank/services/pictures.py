"""Writing out the pictures, cut from scans, of the responses that wait for the teacher."""

from pathlib import Path

from qbank.printing.filenames import FileNames
from qbank.services.awards import waiting
from qbank.store import responses
from qbank.store.database import Store
from qbank.util.files import write_bytes


def write(store: Store, exam: str, folder: Path) -> dict[tuple[str, str], Path]:
    parts = waiting(store, exam)
    rolls = dict.fromkeys(part.roll for part in parts)
    names = FileNames(rolls)
    stems = {roll: names.stem(roll) for roll in rolls}
    files = {}
    with store.reading() as db:
        for roll, label, *_ in parts:
            if picture := responses.picture(db, exam, roll, label):
                files[roll, label] = write_bytes(folder / f"{stems[roll]}-{label}.png", picture)
    return files
