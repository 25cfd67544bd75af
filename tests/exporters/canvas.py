"""Canvas's import of QTI 1.2, which goes by shapes and types rather than by the scoring rules."""

import re
from decimal import Decimal, InvalidOperation
from html import escape
from urllib.parse import unquote
from zipfile import ZipFile

from lxml import etree

from tests.exporters.model import Field, Item, sources


def without_namespaces(content):
    root = etree.fromstring(content)
    for node in root.iter():
        node.tag = etree.QName(node).localname
    return root


def unpacked(path):
    """A package's manifest and its files, all of which it must list."""
    with ZipFile(path) as archive:
        manifest = without_namespaces(archive.read("imsmanifest.xml"))
        files = {name: archive.read(name) for name in manifest.xpath("//file/@href")}
        assert {*files, "imsmanifest.xml"} == {*archive.namelist()}
    return manifest, files


def read(path):
    manifest, files = unpacked(path)
    (quiz,) = manifest.xpath("//resource[@type='imsqti_xmlv1p2']/file/@href")
    root = without_namespaces(files[quiz])
    idents = root.xpath("//item/@ident | //section/@ident")
    assert len(idents) == len({*idents})
    return [_item(node, files) for node in root.iter("item")]


def _html(node):
    """HTML that holds only text loses its entities."""
    text = node.find(".//mattext")
    if text.get("texttype") != "text/html":
        return escape(text.text)
    return text.text if "<" in text.text else re.sub(r"&\w+;", "", text.text)


def _item(node, files):
    settings = {
        f.findtext("fieldlabel"): f.findtext("fieldentry") for f in node.iter("qtimetadatafield")
    }
    marks, group = float(settings["points_possible"]), node.get("ident")
    if (selection := node.getparent().find("selection_ordering/selection")) is not None:
        assert selection.findtext("selection_number") == "1"
        marks = float(selection.findtext("selection_extension/points_per_item"))
        group = node.getparent().get("ident")
    feedback = {each.get("ident"): _html(each) for each in node.iter("itemfeedback")}
    assert {*node.xpath(".//displayfeedback/@linkrefid")} == {*feedback}
    html, solution = _html(node.find("presentation/material")), feedback.get("general_fb", "")
    field = _field(settings["question_type"].removesuffix("_question"), node, marks, feedback)
    pictures = [
        files[unquote(source).removeprefix("$IMS-CC-FILEBASE$/")]
        for source in sources(" ".join([html, *field.options, *field.rows]))
    ]
    return Item(html, [field], node.get("title"), group, solution, solution, [], pictures)


def _field(type, node, marks, feedback):
    earning = node.xpath(".//respcondition[setvar > 0]/conditionvar")
    lids = node.findall("presentation/response_lid")
    labels = lids[0].findall(".//response_label") if lids else []
    idents, options = [label.get("ident") for label in labels], [_html(x) for x in labels]
    assert len({re.search(r"\d+", ident)[0] for ident in idents}) == len(idents)
    right = [key.text for condition in earning for key in condition.xpath("varequal|and/varequal")]

    def number(typed):
        try:
            given = Decimal(f"{Decimal(typed):.4f}")
        except InvalidOperation:
            given = 0
        ranges = ((Decimal(c.findtext("vargte")), Decimal(c.findtext("varlte"))) for c in earning)
        if any(low <= given <= high for low, high in ranges):
            return 1, ""
        return 0, feedback.get("general_incorrect_fb", "")

    def ticks(ticked):
        net = sum(1 if idents[place] in right else -1 for place in ticked)
        return max(0, net) / len(right), " ".join(
            feedback.get(f"{idents[n]}_fb", "") for n in ticked
        )

    def pairs(chosen):
        keys = {key.get("respident"): key.text for c in earning for key in c}
        hits = [idents[n] == keys[lid.get("ident")] for n, lid in zip(chosen, lids, strict=True)]
        return sum(hits) / len(hits), ""

    def phrase(typed):
        return typed.strip().lower() in (key.lower() for key in right), ""

    if type == "matching":
        assert all([x.get("ident") for x in lid.iter("response_label")] == idents for lid in lids)
        plain = [label.findtext(".//mattext") for label in labels]
        return Field("pairs", marks, pairs, plain, [_html(lid.find("material")) for lid in lids])
    kind, mark = {
        "numerical": ("number", number),
        "multiple_choice": ("choice", ticks),
        "multiple_answers": ("choices", ticks),
        "short_answer": ("phrase", phrase),
        "essay": ("essay", None),
    }[type]
    return Field(kind, marks, mark, options)
