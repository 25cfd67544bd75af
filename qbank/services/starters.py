"""Files to start from: a commented template of each type, a blueprint, and their schemas."""

from typing import Any

from qbank.errors import QbankError
from qbank.templates.parts import PART_TYPES
from qbank.util.files import packaged
from qbank.util.text import suggest


def starter(kind: str) -> str:
    """The text of a starter template, of the starter blueprint, or of a shipped blueprint."""
    folders = [packaged("data") / name for name in ("starters", "blueprints")]
    files = {file.stem: file for folder in folders for file in sorted(folder.glob("*.yaml"))}
    if kind not in files:
        choices = f"The choices are {', '.join(files)}."
        raise QbankError(f'there is no starter "{kind}".{suggest(kind, files)} {choices}')
    return files[kind].read_text(encoding="utf-8")


def starter_types() -> list[str]:
    """The part types that have a starter template."""
    folder = packaged("data") / "starters"
    return [name for name in PART_TYPES if (folder / f"{name}.yaml").is_file()]


def json_schema(kind: str) -> dict[str, Any]:
    """The JSON Schema of a ``template`` or a ``blueprint``."""
    from qbank.blueprints.loader import BlueprintSpec
    from qbank.templates.schema import TemplateSpec

    if kind not in ("template", "blueprint"):
        raise QbankError(f'there is no schema "{kind}". The choices are template and blueprint.')
    schema = (TemplateSpec if kind == "template" else BlueprintSpec).model_json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
