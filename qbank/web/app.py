"""The pages, put together behind their guard."""

from pathlib import Path

from fastapi import APIRouter, FastAPI, Request
from starlette.exceptions import HTTPException
from starlette.responses import Response
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from qbank.bank import Bank
from qbank.errors import QbankError
from qbank.web.guard import Access, Guard
from qbank.web.request import AppState, PageRequest
from qbank.web.routes import (
    answers,
    choose,
    downloads,
    draft,
    editor,
    exports,
    grid,
    home,
    imports,
    issue,
    log,
    marks,
    new_exam,
    papers,
    questions,
    report,
    review,
    student,
    tasks,
    template,
)
from qbank.web.routes import bank as bank_page
from qbank.web.tasks import unexpected

_PAGES = (
    answers,
    bank_page,
    choose,
    downloads,
    draft,
    editor,
    exports,
    grid,
    home,
    imports,
    issue,
    log,
    marks,
    new_exam,
    papers,
    questions,
    report,
    review,
    student,
    tasks,
    template,
)
ROUTERS: tuple[APIRouter, ...] = tuple(page.routes for page in _PAGES)


def create_app(bank: Bank, access: Access, scratch: Path) -> ASGIApp:
    """``scratch`` is a folder for uploads and downloads, which need not outlast the server."""
    app = FastAPI(openapi_url=None, docs_url=None, redoc_url=None)
    app.state.site = AppState(bank, scratch)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    for router in ROUTERS:
        app.include_router(router)
    for kind in (QbankError, HTTPException, Exception):
        app.add_exception_handler(kind, _error_page)
    return Guard(app, access)


def _error_page(http: Request, error: Exception) -> Response:
    if isinstance(error, QbankError):
        missing = any(word in str(error) for word in ("there is no ", " has no "))
        status = 404 if missing else 422
    elif isinstance(error, HTTPException):
        status = error.status_code
        error = QbankError("there is no such page." if status in (404, 405) else error.detail)
    else:
        status, error = 500, QbankError(unexpected(error))
    response = PageRequest(http).show("error", error, missing=status == 404)
    response.status_code = status
    return response
