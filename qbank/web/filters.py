"""Jinja filters that put messages, names and times into the pages' words."""

import re
from datetime import datetime

from qbank.errors import Problem
from qbank.messages import Message
from qbank.templates.parts import PART_TYPES, part_type
from qbank.web.remedies import PAGES

BLOOM = {1: "Remember", 2: "Understand", 3: "Apply", 4: "Analyse", 5: "Evaluate", 6: "Create"}

_NAMES = {
    "boiling-condensation": "Boiling and condensation",
    "review": "To review",
    "a4": "A4",
}
_REMEDIES = {
    r"(?<![\d,])(1 (?:response|student))s\b": r"\1",
    r" If the new one is right, use --replace\.": "",
    r' To make one a blank, type "-" in it and use --replace\.': ' For a blank, type "-".',
    r'use "qbank award" with the marks "auto"': "take the award back on the marked paper",
    r' "qbank (list|exams|new)" [^.]*\.': "",
    r" Add it with qbank add, or see qbank list\.": " Choose another.",
    r' Make one with "qbank issue"\.': "",
    r' Give it to "qbank issue"\.': " Upload it under New exam.",
    r'Run "qbank grade [^"]*" first': "Upload or type the answers first",
    r'Run "qbank review [^"]*", then report again': "Settle them under Review",
    r'Correct the template and store it with "qbank add" first': "Edit and save the template first",
    r'Use "qbank award", --full-marks or --drop': "Give full marks to everyone, or drop it",
    r'"qbank award --file"': "a file of awards",
    r'use "qbank amend"': "amend it",
    r'print them with "qbank issue --bubbles"': "download them under Papers",
    r", or issue the exam without --bubbles": "",
    r" \(see --all-losses\)": "",
    r" Name its format, one of:": " It should be one of:",
    r" To discard the issued papers, use --replace\.": "",
    r"--assign and --marked are for scans": "marked sheets are made from scans",
    r'with --assign "[^"]*"': "in the form below.",
    r"--assign was": "the roll number that you gave was",
    r"issue again with --prune": "upload it again and tick “Take out”",
    r'run "qbank amend .* --restore"': "undo their amendments under Questions",
    r'run "qbank amend .* --latest"': "amend them with “Use the corrected template”",
    r"--latest\b": "“Use the corrected template”",
    r"--full-marks\b": "“Full marks to everyone”",
    r"--drop\b": "“Drop it”",
    r"--accept\b": "“Accept an answer”",
}


def worded(message: str) -> str:
    """A message with the pages' remedy in place of the command line's."""
    return message.worded(PAGES) if isinstance(message, Message) else str(message)


def sentence(item: Problem | str) -> str:
    message, place = (item.message, item.place) if isinstance(item, Problem) else (item, "")
    if place and isinstance(message, Message):
        place = message.fields.get("assignment", place)  # The value typed, without its flag.
    text = f"{place}: {worded(message)}" if place else worded(message)
    for advice, instead in _REMEDIES.items():
        text = re.sub(advice, instead, text)
    # An id or a file's name keeps its case.
    return text[0].upper() + text[1:] if re.match(r"[a-z]+,? ", text) else text


def named(word: str) -> str:
    """A topic, type, verdict or status as a label."""
    name = part_type(word).display_name if word in PART_TYPES else _NAMES.get(word)
    return name or (word[:1].upper() + word[1:]).replace("-", " ")


def when(timestamp: str, *, time: bool = False) -> str:
    """A stored time, in this machine's zone."""
    local = datetime.fromisoformat(timestamp).astimezone()
    return f"{local.day}\xa0{local:%b}\xa0{local.year}" + (f", {local:%H:%M}" if time else "")
