"""One request as a page sees it: its fields, and the ways to answer it."""

import re
import secrets
from collections import OrderedDict
from collections.abc import AsyncIterator, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any, TypeVar

from fastapi import Depends, Request
from starlette.datastructures import FormData, UploadFile
from starlette.responses import HTMLResponse, RedirectResponse, Response

from qbank.bank import Bank, workspace_of
from qbank.errors import QbankError
from qbank.web.guard import FORM_BYTES
from qbank.web.jinja import address, environment
from qbank.web.tasks import Task, Tasks
from qbank.web.uploads import shown_name

T = TypeVar("T")

PATIENCE = 0.2
"""The seconds for which a page waits for its work before it shows the progress instead."""
FILE_PATIENCE = 2.0
"""The same for a download, during which the page that offered it stays in view."""
REFUSED = 422

_MOST_NOTICES = 100


@dataclass(frozen=True)
class Notice:
    """What was just done, shown once at the top of the next page."""

    text: str
    notes: Sequence[object] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    """More, for the page that expects it."""


@dataclass
class AppState:
    """All that outlasts a request."""

    bank: Bank
    scratch: Path
    notices: OrderedDict[str, Notice] = field(default_factory=OrderedDict)

    def __post_init__(self) -> None:
        self.tasks = Tasks(self.scratch)


class PageRequest:
    def __init__(self, http: Request, form: FormData | None = None) -> None:
        self.http, self.form = http, form or FormData()
        self.site: AppState = http.app.state.site
        self.bank: Bank = self.site.bank
        self.workspace = workspace_of(self.bank)
        self._fields: dict[str, list[str]] = {}
        for name, value in self.form.multi_items():
            if isinstance(value, str):
                self._fields.setdefault(name, []).append(value)

    @property
    def is_browser(self) -> bool:
        """Any other client has no use for a page of progress, and waits for the work to end."""
        return "text/html" in self.http.headers.get("accept", "")

    def texts(self, name: str) -> list[str]:
        """Every value of a field of the form, or else of the address."""
        values = self._fields.get(name) or self.http.query_params.getlist(name)
        return [value.replace("\r\n", "\n") for value in values]

    def text(self, name: str) -> str:
        return next(iter(self.texts(name)), "")

    def number(self, name: str, default: int) -> int:
        text = self.text(name).strip()
        return int(text) if text.isdecimal() and len(text) < 16 else default

    def uploads(self, name: str) -> list[UploadFile]:
        return [f for f in self.form.getlist(name) if isinstance(f, UploadFile) and f.filename]

    def contents(self, name: str) -> dict[str, bytes]:
        return {shown_name(upload): upload.file.read() for upload in self.uploads(name)}

    def show(self, name: str, error: QbankError | None = None, /, **values: Any) -> Response:
        """A page, with the problems of ``error`` for it to put beside their cause."""
        html = environment.get_template(f"{name}.html").render(
            request=self,
            notice=self.site.notices.pop(self.text("said"), None),
            problems=error.problems if error else (),
            **values,
        )
        return HTMLResponse(html.encode(errors="replace"), REFUSED if error else 200)

    def go(self, path: str, notice: Notice | None = None, /, **query: Any) -> Response:
        if notice:
            self.site.notices[query.setdefault("said", secrets.token_hex(4))] = notice
            if len(self.site.notices) > _MOST_NOTICES:
                self.site.notices.popitem(last=False)
        path, mark, anchor = path.partition("#")
        return RedirectResponse(address(path, query) + mark + anchor, 303)

    def run(
        self,
        title: str,
        work: Callable[[], T],
        done: Callable[[T], Response],
        failed: Callable[[QbankError], Response],
    ) -> Response:
        """Do a form's work in the background, and answer with its ending or else its progress."""
        task = self.site.tasks.start(title, lambda _: work())

        def ending() -> Response:
            return failed(task.error) if task.error else done(task.result())

        task.ending = ending
        return ending() if self._ends_soon(task) else self.go(f"/tasks/{task.id}")

    def made(
        self, key: object, title: str, make: Callable[[Path], T], then: Callable[[T], Response]
    ) -> Response:
        """Answer with something that is made from the store, and kept under ``key`` once made."""
        task = self.site.tasks.start(title, make, repr(key))
        if not self._ends_soon(task):
            return self.progress(task)
        if task.error:
            self.site.tasks.forget(repr(key))
        return then(task.result())

    def progress(self, task: Task[Any]) -> Response:
        response = self.show("progress", task=task)
        response.status_code = 202
        return response

    def _ends_soon(self, task: Task[Any]) -> bool:
        is_file = re.search(r"/files/|/file$|\.pdf$", self.http.url.path)
        seconds = FILE_PATIENCE if is_file else PATIENCE
        return task.ended.wait(seconds if self.is_browser else None)


async def _page_request(http: Request) -> AsyncIterator[PageRequest]:
    async with http.form(max_files=2000, max_fields=100_000, max_part_size=FORM_BYTES) as form:
        yield PageRequest(http, form)


CurrentRequest = Annotated[PageRequest, Depends(_page_request)]


def yaml_file(text: str, stem: str) -> Response:
    name = re.sub(r"[^A-Za-z0-9._-]+", "-", stem)[:64]
    headers = {"Content-Disposition": f'attachment; filename="{name}.yaml"'}
    return Response(text, headers=headers, media_type="application/yaml")
