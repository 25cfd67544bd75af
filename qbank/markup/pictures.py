"""Detect the type of an image in question text."""

import re

_SIGNATURES = {
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"\xff\xd8\xff": "image/jpeg",
    b"GIF8": "image/gif",
}
_SVG_ROOT = re.compile(rb"<(?:\w+:)?svg[\s>/]")

SVG = "image/svg+xml"


def media_type(data: bytes) -> str | None:
    """An image's type by its content, whatever its name says; None for any other file."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            return kind
    is_xml = data.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<")
    return SVG if is_xml and _SVG_ROOT.search(data) else None
