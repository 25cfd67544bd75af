"""Canvas's QTI 1.2: a package, zipped or not, or one of its XML files."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element

from qbank.errors import Problem, QbankError
from qbank.importers import xml_tree
from qbank.importers.canvas_item import Setting, metadata, read_item
from qbank.importers.models import Entry, as_number, attempt, brief
from qbank.importers.source import ImportSource
from qbank.importers.xml_tree import text_at

_ROOT = re.compile(r"<(?:\w+:)?questestinterop[\s>]")
_LATER_QTI = re.compile(r"<(?:\w+:)?(?:assessmentItem|qti-assessment-item)[\s>]")
_WHOLE_COPIES = "non_cc_assessments/"


def recognises(source: ImportSource) -> bool:
    if source.members:
        names = map(posixpath.basename, source.members)
        return any(name == "imsmanifest.xml" or name.endswith(".qti") for name in names) or any(
            _files(source)
        )
    return source.text.lstrip().startswith("<") and bool(
        _ROOT.search(source.text) or _LATER_QTI.search(source.text)
    )


def read(source: ImportSource) -> Iterator[Entry]:
    """A course lists a quiz twice, and a bank's questions again in each quiz. Each is read once."""
    roots: list[tuple[str, Element]] = []
    for name, text in _files(source):
        origin = f"{source.name}, {name}" if name else source.name
        try:
            roots.append((origin, xml_tree.parse(text, origin)))
        except xml_tree.Malformed as error:
            for found in xml_tree.salvage(text, origin, "item", error):
                if isinstance(found, Problem):
                    yield found
                else:
                    roots.append((origin, found))
        except QbankError as error:
            yield from error.problems
    package = _Package(source, [root for _, root in roots])
    for origin, root in roots:
        yield from package.walk(root, origin, Setting(source))


def _files(source: ImportSource) -> Iterator[tuple[str, str]]:
    """The files of questions, Canvas's own complete copies first."""
    names = [name for name in source.members if name.lower().endswith((".xml", ".qti"))]
    is_later = False
    for name in (
        sorted(names, key=lambda name: _WHOLE_COPIES not in name) if source.members else [""]
    ):
        text = xml_tree.xml_text(source.member(name) if name else source.content)
        is_later |= bool(_LATER_QTI.search(text))
        if _ROOT.search(text) or not (name or is_later):
            is_later = False
            yield name, text
    if is_later:
        raise source.refusal("this is QTI 2 or 3. Export it as QTI 1.2, Moodle XML or GIFT.")


class _Package:
    def __init__(self, source: ImportSource, roots: list[Element]) -> None:
        banks = [bank for root in roots for bank in root.iter("objectbank")]
        self._banks = {bank.get("ident") for bank in banks}
        self._banked = {item.get("ident"): item for bank in banks for item in bank.iter("item")}
        self._quizzes: set[str] = set()
        self._shuffled = set()
        for name in source.members:
            if name.endswith("assessment_meta.xml"):
                settings = xml_tree.xml_text(source.member(name))
                if re.search(r"<shuffle_answers>\s*true", settings):
                    self._shuffled |= {
                        *re.findall('identifier="([^"]*)"', settings),
                        *name.split("/"),
                    }

    def walk(self, element: Element, origin: str, setting: Setting) -> Iterator[Entry]:
        place, ident = f"{origin}, line {xml_tree.line_of(element)}", element.get("ident", "")
        if element.tag == "item":
            if not self._is_copy(element):
                title = brief(element.get("title", ""))
                yield attempt(place + f' ("{title}")' * bool(title), read_item, element, setting)
            return
        if element.tag in ("assessment", "objectbank"):
            is_plainer_copy = _WHOLE_COPIES not in origin and ident in self._quizzes
            if is_plainer_copy:
                return
            if _WHOLE_COPIES in origin and element.find(".//section/*") is not None:
                self._quizzes.add(ident)
            title = element.get("title") or metadata(element).get("bank_title", "")
            setting = replace(setting, category=(title,), shuffle=ident in self._shuffled)
        elif (selection := element.find("selection_ordering/selection")) is not None:
            bank = text_at(selection, ".//sourcebank_ref")
            if bank and bank not in self._banks and element.find(".//item") is None:
                yield Problem(
                    "this group draws on a bank that is not in the file. Export the whole course.",
                    place,
                )
            marks = as_number(text_at(selection, ".//points_per_item"))
            setting = replace(setting, group=element.get("title", ""), marks=marks)
        for child in element:
            yield from self.walk(child, origin, setting)

    def _is_copy(self, item: Element) -> bool:
        """Whether a quiz's item says just what the bank's item that it came from does."""
        original = self._banked.get(metadata(item).get("assessment_question_identifierref", ""))
        return original is not None and original is not item and _gist(original) == _gist(item)


def _gist(item: Element) -> list[str]:
    return [
        text.strip() for child in item if child.tag != "itemmetadata" for text in child.itertext()
    ]
