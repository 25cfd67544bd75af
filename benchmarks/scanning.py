"""Reading simulated scans: the answers misread or sent to review, the speed and the memory.

The arguments, if any, are the pages for each kind of distortion, and a seed.
"""

import io
import sys
from collections import Counter, defaultdict
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

import pypdfium2
from loky import ProcessPoolExecutor
from PIL import Image

from benchmarks import measuring
from qbank import Bank
from qbank.executor import open_executor
from qbank.formats.scans import pages
from qbank.formats.scans.reading import Reader, Task
from qbank.jobs.bubbling import frozen_sheets
from tests.scans import trial
from tests.scans.distortions import FURTHER_KINDS, KINDS
from tests.scans.exam import issue, printed_in

_DPIS = [100] * 5 + [150] * 7 + [200] * 9 + [300] * 2
_IN_A_FILE = 4
_SUFFIXES = ("pdf", "tif", "png", "jpg")
_TIMED = 40


class Sheet(NamedTuple):
    page: int
    msq: str
    kind: str
    dpi: int
    seed: str


def scan(work: tuple[Path, Path, list[Sheet]]) -> list[dict[str, str | None]]:
    """Write some pages as one file, or as one each. Returns what was bubbled on them."""
    folder, path, sheets = work
    images, cells = zip(
        *(trial.simulated_page(printed_in(folder), *s) for s in sheets), strict=True
    )
    if path.suffix in (".pdf", ".tif"):
        options = {"quality": 85} if path.suffix == ".pdf" else {"compression": "tiff_lzw"}
        images[0].save(path, save_all=True, append_images=images[1:], **options)
    else:
        for number, image in enumerate(images):
            exif = Image.Exif()
            exif[0x0112] = 1 + 2 * number
            own = path.with_stem(f"{path.stem}-{number}")
            image.save(own, quality=90, compress_level=1, exif=exif)
    return list(cells)


def accuracy(folder: Path, each: int, seed: int) -> None:
    kinds = [kind for kind in KINDS | FURTHER_KINDS for _ in range(each)]
    random = Random(seed)
    random.shuffle(kinds)
    with Bank(folder / "qbank.db") as bank:
        exam = issue(bank, folder, len(kinds) // 2)
        printed, moved = printed_in(folder), trial.orders(exam)
        sheets = []
        for (page, paper), kind in zip(printed.papers.items(), kinds, strict=True):
            dpi = 600 if kind in ("copier", "bilevel") and page % 8 == 0 else random.choice(_DPIS)
            dpi = 200 if kind == "fax" else dpi
            sheets.append(Sheet(page, trial.several(moved[paper]), kind, dpi, f"{seed} {page}"))
        random.shuffle(sheets)
        (scans := folder / "scans").mkdir()
        batches = (
            (folder, scans / f"{n}.{_SUFFIXES[n // _IN_A_FILE % 4]}", sheets[n : n + _IN_A_FILE])
            for n in range(0, len(sheets), _IN_A_FILE)
        )
        with open_executor() as executor:
            bubbled = [cells for batch in executor.map(scan, batches) for cells in batch]
        exam.grade(scans)
        marks = trial.marks_as_printed(exam)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for sheet, cells in zip(sheets, bubbled, strict=True):
        own = marks[printed.papers[sheet.page]]
        outcomes = {label: trial.outcome(cell, own.get(label)) for label, cell in cells.items()}
        for name in (sheet.kind, "all"):
            counts[name].update(outcomes.values())
            counts[name].update(pages=1, lost="refused" in outcomes.values())
        for label in (label for label, outcome in outcomes.items() if outcome == "misread"):
            print(f"Misread: {sheet}, {label}: {cells[label]!r} as {own[label].response!r}")
    print(f"{'simulated':22}pages  refused  answers  misread  clean to review  unclear to review")
    for name in (*KINDS, *FURTHER_KINDS, "all"):
        n = counts[name]
        read = n["right"] + n["reviewed"] + n["unclear"] + n["misread"]
        share = n["reviewed"] / max(n["right"] + n["reviewed"], 1)
        print(
            f"{name:22}{n['pages']:5}{n['lost']:9}{read:9}{n['misread']:9}"
            f"{n['reviewed']:9} ({share:5.1%}){n['unclear']:19}"
        )
    print("Targets: none misread, and under 1% of clean answers sent to review.")


def speed(folder: Path) -> None:
    with Bank(folder / "qbank.db") as bank:
        exam = issue(bank, folder, _TIMED // 2)
        with exam._store.reading() as db:
            sheets = frozen_sheets(db, exam.id)
    assert sheets
    copies = [
        Sheet(page, trial.several(sheets.papers[paper]), "copier", 200, str(page))
        for page, paper in printed_in(folder).papers.items()
    ]
    scan((folder, folder / "few.pdf", copies))
    reader = Reader(sheets.layout, list(sheets.papers.values()))
    seconds = measuring.cpu_seconds(
        lambda: [reader(Task(page)) for page in pages.split(folder / "few.pdf")]
    )
    print(f"One core, a grey PDF at 200 dpi: {seconds / _TIMED:.3f} s a page (target 0.15 s)")
    many = pypdfium2.PdfDocument.new()
    for _ in range(5):
        many.import_pages(pypdfium2.PdfDocument(folder / "few.pdf"))
    many.save(content := io.BytesIO())
    (folder / "many.pdf").write_bytes(content.getvalue())
    del many, content
    for name, count in (("few.pdf", _TIMED), ("many.pdf", 5 * _TIMED)):
        with ProcessPoolExecutor(1) as small:  # A command inherits its parent's peak memory.
            run = small.submit(measuring.qbank, folder, "grade", exam.id, name).result()
        print(
            f"qbank grade, {count} pages on all cores: {run.seconds:.1f} s, "
            f"{run.megabytes:.0f} MB in its largest process (target: no growth)"
        )


def main(each: int = 26, seed: int = 1) -> None:
    with TemporaryDirectory() as folder:
        accuracy(Path(folder), each, seed)
    with TemporaryDirectory() as folder:
        speed(Path(folder))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
