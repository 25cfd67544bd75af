"""Images and helpers that the markup tests share."""

from io import BytesIO

from PIL import Image
from pypdf import PdfReader


def svg(width=96, height=48, content='<rect width="10" height="10"/>'):
    size = f'width="{width}" height="{height}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{content}</svg>'.encode()


def raster(kind, size=(40, 20)):
    out = BytesIO()
    Image.new("RGB", size, "grey").save(out, kind)
    return out.getvalue()


def page_texts(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf), strict=True).pages]
