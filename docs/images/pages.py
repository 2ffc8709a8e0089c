"""Sets pages of the books in a folder side by side. make.sh writes the books, and runs this."""

import io
import subprocess
import sys
from pathlib import Path

from PIL import Image

GAP = 8
"""The room round each page, in pixels."""


def page(file, number, height):
    flags = ["-png", "-f", number, "-l", number, "-scale-to-x", -1, "-scale-to-y", 2 * height]
    drawn = subprocess.check_output(["pdftoppm", *map(str, flags), file])
    return Image.open(io.BytesIO(drawn)).reduce(2)


def numbers_of(file, heading):
    """The numbers of the pages that begin with these words."""
    texts = subprocess.check_output(["pdftotext", "-raw", file, "-"], text=True).split("\f")
    return [number for number, text in enumerate(texts, 1) if text.startswith(heading)]


def side_by_side(name, pictures, between=GAP):
    width = sum(each.width + between for each in pictures) - between + 2 * GAP
    sheet, left = Image.new("RGB", (width, pictures[0].height + 2 * GAP), "silver"), GAP
    for picture in pictures:
        sheet.paste(picture, (left, GAP))
        left += picture.width + between
    sheet.quantize(256, Image.Quantize.FASTOCTREE).save(name, optimize=True)


folder = Path(sys.argv[1])
book = folder / "book.pdf"
shown = [1, 3, numbers_of(book, "How to solve")[0], numbers_of(book, "Answers")[1]]
side_by_side("book.png", [page(book, number, 500) for number in shown])
openings = (numbers_of(book, name)[0] for name in ("Food for thought", "Warming up", "First steps"))
on_the_left = next(number for number in openings if number % 2 == 0)
side_by_side("spread.png", [page(book, on_the_left + step, 800) for step in (0, 1)], between=1)
side_by_side("cover.png", [page(folder / "cover.pdf", 1, 700)])
styles = [folder / f"{style}.pdf" for style in ("classic", "children", "large-print")]
side_by_side("styles.png", [page(file, numbers_of(file, "Puzzle 1")[0], 620) for file in styles])
listing = Image.open(folder / "printable.png").reduce(5)
pages = [page(folder / "printable.pdf", number, listing.height) for number in (1, 2)]
side_by_side("printable.png", [*pages, listing])
