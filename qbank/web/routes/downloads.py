"""Files to download. Each is made from the store when asked for, and kept until that changes."""

import shutil
from collections.abc import Callable
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from fastapi import APIRouter
from starlette.background import BackgroundTask
from starlette.responses import FileResponse, Response

from qbank.errors import QbankError
from qbank.exam import Exam
from qbank.services import exams
from qbank.services.models import WrittenFiles
from qbank.web.request import CurrentRequest, yaml_file

routes = APIRouter()


class _Maker(NamedTuple):
    title: str
    make: Callable[[Exam, Path], WrittenFiles]
    files: tuple[str, ...]
    of_marks: bool = False


def _zipped(exam: Exam, folder: Path) -> WrittenFiles:
    written = exam.write(folder, each=True)
    shutil.make_archive(str(folder / "papers"), "zip", folder / "papers")
    return written


def _marks(name: str, detail: bool = False, gradebook: str | None = None) -> _Maker:
    def make(exam: Exam, folder: Path) -> WrittenFiles:
        return exam.write_marks(folder / name, detail=detail, gradebook=gradebook)

    return _Maker(f"Writing {name}", make, (name,), of_marks=True)


_MAKERS = (
    _Maker("Typesetting the papers and the scheme", Exam.write, ("papers.pdf", "scheme.pdf")),
    _Maker("Writing the key", lambda e, to: e.write(to, pdf=False), ("key.csv", "answers.xlsx")),
    _Maker("Writing for Word", lambda e, to: e.write(to, pdf=False, docx=True), ("papers.docx",)),
    _Maker("Typesetting a file for each paper", _zipped, ("papers.zip",)),
    _Maker(
        "Typesetting the bubble sheets",
        lambda e, to: e.write(to, pdf=False, bubbles=True),
        ("bubbles.pdf",),
    ),
    _marks("marks.xlsx"),
    _marks("marks.csv"),
    _marks("detail.xlsx", detail=True),
    _marks("moodle.csv", gradebook="moodle"),
    _marks("canvas.csv", gradebook="canvas"),
    _Maker(
        "Working out the report",
        lambda e, to: e.report(to, slips=False),
        ("report.html", "items.csv", "outcomes.csv", "copying.csv"),
        of_marks=True,
    ),
    _Maker("Typesetting the feedback", Exam.report, ("feedback.pdf",), of_marks=True),
)


@routes.get("/exams/{id}/files/{name}")
def file(request: CurrentRequest, id: str, name: str) -> Response:
    if name == "blueprint.yaml":
        return yaml_file(exams.overview(request.workspace, id).blueprint, id)
    maker = next((maker for maker in _MAKERS if name in maker.files), None)
    if maker is None:
        raise QbankError(f'there is no file "{name}".')
    exam, stamp = (
        request.bank.exam(id),
        exams.revision(request.workspace, id, of_marks=maker.of_marks),
    )

    def send(made: tuple[Path, WrittenFiles]) -> Response:
        """What the teacher should know about a file is said before it is sent."""
        folder, written = made
        if written.notes and request.is_browser and not request.text("now"):
            return request.show("download", exam=id, name=name, notes=written.notes)
        return FileResponse(folder / name, filename=f"{id}-{name}")

    return request.made(
        (maker.files, stamp), maker.title, lambda to: (to, maker.make(exam, to)), send
    )


@routes.get("/backup")
def backup(request: CurrentRequest) -> Response:
    folder = Path(mkdtemp(dir=request.site.scratch))
    path = request.bank.backup(folder)
    return FileResponse(path, filename=path.name, background=BackgroundTask(shutil.rmtree, folder))
