"""Contact sheets, since a score is no substitute for looking."""

import math

from PIL import Image, ImageDraw

from tests.benchmarks.corpus.images import SIDE

CAPTION = 34
"""Pixels below each tile, for two lines of text."""

LETTERS = 38
"""So many fit under a tile."""

ROWS = 6
"""Cases to a sheet, so that it can be seen whole on a screen."""


def sheet_of(tiles, columns):
    """A grid of tiles. Each is an image, or None for a gap, and a caption."""
    rows = math.ceil(len(tiles) / columns)
    sheet = Image.new("RGB", (columns * SIDE, rows * (SIDE + CAPTION)), "white")
    pen = ImageDraw.Draw(sheet)
    for number, (image, caption) in enumerate(tiles):
        left, top = number % columns * SIDE, number // columns * (SIDE + CAPTION)
        if image:
            sheet.paste(image, (left, top))
        text = "\n".join(line[-LETTERS:] for line in caption.splitlines())
        pen.text((left + 4, top + SIDE), text.encode("ascii", "replace").decode(), "black")
    return sheet


def write_sheets(rows, folder, title):
    """Write TITLE-1.png and so on, in place of earlier ones. A row holds results of one case."""
    folder.mkdir(parents=True, exist_ok=True)
    for earlier in folder.glob(f"{title}-[0-9].png"):
        earlier.unlink()
    files = []
    for start in range(0, len(rows), ROWS):
        tiles = [tile for row in rows[start : start + ROWS] for tile in _tiles_of(row)]
        files.append(folder / f"{title}-{len(files) + 1}.png")
        sheet_of(tiles, columns=1 + len(rows[0])).save(files[-1])
    return files


def _tiles_of(results):
    first = results[0]
    yield _opened(first.source), f"{first.picture}\n{first.kind}, colours: {first.mode}"
    for result in results:
        if result.answer:
            figures = f"likeness {result.likeness:.2f}, crowding {result.crowding:.1f}"
            yield _opened(result.answer), f"{figures}\n{' '.join(result.warnings)}"
        else:
            yield None, result.status


def _opened(file):
    with Image.open(file) as image:
        return image.copy()
