"""A simulated student, who knows the sheet only from bubbles.json and docs/scanning.md."""

import math

from PIL import Image, ImageChops, ImageDraw

CLEAN = ("disc", "scribble", "tick", "cross", "part")
PEN, PENCIL, FAINT = (0, 60), (80, 140), (190, 222)
LIGHT = (160, 210)
"""The greys of a tick or a cross made with hardly any pressure."""
_FINE = 4


def bubbles_for(bubbles, cell, shift=0):
    """The bubbles that spell a cell. ``shift`` leaves so many columns empty before a number."""
    columns = {bubble["column"] for bubble in bubbles}
    if "sign" in columns:
        figures, _, power = cell.partition("e")
        wanted = [("sign", figures[:1]), ("exponent-sign", power[:1])]
        wanted += [(str(n), c) for n, c in enumerate(figures.lstrip("-"), 1 + shift)]
        wanted += [(f"exponent-{n}", c) for n, c in enumerate(power.lstrip("+-"), 1)]
    elif "1" in columns:
        wanted = [(str(n), c) for n, c in enumerate(cell, 1 + shift)]
    elif "A" in columns:
        wanted = [tuple(pair.split("-")) for pair in cell.split(",")]
    else:
        wanted = [("", value) for value in cell.split(",")]
    return [bubble for bubble in bubbles if (bubble["column"], bubble["value"]) in wanted]


def any_answer(bubbles, several, random):
    """A cell that can be bubbled here, and its bubbles."""
    columns = list(dict.fromkeys(bubble["column"] for bubble in bubbles))
    values = list(dict.fromkeys(bubble["value"] for bubble in bubbles))
    shift = 0
    if "sign" in columns:
        room = sum(map(str.isdecimal, columns))
        figures = str(random.randrange(1, 10 ** random.randint(1, room - 1)))
        if len(figures) > 1 and random.random() < 0.7:
            point = random.randrange(1, len(figures))
            figures = f"{figures[:point]}.{figures[point:]}"
        shift = random.choice([0, room - len(figures)])
        cell = random.choice(["", "", "-"]) + figures
        if "exponent-1" in columns:
            cell += f"e{random.choice(['', '-'])}{random.randint(1, 9)}"
    elif "A" in columns:
        cell = ",".join(f"{left}-{random.choice(values)}" for left in columns)
    else:
        cell = ",".join(sorted(random.sample(values, random.randint(1, 4) if several else 1)))
    return cell, bubbles_for(bubbles, cell, shift)


def mark(image, dpi, bubble, random, style="disc", shade=0):
    """Draw one mark, a little off centre, on a page."""
    scale = dpi / 25.4
    x, y = (bubble[axis] + random.uniform(-0.4, 0.4) for axis in ("x_mm", "y_mm"))
    r, half = bubble["r_mm"], math.ceil(4 * scale)
    left, top = round(x * scale) - half, round(y * scale) - half
    layer = Image.new("L", (2 * half * _FINE,) * 2, 255)
    draw = ImageDraw.Draw(layer)

    def at(dx, dy):
        return ((x + dx * r) * scale - left) * _FINE, ((y + dy * r) * scale - top) * _FINE

    def stroke(*points, size=1.0):
        width = round(random.uniform(0.3, 0.6) * scale * _FINE)
        shaken = [at(*(c * size + random.uniform(-0.1, 0.1) for c in point)) for point in points]
        draw.line(shaken, shade, width, "curve")

    size = random.uniform(0.6, 1.0)
    if style == "disc":
        draw.ellipse([at(-size, -size), at(size, size)], shade)
    elif style == "part":
        start = random.uniform(0, 360)
        draw.pieslice(
            [at(-0.9, -0.9), at(0.9, 0.9)], start, start + random.uniform(200, 300), shade
        )
    elif style == "scribble":
        heights = [n / 6 for n in range(-5, 6)]
        stroke(*(((-1) ** n * math.sqrt(1 - h * h), h) for n, h in enumerate(heights)))
    elif style == "tick":
        stroke((-0.7, 0), (-0.2, 0.6), (0.9, -0.9), size=size + 0.2)
    elif style == "cross":
        stroke((-0.8, -0.8), (0.8, 0.8), size=size + 0.1)
        stroke((-0.8, 0.8), (0.8, -0.8), size=size + 0.1)
    elif style == "circled":
        draw.ellipse([at(-1.6, -1.5), at(1.6, 1.5)], None, shade, round(0.4 * scale * _FINE))
    box = (left, top, left + 2 * half, top + 2 * half)
    image.paste(ImageChops.darker(image.crop(box), layer.reduce(_FINE)), box)


def fill(printed, page, cells, random, dpi=100):
    """A page with these cells bubbled in pen."""
    image = printed.image(page, dpi)
    for label, bubbles in printed.pages[page].items():
        for bubble in bubbles_for(bubbles, cells[label]) if cells.get(label) else ():
            mark(image, dpi, bubble, random)
    return image
