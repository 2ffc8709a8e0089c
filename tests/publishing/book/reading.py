"""What a PDF draws and writes, read by pypdf and no code of ours.

Lengths are in millimetres from the page's top left corner, and a point is a complex number.
"""

import re
from dataclasses import dataclass, field

import numpy as np
import shapely
from pypdf import PdfReader

MM = 25.4 / 72
STEPS = np.linspace(0, 1, 9)[1:, None]
WEIGHTS = np.hstack([(1 - STEPS) ** 3, 3 * STEPS * (1 - STEPS) ** 2, 3 * STEPS**2 * (1 - STEPS), STEPS**3])  # fmt: skip


@dataclass
class Paths:
    """Lines that are stroked in this `width`, or filled if that is 0."""

    lines: list
    colour: tuple
    width: float

    @property
    def bounds(self):
        points = np.concatenate(self.lines)
        return points.real.min(), points.imag.min(), points.real.max(), points.imag.max()

    @property
    def area(self):
        region = shapely.Polygon()
        for line in self.lines:
            region = region.symmetric_difference(shapely.make_valid(shapely.Polygon(xy(line))))
        return region


@dataclass
class Words:
    """A line of text that starts at `at`, and runs in the direction `way`."""

    at: complex
    way: complex
    colour: tuple
    text: str = ""
    size: float = 0.0
    length: float = 0.0
    fonts: list = field(default_factory=list)

    @property
    def middle(self):
        return self.at + self.way * (self.length / 2 - 0.36j * self.size)


@dataclass
class PdfPage:
    width: float
    height: float
    paths: list
    words: list

    @property
    def lines(self):
        return [each.text for each in self.words]

    @property
    def text(self):
        return " ".join(self.lines)

    @property
    def fonts(self):
        return {font for each in self.words for font in each.fonts}


def xy(points):
    return np.column_stack([np.real(points), np.imag(points)])


def read_pdf(file):
    return [_read(page) for page in PdfReader(file).pages]


def page_with(pages, line):
    return next(page for page in pages if line in page.lines)


def _read(pdf_page):
    page = PdfPage(
        float(pdf_page.mediabox.width) * MM, float(pdf_page.mediabox.height) * MM, [], []
    )
    fonts = {name: _font(each) for name, each in pdf_page["/Resources"]["/Font"].items()}
    colour, width, lines = (0,), 0, []

    def points(numbers):
        pairs = np.array(numbers, float).reshape(-1, 2) * MM
        return pairs[:, 0] + 1j * (page.height - pairs[:, 1])

    for operands, operator in pdf_page.get_contents().operations:
        match operator.decode():
            case "g" | "G" | "rg" | "RG":
                colour = tuple(map(float, operands))
            case "w":
                width = float(operands[0]) * MM
            case "m":
                lines.append(list(points(operands)))
            case "c":
                lines[-1].extend(WEIGHTS @ [lines[-1][-1], *points(operands)])
            case "S" | "f*":
                page.paths.append(
                    Paths(list(map(np.array, lines)), colour, width * (operator == b"S"))
                )
                lines = []
            case "Tm":
                way = complex(operands[0], -operands[1])
                page.words.append(Words(points(operands[4:])[0], way, colour))
            case "Tf":
                (name, letters, widths), size = fonts[operands[0]], float(operands[1]) * MM
            case "TJ":
                words = page.words[-1]
                words.size, words.fonts = size, [*words.fonts, name]
                for part in operands[0]:
                    codes = getattr(part, "original_bytes", b"")
                    words.text += "".join(letters[code] for code in codes)
                    words.length += (
                        size / 1000 * (sum(widths[c] for c in codes) if codes else -part)
                    )
    return page


def _font(font):
    pairs = re.findall(r"<(\w\w)> <(\w{4})>", font["/ToUnicode"].get_data().decode())
    letters = {int(code, 16): chr(int(letter, 16)) for code, letter in pairs}
    return font["/BaseFont"].partition("+")[2], letters, font["/Widths"]
