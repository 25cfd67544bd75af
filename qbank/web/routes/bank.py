"""The bank: searching it, seeing a question, and editing a template."""

from fastapi import APIRouter
from starlette.responses import Response

from qbank.services import templates
from qbank.web.bank_search import listing
from qbank.web.request import CurrentRequest, Notice

routes = APIRouter()


@routes.get("/bank")
def bank(request: CurrentRequest) -> Response:
    return request.show("bank", **listing(request))


@routes.post("/bank/built-in")
def bring_in(request: CurrentRequest) -> Response:
    def done(added: templates.AddedTemplates) -> Response:
        said = f"Built-in templates: {len(added.new)} added, {len(added.changed)} corrected."
        return request.go("/bank", Notice(said))

    return request.run(
        "Adding templates", request.bank.init, done, lambda e: request.show("error", e)
    )
