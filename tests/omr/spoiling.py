"""A simulated student who cancels bubbles, fills them untidily and writes on the heading.

Lengths are in millimetres. A bubble's radius is 2.
"""

import math
from random import Random

from PIL import Image, ImageChops, ImageDraw

from tests.omr import filling
from tests.omr.distortions import KINDS, messaged

CANCELLED = (
    "crossed",
    "small cross",
    "slashed",
    "scribbled out",
    "pen cross in pencil fill",
    "tick crossed out",
)
LETTERS = ("letter ringed", "letter ticked")
UNTIDY = ("large disc", "loose zigzag", "spiral")
ALTERED = (
    "both struck",
    "name struck",
    "roll struck",
    "name scribbled out",
    "crossed through",
    "pasted over",
)
UNALTERED = ("untouched", "signed beside", "signed between", "underlined")
STEPS = KINDS | {"messaging photo": (messaged,)}
_FINE = 3


def draw(image, dpi, strokes, shade, width):
    """Draw lines through lists of points."""
    scale = dpi / 25.4
    xs, ys = zip(*(point for stroke in strokes for point in stroke), strict=True)
    left, top = (math.floor((min(values) - width) * scale) for values in (xs, ys))
    right, bottom = (math.ceil((max(values) + width) * scale) for values in (xs, ys))
    layer = Image.new("L", ((right - left) * _FINE, (bottom - top) * _FINE), 255)
    for stroke in strokes:
        points = [((x * scale - left) * _FINE, (y * scale - top) * _FINE) for x, y in stroke]
        ImageDraw.Draw(layer).line(points, shade, round(width * scale * _FINE), "curve")
    box = (left, top, right, bottom)
    image.paste(ImageChops.darker(image.crop(box), layer.reduce(_FINE)), box)


def _placed(points, x, y, degrees=0):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [(x + a * cos - b * sin, y + a * sin + b * cos) for a, b in points]


def _oval(across, down, turns=1.0, inner=1.0):
    """A ring, or a spiral that starts at ``inner`` times its full size."""
    count = round(24 * turns)
    steps = ((inner + (1 - inner) * n / count, n * math.pi / 12) for n in range(count + 1))
    return [(size * across * math.cos(a), size * down * math.sin(a)) for size, a in steps]


def spoil(image, dpi, bubble, random, kind, shades=filling.PEN):
    """Draw one of `CANCELLED`, `LETTERS` or `UNTIDY` at a bubble."""
    between = random.uniform
    x, y = (bubble[axis] + between(-0.35, 0.35) for axis in ("x_mm", "y_mm"))
    if kind == "pen cross in pencil fill":
        filling.mark(image, dpi, bubble, random, "disc", random.randint(*filling.PENCIL))
        shades = filling.PEN
    elif kind in CANCELLED:
        style = "tick" if kind == "tick crossed out" else random.choice(["disc", "scribble"])
        filling.mark(image, dpi, bubble, random, style, random.randint(*shades))
        shades = random.choice([shades, shades, filling.PEN, filling.PENCIL])

    def line(degrees, shortest, longest):
        ends = [(side * between(shortest, longest), 0) for side in (-1, 1)]
        return _placed(ends, x, y, degrees)

    def cross(shortest, longest):
        return [line(side * between(25, 65), shortest, longest) for side in (-1, 1)]

    def zigzag(rows, half_width, half_height):
        heights = [2 * n / (rows - 1) - 1 for n in range(rows)]
        points = [((-1) ** n * half_width(h), h * half_height) for n, h in enumerate(heights)]
        return [_placed(points, x, y, between(0, 180))]

    size = between(0.8, 1.2)
    strokes = {
        "crossed": lambda: cross(3, 6),
        "small cross": lambda: cross(2.5, 3),
        "slashed": lambda: [line(between(0, 180), 3, 6)],
        "scribbled out": lambda: zigzag(random.randint(5, 12), lambda h: between(3, 5), 2 * size),
        "pen cross in pencil fill": lambda: cross(1.5, 2.2),
        "tick crossed out": lambda: cross(4, 6),
        "letter ringed": lambda: [_placed(_oval(between(1.4, 2), between(1.5, 2.4)), x - 3.5, y)],
        "letter ticked": lambda: [
            _placed([(-1.2 * size, 0), (-0.3, 1.2 * size), (1.4 * size, -2.2 * size)], x - 3.5, y)
        ],
        "large disc": lambda: [_placed(_oval(between(1.8, 2.3), between(1.8, 2.3), 9, 0), x, y)],
        "loose zigzag": lambda: zigzag(15, lambda h: between(1.8, 2.4) * (1 - h * h) ** 0.5, 2),
        "spiral": lambda: [_placed(_oval(between(1.8, 2.3), between(1.8, 2.3), 5, 0.1), x, y)],
    }[kind]()
    draw(image, dpi, strokes, random.randint(*shades), between(0.3, 0.6))


def _handwriting(random, left, middle, length, height):
    return [
        (left + n / 4 + math.cos(n * 0.7), middle + math.sin(n * 0.7) * height * size / 2)
        for n in range(round(4 * length))
        for size in [0.7 + 0.3 * math.sin(n / 5 + left) + random.uniform(-0.05, 0.05)]
    ]


def write_on_heading(image, dpi, random, kind, shades=filling.PEN):
    """Draw one of `ALTERED` or `UNALTERED` on the sheet of "Student 1", "ME001" or the like."""
    between = random.uniform

    def strike(left, right, y):
        ends = (left + between(-2, 1), right + between(-1, 3))
        return [(x, y + between(-0.7, 0.7)) for x in ends]

    name, roll = strike(27.5, 44, 33), strike(33, 46, 40.5)
    beside = _handwriting(random, between(50, 70), between(32, 40), 25, between(3, 7))
    if kind == "pasted over":
        for box in ((26.5, 30, 52, 36), (32.5, 37.5, 52, 43.5)):
            ImageDraw.Draw(image).rectangle([edge * dpi / 25.4 for edge in box], 255)
    strokes = {
        "both struck": [name, roll, beside],
        "name struck": [name, beside],
        "roll struck": [strike(39, 46, 40.5), beside],
        "name scribbled out": [_handwriting(random, 27, 33, 18, 4), beside],
        "crossed through": [
            [(26, y + between(-1, 1)), (between(45, 52), 73.5 - y)] for y in (31, 42.5)
        ]
        + [beside],
        "pasted over": [_handwriting(random, 29, 33, 20, 4), _handwriting(random, 35, 40.5, 13, 4)],
        "untouched": [],
        "signed beside": [_handwriting(random, between(47.5, 52), between(32, 41), 30, 8)],
        "signed between": [_handwriting(random, between(20, 40), 36.9, 30, between(2, 3.5))],
        "underlined": [[(x, y + between(-0.3, 0.3)) for x in (27, 46)] for y in (35.2, 42.9)],
    }[kind]
    if strokes:
        draw(image, dpi, strokes, random.randint(*shades), between(0.3, 0.6))


def spoilt_page(printed, page, msq, kind, dpi, seed):
    """A picture; for each label, its case and the cell of a clean one; and the heading's case."""
    random = Random(seed)
    image, cases = printed.image(page, dpi), {}
    shades = random.choice([filling.PEN, filling.PENCIL])
    for label, bubbles in printed.pages[page].items():
        cell, chosen = filling.any_answer(bubbles, label == msq, random)
        random.shuffle(chosen)
        has_letters = bubbles[0]["value"] == "A"
        case = random.choice(CANCELLED + UNTIDY * 2 + ("blank",) + LETTERS * 2 * has_letters)
        if case == "blank":
            cell, chosen = "", []
        elif case not in UNTIDY:
            spoil(image, dpi, chosen.pop(), random, case, shades)
        for bubble in chosen:
            if case in UNTIDY:
                spoil(image, dpi, bubble, random, case, shades)
            else:
                filling.mark(image, dpi, bubble, random, "disc", random.randint(*shades))
        cases[label] = case, cell
    heading = random.choice(ALTERED + UNALTERED)
    write_on_heading(image, dpi, random, heading, shades)
    for step in STEPS[kind]:
        image = step(image, dpi, random)
    return image, cases, heading
