"""Choosing a template from the bank for a draft."""

from dataclasses import replace

from fastapi import APIRouter
from starlette.responses import Response

from qbank.errors import QbankError
from qbank.services import drafts
from qbank.services.draft_files import at
from qbank.web import draft_form
from qbank.web.bank_search import listing
from qbank.web.request import CurrentRequest, PageRequest

routes = APIRouter()


@routes.get("/drafts/{name}/choose")
def chooser(request: CurrentRequest, name: str) -> Response:
    return _chooser(request, name)


def _chooser(request: PageRequest, name: str, error: QbankError | None = None) -> Response:
    title = request.drafts.get(name).title
    return request.show("choose", error, name=name, title=title, **listing(request))


@routes.post("/drafts/{name}/choose")
def chosen(request: CurrentRequest, name: str) -> Response:
    """``at`` is a pick, a use to change, or a list to add to."""
    target, template = request.text("at"), request.text("template")
    try:
        with request.site.drafting:
            draft = replace(request.drafts.get(name), faults=())
            found = at(draft.data, draft_form.place_of(target))
            number, _, picked = target.partition(":")
            if picked:
                draft = request.ask(drafts.swap, draft, picked, template).draft
                target = f"place-{number}"
            elif isinstance(found, dict) and "use" in found:
                found["use"] = template
            elif isinstance(found, list) and target.endswith(("questions", "either", "group")):
                target += f".{len(found)}"
                found.append({"use": template})
            else:
                raise QbankError("that question is no longer on the paper.")
            request.drafts.put(name, draft)
    except QbankError as error:
        return _chooser(request, name, error)
    return request.go(f"/drafts/{name}#at-{target}")
