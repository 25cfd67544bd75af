"""Simulated copiers and cameras. They use none of the reader's code.

Each takes a grey page, its dpi and a `random.Random`, and returns a picture.
"""

import io
import math

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageOps
from scipy import ndimage

BICUBIC = Image.Resampling.BICUBIC


def _picture(array):
    return Image.fromarray(np.clip(array, 0, 255).astype(np.uint8))


def _rng(random):
    return np.random.default_rng(random.getrandbits(32))


def _grid(image):
    """Each pixel's place across and down the picture, from 0 to 1."""
    across = np.linspace(0, 1, image.width, dtype=np.float32)
    return across[None], np.linspace(0, 1, image.height, dtype=np.float32)[:, None]


def _bent(image, across, down):
    """The picture with each pixel displaced by ``across`` and ``down``."""
    rows, columns = np.indices((image.height, image.width), dtype=np.float32)
    places = np.float32(columns + across), np.float32(rows + down)
    return Image.fromarray(
        cv2.remap(np.asarray(image), *places, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
    )


def _rotated(image, angle, fill):
    """As Pillow's bicubic rotation with ``expand``, which takes several times as long."""
    size = np.array(image.size)
    turn = cv2.getRotationMatrix2D(((size - 1) / 2).tolist(), angle, 1)
    grown = np.ceil(np.abs(turn[:, :2]) @ size).astype(int)
    turn[:, 2] += (grown - size) / 2
    return Image.fromarray(
        cv2.warpAffine(np.asarray(image), turn, grown, flags=cv2.INTER_CUBIC, borderValue=fill)
    )


def skewed(image, dpi, random):
    angle = random.choice([0, 90, 180, 270]) + random.uniform(-4, 4)
    return _rotated(image, angle, 255)


def turned(image, dpi, random):
    return _rotated(image, random.uniform(0, 360), random.choice([20, 255]))


def fitted(image, dpi, random):
    share = random.uniform(0.8, 0.96)
    small = image.resize([round(side * share) for side in image.size], Image.Resampling.LANCZOS)
    page = Image.new("L", image.size, 255)
    page.paste(
        small, [random.randint(0, a - b) for a, b in zip(page.size, small.size, strict=True)]
    )
    return page


def blurred(image, dpi, random):
    return image.filter(ImageFilter.GaussianBlur(random.uniform(0.08, 0.28) * dpi / 25.4))


def noisy(image, dpi, random):
    noise = _rng(random).standard_normal(image.size[::-1], np.float32) * random.uniform(3, 16)
    return _picture(np.asarray(image) * np.float32(0.88) + random.uniform(5, 25) + noise)


def jpeg(image, dpi, random):
    image.save(out := io.BytesIO(), "JPEG", quality=random.randint(20, 70))
    return Image.open(out)


def bilevel(image, dpi, random):
    """A copier set anywhere from light to heavy."""
    level = random.randint(150, 215)
    soft = image.filter(ImageFilter.GaussianBlur(0.07 * dpi / 25.4))
    return soft.point(lambda value: 255 * (value > level))


def dithered(image, dpi, random):
    tint = random.uniform(0.93, 1)
    return image.point(lambda value: value * tint).convert("1").convert("L")


def dusty(image, dpi, random):
    image, scale = image.copy(), dpi / 25.4
    draw = ImageDraw.Draw(image)
    for _ in range(random.randint(1, 4)):
        x, y = random.uniform(0, image.width), random.uniform(0, image.height)
        line = random.choice([(x, 0, x, image.height)] * 2 + [(0, y, image.width, y)])
        draw.line(line, random.randint(0, 190), max(1, round(random.uniform(0.1, 0.45) * scale)))
    for _ in range(150):
        x, y = random.uniform(0, image.width), random.uniform(0, image.height)
        size = random.uniform(0.05, 0.35) * scale
        draw.ellipse((x, y, x + size, y + size), random.randint(0, 120))
    return image


def curled(image, dpi, random):
    x, y = _grid(image)
    lift = [random.uniform(-2.5, 2.5) * dpi / 25.4 for _ in range(3)]
    across = lift[0] * np.sin(np.pi * y) + lift[1] * x**3
    return _bent(image, across, lift[2] * np.sin(np.pi * x * random.uniform(1, 1.6)) * (0.4 + y))


def torn(image, dpi, random):
    """A corner is torn off, or an edge is cut away with its marks."""
    image, size = image.copy(), 36 * dpi / 25.4
    if random.random() < 0.3:
        edges = [0, 0, 0, 0]
        edges[random.randrange(4)] = round(random.uniform(9, 14) * dpi / 25.4)
        return ImageOps.crop(image, tuple(edges))
    x, y = random.choice([0, image.width]), random.choice([0, image.height])
    size *= random.uniform(0.5, 1)
    corner = [(x, y), (abs(x - size), y), (x, abs(y - size))]
    ImageDraw.Draw(image).polygon(corner, random.choice([0, 255]))
    return image


def photographed(image, dpi, random):
    """The page on a wooden desk, in perspective."""
    width, height = (round(side * 1.3) for side in image.size)
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    seen = [
        (abs(x - random.uniform(0.02, 0.19)) * width, abs(y - random.uniform(0.02, 0.15)) * height)
        for x, y in corners
    ]
    rows, sums = [], []
    for (x, y), (across, down) in zip(seen, corners, strict=True):
        u, v = across * image.width, down * image.height
        rows += [[x, y, 1, 0, 0, 0, -u * x, -u * y], [0, 0, 0, x, y, 1, -v * x, -v * y]]
        sums += [u, v]
    view = np.append(np.linalg.solve(rows, sums), 1).reshape(3, 3)
    grain = _rng(random).normal(random.uniform(40, 190), 18, (120, 8))
    desk = _picture(grain).resize((width, height), BICUBIC)
    draw = ImageDraw.Draw(desk)
    for _ in range(6):
        x, y, side = (
            random.uniform(0, width),
            random.uniform(0, height),
            random.uniform(0.2, 1) * dpi,
        )
        draw.rectangle((x, y, x + side, y + side), random.randint(0, 60))
    how = {"flags": cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP, "borderMode": cv2.BORDER_TRANSPARENT}
    return Image.fromarray(
        cv2.warpPerspective(np.asarray(image), view, desk.size, np.array(desk), **how)
    )


def shadowed(image, dpi, random):
    """Light that falls off across the picture, and the edge of a hand's shadow."""
    x, y = _grid(image)
    angle, softness = random.uniform(0, 2 * math.pi), random.uniform(0.004, 0.06)
    edge = (x - random.random()) * math.cos(angle) + (y - random.random()) * math.sin(angle)
    shadow = 1 - random.uniform(0.2, 0.55) * (1 + np.tanh(edge / softness)) / 2
    lamp = 1 - random.uniform(0.1, 0.3) * ((x - random.random()) ** 2 + (y - random.random()) ** 2)
    return _picture(np.asarray(image) * shadow * lamp)


def shaken(image, dpi, random):
    length = max(2, round(random.uniform(0.3, 0.7) * dpi / 25.4))
    return _picture(ndimage.uniform_filter1d(np.asarray(image), length, random.randrange(2)))


def folded(image, dpi, random):
    """The creases of a sheet that was folded in four."""
    x, y = _grid(image)
    light = 1.0
    for along, side in ((x + 0.01 * y, image.width), (y - 0.01 * x, image.height)):
        off = (along - random.uniform(0.45, 0.55)) * side / dpi * 25.4
        dip = random.uniform(0.1, 0.4) * np.exp(-((off / random.uniform(0.3, 1)) ** 2))
        light = light * (1 - dip) * (1 - 0.06 * (off > 0))
    return _picture(np.asarray(image) * light)


def halftoned(image, dpi, random):
    order = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]) * 16 + 8
    screen = np.tile(order, (image.height // 4 + 1, image.width // 4 + 1))
    return _picture(255 * (np.asarray(image) > screen[: image.height, : image.width]))


def faxed(image, dpi, random):
    """Half as many lines down the page as dots across it."""
    return image.resize((image.width, image.height // 2), Image.Resampling.BOX)


def bulged(image, dpi, random):
    x, y = (along - 0.5 for along in _grid(image))
    strength = random.uniform(-0.05, 0.07) * (x**2 + y**2)
    return _bent(image, x * strength * image.width, y * strength * image.height)


def slipped(image, dpi, random):
    """A feeder whose rollers run unevenly."""
    x, y = _grid(image)
    wave = np.sin(2 * np.pi * (y * random.uniform(2, 5) + random.random()))
    return _bent(image, 0 * x, wave * random.uniform(0.3, 1) * dpi / 25.4)


def showing_through(image, dpi, random):
    """The print on the back can be seen."""
    back = ImageOps.mirror(image).filter(ImageFilter.GaussianBlur(0.3 * dpi / 25.4))
    return _picture(
        np.asarray(image) * (1 - random.uniform(0.04, 0.1) * (1 - np.asarray(back) / 255))
    )


def peppered(image, dpi, random):
    chance, share = _rng(random).random(image.size[::-1], np.float32), random.uniform(0.001, 0.01)
    return _picture(np.where(chance < share, 0, np.where(chance > 1 - share, 255, image)))


def enhanced(image, dpi, random):
    """A phone app's "document" filter, which keeps only what is darker than its surroundings."""
    around = image.filter(ImageFilter.BoxBlur(random.uniform(1.5, 4) * dpi / 25.4))
    return _picture(255 * (np.asarray(image) > np.asarray(around) - 18.0))


def messaged(image, dpi, random, share=None):
    """A photograph as a messaging app sends it: 1280 pixels long, the sheet ``share`` of that."""
    photo = shadowed(photographed(image, dpi, random), dpi, random)
    scale = 1280 * (share or random.uniform(0.5, 0.8)) / 0.83 / photo.height
    small = photo.resize([round(side * scale) for side in photo.size], Image.Resampling.LANCZOS)
    frame = Image.new("L", (960, 1280), photo.getpixel((0, 0)))
    frame.paste(small, [(a - b) // 2 for a, b in zip(frame.size, small.size, strict=True)])
    soft = frame.filter(ImageFilter.GaussianBlur(random.uniform(0.3, 0.8)))
    grain = _rng(random).standard_normal((1280, 960), np.float32) * random.uniform(1, 4)
    _picture(np.asarray(soft) + grain).save(out := io.BytesIO(), "JPEG", quality=70)
    return Image.open(out)


KINDS = {
    "copier": (skewed, noisy),
    "fit to page": (fitted, skewed, jpeg),
    "any angle": (turned, blurred),
    "blur, noise and JPEG": (skewed, blurred, noisy, jpeg),
    "bilevel": (skewed, bilevel),
    "dithered": (skewed, dithered),
    "dust": (skewed, dusty, noisy),
    "curl": (curled, skewed, shadowed),
    "torn or cropped": (torn, skewed),
    "photograph": (photographed, shadowed, blurred, noisy, jpeg),
    "curled photograph": (curled, photographed, turned, shadowed, noisy),
}
FURTHER_KINDS = {
    "camera shake": (photographed, shaken, noisy),
    "folds": (folded, skewed, noisy),
    "halftone": (skewed, halftoned),
    "fax": (skewed, faxed),
    "wide lens": (photographed, bulged, shadowed),
    "slipping feeder": (slipped, skewed),
    "show-through": (showing_through, skewed, noisy),
    "salt and pepper": (skewed, peppered),
    "document filter": (photographed, shadowed, enhanced),
}
