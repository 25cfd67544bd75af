"""A variant's pictures, as an LMS shows them."""

from base64 import b64encode
from functools import lru_cache
from hashlib import sha256

from qbank.exporters.models import Picture
from qbank.markup.pictures import SVG, media_type

_SCREEN_DPI, _DPI = 96, 144
_PNG_WIDTH = slice(16, 20)


@lru_cache(maxsize=256)
def picture(content: bytes, *, keep_svg: bool) -> Picture:
    """An SVG becomes a PNG at more than screen resolution, displayed at the SVG's size."""
    stem, kind = f"figure-{sha256(content).hexdigest()[:16]}", media_type(content) or ""
    if kind != SVG or keep_svg:
        return Picture(f"{stem}.{kind.removeprefix('image/').removesuffix('+xml')}", content)
    from qbank.markup.typeset import svg_to_png

    png = svg_to_png(content, _DPI)
    return Picture(f"{stem}.png", png, round(int.from_bytes(png[_PNG_WIDTH]) * _SCREEN_DPI / _DPI))


@lru_cache(maxsize=64)
def in_base64(shown: Picture) -> str:
    return b64encode(shown.content).decode()


def data_uri(shown: Picture) -> str:
    return f"data:{media_type(shown.content)};base64,{in_base64(shown)}"
