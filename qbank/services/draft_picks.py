"""Settling a draft's picks, such that only what an edit touches is picked again.

To hold the rest still, the blueprint is written out with a ``use`` in each settled place. That is
also the blueprint which is issued, so nothing is picked between the preview and the papers.
"""

import hashlib
import secrets
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.blueprints.assembly import assemble
from qbank.blueprints.balance import MarksTable, marks_table
from qbank.blueprints.loader import Blueprint, parse_blueprint
from qbank.blueprints.mark_shares import can_share, share
from qbank.blueprints.models import ExamPlan, Slot
from qbank.blueprints.outline import Outline, QuestionRequest, outline
from qbank.errors import QbankError
from qbank.services import search
from qbank.services.draft_files import ORIGIN, PICKED, Data, Draft, as_yaml, at, questions
from qbank.services.editor import picture_named
from qbank.store import codec, exams
from qbank.store.templates import cached_catalogue
from qbank.templates.images import image_names
from qbank.templates.summary import TemplateSummary
from qbank.templates.template import Template
from qbank.util.text import suggest
from qbank.util.yaml_document import Document, Location

_FILTERS = ("type", "topic", "bloom", "difficulty", "parts")


class Pin(NamedTuple):
    """The template that stands in one place of a pick."""

    template: str
    outcome: str = ""
    form: str = ""


class PlacedTemplate(NamedTuple):
    """One template on the paper."""

    number: int
    """Its index among the plan's items."""
    template: TemplateSummary
    slots: tuple[Slot, ...]

    @property
    def marks(self) -> Fraction:
        return sum((slot.marks for slot in self.slots), Fraction(0))


@dataclass(frozen=True)
class DraftPreview:
    """A draft with its picks settled: an exam ready to issue or, with no ``plan``, its faults."""

    draft: Draft
    plan: ExamPlan | None = None
    templates: tuple[Template, ...] = ()
    blueprint: Blueprint | None = None
    """The draft's, with a ``use`` in place of every pick."""
    placed: Mapping[Location, list[PlacedTemplate]] = field(default_factory=dict)
    """For each use and pick, what stands there."""
    repicked: bool = False
    """Whether earlier picks had to give way for the blueprint to be met."""

    @property
    def totals(self) -> MarksTable | None:
        return marks_table(self.plan) if self.plan else None

    @property
    def digest(self) -> str:
        """Changes with anything that would be printed or marked differently."""
        return plan_digest(self.plan, self.templates) if self.plan else ""


def plan_digest(plan: ExamPlan, chosen: Sequence[Template]) -> str:
    pieces = [codec.dump_plan(plan), *(template.digest for template in chosen)]
    return hashlib.sha256("\n".join(pieces).encode()).hexdigest()


def unpicked(draft: Draft) -> Draft:
    data = deepcopy(draft.data)
    for _, question in questions(data):
        question.pop(PICKED, None)
    return replace(draft, data=data, faults=())


def parsed(data: Data, attached: Mapping[str, bytes]) -> Blueprint:
    """With no folder, so that a blueprint can name no file but those attached to it."""
    text = as_yaml(data)
    files = {}
    for name in filter(None, [data.get("logo"), *image_names(text)]):
        try:
            content = picture_named(name, attached)
            if content is None:
                raise ValueError(f'there is no picture "{name[:60]}". Attach a file of that name.')
        except ValueError as error:
            where = ("logo",) if name == data.get("logo") else ("instructions",)
            raise QbankError(Document(text, ORIGIN).problem(where, str(error))) from None
        files[name] = content
    return parse_blueprint(text, ORIGIN, files=files)


class Picker:
    """A draft laid out against today's bank. Places are counted as the plan's items are."""

    def __init__(self, db: Connection, draft: Draft) -> None:
        self._db, self._draft = db, draft
        self._blueprint = parsed(draft.data, draft.files)
        self._catalogue = cached_catalogue(db)
        self._layout: Outline = outline(self._blueprint, self._catalogue)
        self._places = [
            request
            for section in self._layout
            for choice in section
            for side in choice.sides
            for request in side
        ]
        self._avoid = self._avoided()
        stated = self._blueprint.seed
        self._seed = draft.seed if stated is None else stated

    def settle(self, afresh: bool) -> DraftPreview:
        pins = self._remembered()
        seed = secrets.randbelow(10**15) if afresh or self._blueprint.seed is None else self._seed
        if any(pins):
            with suppress(QbankError):  # The edit may need other picks to change too.
                return self._worked(self._filled(pins, seed, ()))
        if any(request.template is None for request in self._places):
            picked = self._pins_of(self._assemble(self._blueprint, seed, ())[0])
            return replace(self._worked(picked), repicked=any(pins))
        return self._worked(pins)

    def swap(self, picked: str, template: str) -> DraftPreview:
        pins = self._remembered()
        number = next((n for n, pin in enumerate(pins) if pin and pin.template == picked), None)
        if number is None:
            raise QbankError("that question is no longer on the paper.")
        request = self._places[number]
        if template:
            if any(pin and pin.template == template for pin in pins):
                raise QbankError(f"{template} is on the paper already. Choose another.")
            chosen = search.load(self._db, template)
            forms = [form for part in chosen.parts for form in part.forms]
            form = request.spec.form if request.spec.form in forms else ""
            pins[number] = Pin(template, request.spec.outcome or "", form or "")
            return self._worked(self._filled(pins, self._seed, ()))
        pins[number] = None
        seen = at(self._draft.data, (*request.where, PICKED, "swapped")) or []
        for shunned in ([*seen, picked], [picked]):
            with suppress(QbankError):
                worked = self._worked(self._filled(pins, secrets.randbelow(10**15), shunned))
                at(worked.draft.data, (*request.where, PICKED))["swapped"] = shunned
                return worked
        raise QbankError(
            "no other template fits here while the rest stay. Widen this pick's filters or the "
            "targets, or choose one yourself."
        )

    def _avoided(self) -> set[str]:
        avoid: set[str] = set()
        for earlier in self._blueprint.avoid:
            if (found := exams.find(self._db, earlier)) is None:
                hint = suggest(earlier, exams.ids(self._db))
                message = f'there is no exam "{earlier}" to avoid.{hint}'
                raise QbankError(self._blueprint.problem(("avoid",), message))
            avoid.update(item.template for item in found.plan.items)
        return avoid

    def _assemble(
        self, blueprint: Blueprint, seed: int, shunned: Collection[str]
    ) -> tuple[ExamPlan, tuple[Template, ...]]:
        load = partial(search.load, self._db)
        return assemble(blueprint, self._catalogue, load, seed, {*self._avoid, *shunned})

    def _terms(self, request: QuestionRequest) -> str:
        """All that decides which templates a pick may take. If it changes, so do they."""
        spec, whole = request.spec, self._blueprint.spec
        own = [getattr(spec, name) for name in (*_FILTERS, "outcome", "form")]
        shared = (whole.outcomes, whole.avoid, whole.sections[request.section].shuffle)
        return hashlib.sha256(repr((own, request.marks, shared)).encode()).hexdigest()[:12]

    def _remembered(self) -> list[Pin | None]:
        """For each place of a pick, what was picked for it, if that still holds."""
        free = {summary.id for summary in self._catalogue}
        free -= {request.template.id for request in self._places if request.template}
        pins: list[Pin | None] = []
        counts = Counter[Location]()
        for request in self._places:
            kept = at(self._draft.data, (*request.where, PICKED)) or {}
            fields = at(kept, ("pins", counts[request.where]))
            counts[request.where] += 1
            holds = fields and kept["terms"] == self._terms(request) and fields[0] in free
            pins.append(Pin(*fields) if holds and not request.template else None)
            free -= {fields[0]} if holds else set()
        return pins

    def _filled(
        self, pins: Sequence[Pin | None], seed: int, shunned: Collection[str]
    ) -> Sequence[Pin | None]:
        if all(pin or request.template for pin, request in zip(pins, self._places, strict=True)):
            return pins
        return self._pins_of(self._assemble(self._written(pins), seed, shunned)[0])

    def _pins_of(self, plan: ExamPlan) -> list[Pin | None]:
        outcomes = {slot.item: slot.outcome for slot in plan.slots.values()}
        return [
            None if request.template else Pin(item.template, outcomes[n], item.form or "")
            for n, (request, item) in enumerate(zip(self._places, plan.items, strict=True))
        ]

    def _worked(self, pins: Sequence[Pin | None]) -> DraftPreview:
        blueprint = self._written(pins) if any(pins) else self._blueprint
        plan, chosen = self._assemble(blueprint, self._seed, ())
        data = unpicked(self._draft).data
        placed: dict[Location, list[PlacedTemplate]] = {}
        for n, (request, pin) in enumerate(zip(self._places, self._pins_of(plan), strict=True)):
            slots = tuple(slot for slot in plan.slots.values() if slot.item == n)
            placed.setdefault(request.where, []).append(PlacedTemplate(n, chosen[n].summary, slots))
            if pin:
                before = at(self._draft.data, (*request.where, PICKED)) or {}
                new = {**before, "terms": self._terms(request), "pins": []}
                at(data, request.where).setdefault(PICKED, new)["pins"].append(list(pin))
        return DraftPreview(
            replace(self._draft, data=data, faults=()), plan, chosen, blueprint, placed
        )

    def _written(self, pins: Sequence[Pin | None]) -> Blueprint:
        """The blueprint with an entry of its own for each place, and nothing left to inherit."""
        entries: Iterator[Data] = map(self._entry, self._places, pins)

        def side(requests: Sequence[QuestionRequest]) -> Data:
            own = [next(entries) for _ in requests]
            return own[0] if len(own) == 1 else {"group": own}

        sections = []
        for section, choices in zip(self._draft.data["sections"], self._layout, strict=True):
            sides = [list(map(side, choice.sides)) for choice in choices]
            listed = [each[0] if len(each) == 1 else {"either": each} for each in sides]
            sections.append({**section, "questions": listed})
        return parsed({**self._draft.data, "sections": sections}, self._draft.files)

    def _entry(self, request: QuestionRequest, pin: Pin | None) -> Data:
        spec, marks = request.spec, request.marks
        fields: Data = {"pick": "1", "outcome": spec.outcome, "form": spec.form}
        if pin:
            fields = {"use": pin.template, "outcome": pin.outcome, "form": pin.form}
        elif used := request.template:
            forms = [f for part in search.load(self._db, used.id).parts for f in part.forms]
            fields = {"use": used.id, "outcome": spec.outcome, "params": dict(spec.params)}
            fields["bloom"] = "".join(map(str, spec.bloom))
            fields["form"] = (spec.form in forms or "form" in spec.model_fields_set) and spec.form
            if can_share(request.total, len(marks)) and share(request.total, used.weights) == marks:
                marks = (request.total,)
        else:
            fields |= {name: list(map(str, getattr(spec, name))) for name in _FILTERS}
        fields["marks"] = _exact(marks[0]) if len(marks) == 1 else list(map(_exact, marks))
        if spec.negative != self._blueprint.spec.sections[request.section].negative:
            fields["negative"] = _exact(spec.negative or Fraction(0))
        return {name: value for name, value in fields.items() if value}


def _exact(number: Fraction) -> str:
    short = f"{float(number):g}"
    return short if Fraction(short) == number else str(number)
