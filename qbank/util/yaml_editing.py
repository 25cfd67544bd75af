"""Changing some values in a YAML file, and leaving its comments and layout as they were."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import CollectionNode, MappingNode, Node, ScalarNode

from qbank.errors import QbankError
from qbank.util.yaml_document import Document

_PLAIN = re.compile(r"(?!null$)(?:-?\w|\()[\w .%/*^+()'=<>°-]*(?<! )")
_COMMENT = re.compile(r"(?<!\S)#.*")
_MAX_EDITS = 200


def edited_yaml(text: str, wanted: Any) -> str:
    """``text``, changed as little as will make `Document` read it as ``wanted``.

    Raises ValueError if that cannot be done, as when an alias repeats a value that is to change.
    """
    text = text.replace("\r\n", "\n").lstrip("\ufeff")
    try:
        for _ in range(_MAX_EDITS):
            data = Document(text, "").data
            if data == wanted:
                return text
            text = _edit(text, YAML(typ="safe", pure=True).compose(text), data, wanted)
    except (QbankError, YAMLError, LookupError):
        pass
    raise ValueError("its file is laid out in a way that must be edited by hand.")


def _edit(text: str, node: Node, old: Any, new: Any) -> str:
    """Remove the first difference between ``old``, which is the data at ``node``, and ``new``."""
    if new and old and isinstance(old, dict) and isinstance(new, dict):
        for name in new:
            if name not in old:
                return _append(text, node, f"{_flow(name)}: {_flow(new[name])}")
        place, name = next((n, x) for n, x in enumerate(old) if x not in new or old[x] != new[x])
        if name not in new:
            return _remove(text, node, place)
        return _edit(text, _entries(node)[place][-1], old[name], new[name])
    if new and old and isinstance(old, list) and isinstance(new, list):
        place = next((n for n, x in enumerate(old) if [x] != new[n : n + 1]), len(old))
        if place == len(old):
            return _append(text, node, _flow(new[place]))
        if place < len(new) and new[place] not in old[place:]:
            return _edit(text, node.value[place], old[place], new[place])
        return _remove(text, node, place)
    start, end = node.start_mark.index, _end(text, node)
    return text[:start] + _flow(new) + _inline_comments(text, [node], start, end) + text[end:]


def _is_flow(node: Node) -> bool:
    return isinstance(node, CollectionNode) and bool(node.flow_style)


def _entries(node: Node) -> list[list[Node]]:
    """Each entry of a list, or each name and value of a mapping."""
    return [list(entry) if isinstance(node, MappingNode) else [entry] for entry in node.value]


def _append(text: str, node: Node, entry: str) -> str:
    end = _end(text, _entries(node)[-1][-1])
    if _is_flow(node):
        return f"{text[:end]}, {entry}{text[end:]}"
    end = _line_end(text, end)
    if isinstance(node, MappingNode):
        opening = " " * node.value[0][0].start_mark.column
    else:
        first = node.value[0].start_mark.index
        dash = text.rindex("-", 0, first)
        opening = " " * (dash - _line_start(text, dash)) + "- "
    return f"{text[:end]}\n{opening}{entry}{text[end:]}"


def _remove(text: str, node: Node, place: int) -> str:
    entries = _entries(node)
    gone = entries[place]
    start, end = gone[0].start_mark.index, _end(text, gone[-1])
    opening = text[_line_start(text, start) : start]
    # The first field of a mapping in a list shares its line with the list's dash.
    if _is_flow(node) or (isinstance(node, MappingNode) and opening.strip()):
        if place + 1 < len(entries):
            end = entries[place + 1][0].start_mark.index
        else:
            start = _end(text, entries[place - 1][-1])
        return text[:start] + _inline_comments(text, gone, start, end) + text[end:]
    start, end = _line_start(text, start), _line_end(text, end)
    indent = " " * (len(opening) - len(opening.lstrip()))
    kept = "".join(f"{indent}{comment}\n" for comment in _comments(text, gone, start, end))
    return text[:start] + kept + text[end + 1 :]


def _inline_comments(text: str, nodes: list[Node], start: int, end: int) -> str:
    """What must take the place of a piece of text, for its comments to be kept."""
    indent = " " * (start - _line_start(text, start))
    return "".join(f" {comment}\n{indent}" for comment in _comments(text, nodes, start, end))


def _comments(text: str, nodes: list[Node], start: int, end: int) -> Iterator[str]:
    """The comments in a piece of text, whose only values are ``nodes``."""
    for scalar in (scalar for node in nodes for scalar in _scalars(node)):
        yield from _COMMENT.findall(text[start : scalar.start_mark.index])
        start = _end(text, scalar)
    yield from _COMMENT.findall(text[start:end])


def _scalars(node: Node) -> Iterator[Node]:
    if isinstance(node, ScalarNode):
        yield node
    else:
        yield from (x for entry in _entries(node) for inner in entry for x in _scalars(inner))


def _end(text: str, node: Node) -> int:
    """Where a value's last character ends. The parser's own mark may lie some lines further on."""
    if isinstance(node, ScalarNode) or _is_flow(node):
        return len(text[: node.end_mark.index].rstrip())
    return _end(text, _entries(node)[-1][-1])


def _line_start(text: str, index: int) -> int:
    return text.rfind("\n", 0, index) + 1


def _line_end(text: str, index: int) -> int:
    return (text + "\n").index("\n", index)


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(x)}: {_flow(y)}" for x, y in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_flow, value)) + "]"
    if _PLAIN.fullmatch(value):
        return str(value)
    if "\n" in value:
        return json.dumps(value, ensure_ascii=False)
    return "'" + str(value).replace("'", "''") + "'"
