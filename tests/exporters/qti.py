"""A QTI 2.1 or 3.0 player. It leaves out ``equal``: players disagree on its tolerances."""

import re
from functools import cache
from html import escape

from lxml import etree

from tests.exporters.canvas import unpacked
from tests.exporters.model import Field, Item, sources


@cache
def camel(name):
    name = name.rpartition("}")[2].removeprefix("qti-")
    return re.sub("-(.)", lambda found: found[1].upper(), name)


def _parsed(content):
    """The tree with version 2.1's names."""
    root = etree.fromstring(content)
    for node in root.iter():
        node.tag = camel(node.tag)
        for name in [name for name in node.attrib if "-" in name]:
            node.set(camel(name), node.attrib.pop(name))
    return root


def read(path):
    manifest, files = unpacked(path)
    resources = {resource.get("href"): resource for resource in manifest.iter("resource")}
    (test,) = manifest.xpath("//resource[starts-with(@type, 'imsqti_test_xmlv')]/@href")
    items = []
    for section in _parsed(files[test]).iter("assessmentSection"):
        assert section.find("selection").get("select") == "1"
        for href in section.xpath("assessmentItemRef/@href"):
            own = {name: files[name] for name in resources[href].xpath("file/@href")}
            items.append(_item(_parsed(files[href]), own))
            items[-1].group = section.get("identifier")
            items[-1].tags = resources[href].xpath(".//keyword/string/text()")
    assert len(items) == len(resources) - 1
    return items


def _inner(node):
    children = (etree.tostring(child, encoding="unicode") for child in node)
    return escape(node.text or "") + "".join(children)


def _item(root, files):
    player = Player(root)
    guide = "".join(map(_inner, root.iter("rubricBlock")))
    assert {*root.xpath("//rubricBlock/@view")} <= {"scorer"}
    interactions = root.xpath("//*[@responseIdentifier]")
    fields = [player.field(interaction) for interaction in interactions]
    assert abs(sum(field.marks for field in fields) - player.run({})["MAXSCORE"]) < 1e-6
    etree.strip_elements(root, "rubricBlock")
    html = _inner(root.find("itemBody"))
    pictures = [files[source] for source in sources(html)]
    solution = player.feedback(player.run({}))
    return Item(html, fields, root.get("title"), None, solution, guide, [], pictures)


class Player:
    """Runs an item's response processing. A variable that was not declared raises KeyError."""

    def __init__(self, root):
        self.root = root
        nodes = root.xpath("responseDeclaration | outcomeDeclaration")
        self.declared = {node.get("identifier"): node for node in nodes}

    def field(self, interaction):
        name = interaction.get("responseIdentifier")
        declared = self.declared[name]
        marks = float(self.declared[name.replace("RESPONSE", "SCORE")].get("normalMaximum"))
        *rows, options = [*interaction.findall("simpleMatchSet")] or [interaction]
        rows, ids = list(rows[0]) if rows else [], [option.get("identifier") for option in options]
        kind = {
            ("single", "float"): "number",
            ("single", "identifier"): "choice",
            ("multiple", "identifier"): "choices",
            ("multiple", "directedPair"): "pairs",
            ("single", "string"): "essay" if "extended" in interaction.tag else "phrase",
        }[declared.get("cardinality"), declared.get("baseType")]
        assert interaction.get("maxChoices") == {"choice": "1", "choices": "0"}.get(kind)

        def mark(response):
            if kind == "pairs":
                pairs = zip(rows, response, strict=True)
                given = {f"{row.get('identifier')} {ids[n]}" for row, n in pairs}
            elif ids:
                given = {ids[place] for place in response}
            else:
                given = {response} - {""}
            outcomes = self.run({name: self._typed(declared, given)})
            return outcomes["SCORE"] / marks, self.feedback(outcomes)

        shuffled = interaction.get("shuffle") == "true"
        return Field(kind, marks, mark, [*map(_inner, options)], [*map(_inner, rows)], shuffled)

    def feedback(self, outcomes):
        return "".join(
            _inner(node)
            for node in self.root.iter("modalFeedback")
            if node.get("identifier") in (outcomes[node.get("outcomeIdentifier")] or ())
        )

    def _typed(self, declared, texts):
        values = [float(text) if declared.get("baseType") == "float" else text for text in texts]
        if not values:
            return None
        return {*values} if declared.get("cardinality") == "multiple" else values[0]

    def run(self, responses):
        self.values = {
            name: self._typed(node, [value.text for value in node.findall("defaultValue/value")])
            for name, node in self.declared.items()
        } | responses
        self._apply(self.root.findall("responseProcessing/*"))
        return self.values

    def _apply(self, rules):
        for rule in rules:
            if rule.tag == "setOutcomeValue":
                assert self.declared[rule.get("identifier")].tag == "outcomeDeclaration"
                self.values[rule.get("identifier")] = self._value(rule[0])
            else:
                self._apply(next((branch[1:] for branch in rule if self._value(branch[0])), []))

    def _value(self, node):
        name, operands = node.get("identifier"), [self._value(child) for child in node]
        match node.tag:
            case "variable":
                return self.values[name]
            case "baseValue":
                return self._typed(node, [node.text])
            case "correct":
                declared = self.declared[name]
                return self._typed(declared, declared.xpath("correctResponse/value/text()"))
            case "mapResponse":
                mapping = self.declared[name].find("mapping")
                worth = {entry.get("mapKey"): entry.get("mappedValue") for entry in mapping}
                usual = mapping.get("defaultValue")
                total = sum(float(worth.get(key, usual)) for key in self.values[name])
                low, high = (float(mapping.get(end)) for end in ("lowerBound", "upperBound"))
                return min(high, max(low, total))
            case "isNull":
                return operands[0] is None
            case "multiple":
                return {*(operands[0] or ()), *operands[1:]}
        if None in operands:
            return None
        first, last = operands[0], operands[-1]
        return {
            "and": lambda: all(operands),
            "or": lambda: any(operands),
            "not": lambda: not first,
            "sum": lambda: sum(operands),
            "gte": lambda: first >= last,
            "lte": lambda: first <= last,
            "match": lambda: first == last,
            "member": lambda: first in last,
            "stringMatch": lambda: (
                first == last
                if node.get("caseSensitive") == "true"
                else first.lower() == last.lower()
            ),
        }[node.tag]()
