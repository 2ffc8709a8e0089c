"""Text measured and broken into lines, in a face of a book. Sizes are in millimetres."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ...svg.values import Box
from ..editions.faces import Typeface
from ..editions.figures import Text
from ..layout.looks import BLACK
from .fonts import lacking, width_of
from .pages import SMALLEST_TYPE
from .right_to_left import NON_JOINER, as_drawn

ELLIPSIS = "…"

CAPITAL_HEIGHT = 0.7
"""About how high a capital letter is in any of the faces, in font sizes."""

_SOFT_HYPHEN = "\u00ad"

_ROUNDING = 1e-6
"""Slack in millimetres, so that words sized to fill a width are not found too wide for it."""

_SHRINKING = 0.94
"""The factor by which type that does not fit is made smaller, one step at a time."""

_SHORT_LINE = 0.25
"""The share of a line below which a last word looks lost on it."""

_NARROWING = 0.96
"""The factor by which lines are made shorter to even them out, one step at a time."""


@dataclass(frozen=True)
class Type:
    """A face in a size and a colour. `leading` is the step between baselines, in font sizes."""

    face: Typeface
    size: float
    colour: str = BLACK
    leading: float = 1.4

    @property
    def step(self) -> float:
        return self.leading * self.size

    def sized(self, size: float) -> Type:
        return replace(self, size=max(size, SMALLEST_TYPE))

    def width(self, words: str) -> float:
        return width_of(words, self.size, self.face)

    def line(self, words: str, at: complex, align: float = 0.0) -> Text:
        return Text(words, at, self.size, align, self.colour, self.face)

    def centred(self, words: str, middle: complex) -> Text:
        return self.line(words, middle + 0.5j * CAPITAL_HEIGHT * self.size, 0.5)

    def within(self, words: str, width: float, at: complex, align: float = 0.0) -> Text:
        """One line of at most this width: in smaller type if need be, and else cut short."""
        words = printable(words)
        own = self
        while own.width(words) > width + _ROUNDING and own.size > SMALLEST_TYPE:
            own = own.sized(_SHRINKING * own.size)
        return own.line(own.shortened(words, width), at, align)

    def shortened(self, words: str, width: float) -> str:
        """The words on one line of this width, ending in an ellipsis if they had to be cut."""
        words = printable(words)
        if self.width(words) <= width + _ROUNDING:
            return words
        return self._longest_start(words, width - self.width(ELLIPSIS)).rstrip() + ELLIPSIS

    def wrapped(self, words: str, width: float) -> list[str]:
        """The words in lines of this width.

        Lines break at spaces and hyphens. What is still wider than a line breaks anywhere.
        """
        rows, row = [], ""
        for piece in _pieces(words):
            if row and self.width(_as_line(row + piece)) > width:
                rows.append(_as_line(row))
                row = ""
            row += piece
            while len(row.strip()) > 1 and self.width(_as_line(row)) > width:
                rows.append(self._longest_start(row, width))
                row = row[len(rows[-1]) :]
        return [*rows, _as_line(row)] if _as_line(row) else rows

    def ragged(self, words: str, width: float) -> list[str]:
        """The same lines, but a short last word is not left alone on its line."""
        rows = self.wrapped(words, width)
        if len(rows) < 2 or " " in rows[-1] or self.width(rows[-1]) > _SHORT_LINE * width:
            return rows
        before, _, last = rows[-2].rpartition(" ")
        together = f"{last} {rows[-1]}"
        if not printable(words).endswith(f" {together}") or self.width(together) > self.width(
            before
        ):
            return rows
        return [*rows[:-2], before, together]

    def balanced(self, words: str, width: float) -> list[str]:
        """As many lines as `wrapped` gives, but of about one length, as centred lines should be."""
        rows = self.wrapped(words, width)
        while len(rows) > 1 and self._fits_unbroken(words, width := _NARROWING * width):
            if len(narrower := self.wrapped(words, width)) > len(rows):
                break
            rows = narrower
        return rows

    def fitted(self, paragraphs: Iterable[str], box: Box, is_centred: bool = False) -> Passage:
        """The paragraphs in the largest type up to this that fits the box with no word broken.

        What does not fit even in the smallest type is cut off.
        """
        paragraphs, own = list(filter(printable, paragraphs)), self.sized(self.size)
        while own.size > SMALLEST_TYPE and not own._fits(paragraphs, box):
            own = own.sized(_SHRINKING * own.size)
        wrap = own.balanced if is_centred else own.ragged
        passage = Passage(own, [wrap(words, box.width) for words in paragraphs])
        return passage if passage.height <= box.height + _ROUNDING else passage.cut_to(box)

    def _fits(self, paragraphs: Sequence[str], box: Box) -> bool:
        if not all(self._fits_unbroken(words, box.width) for words in paragraphs):
            return False
        return Passage(self, [self.wrapped(w, box.width) for w in paragraphs]).height <= box.height

    def _fits_unbroken(self, words: str, width: float) -> bool:
        return all(self.width(_as_line(piece)) <= width for piece in _pieces(words))

    def _longest_start(self, words: str, width: float) -> str:
        """The longest start of the words that fits the width, but one letter at least."""
        count = 1
        while count < len(words) and self.width(words[: count + 1]) <= width:
            count += 1
        return words[:count]


@dataclass(frozen=True)
class Passage:
    """Paragraphs that are broken into rows, with half a row's room between them."""

    type: Type
    paragraphs: Sequence[Sequence[str]]
    is_cut: bool = False

    @property
    def height(self) -> float:
        rows, breaks = sum(map(len, self.paragraphs)), max(0, len(self.paragraphs) - 1)
        return self.type.step * (rows + breaks / 2)

    def lines(self, top: complex, align: float = 0.0) -> list[Text]:
        """The lines below this point, at which they start, centre or end."""
        own, lines = self.type, []
        at = top + 0.5j * (own.step + CAPITAL_HEIGHT * own.size)
        for rows in self.paragraphs:
            lines += [own.line(row, at + 1j * own.step * n, align) for n, row in enumerate(rows)]
            at += 1j * own.step * (len(rows) + 0.5)
        return lines

    def cut_to(self, box: Box) -> Passage:
        """As many of the rows as the box holds, as one paragraph that ends in an ellipsis."""
        rows = [row for paragraph in self.paragraphs for row in paragraph]
        most = max(1, int(box.height / self.type.step))
        if len(rows) <= most:
            return Passage(self.type, [rows])
        last = self.type.shortened(rows[most - 1] + ELLIPSIS, box.width)
        return Passage(self.type, [[*rows[: most - 1], last]], is_cut=True)


def printable(words: str) -> str:
    """The words on one line, with accents joined to their letters, and no unseen characters."""
    return _with_soft_hyphens(words).replace(_SOFT_HYPHEN, "")


def missing_letters(words: str, *faces: Typeface) -> str:
    """The letters that none of the faces has, nor the one that stands in for them."""
    return lacking(as_drawn(printable(words)), faces)


def _with_soft_hyphens(words: str) -> str:
    def shown(letter: str) -> str:
        category = unicodedata.category(letter)
        if letter in (_SOFT_HYPHEN, NON_JOINER):
            return letter
        if category == "Cf":
            return ""
        return " " if category[0] == "C" or category in ("Zl", "Zp") else letter

    if not (words.isascii() and words.isprintable()):
        words = unicodedata.normalize("NFC", "".join(map(shown, words)))
    return re.sub(" +", " ", words).strip()


def _pieces(words: str) -> list[str]:
    """The words, cut at each place where a line may break."""
    after_a_break = rf"(?<=[ {_SOFT_HYPHEN}])(?![ {_SOFT_HYPHEN}])|(?<=[^\W\d]{{3}}-)(?=\w{{3}})"
    return [piece for piece in re.split(after_a_break, _with_soft_hyphens(words)) if piece]


def _as_line(row: str) -> str:
    hyphen = "-" if row.endswith(_SOFT_HYPHEN) else ""
    return row.replace(_SOFT_HYPHEN, "").rstrip() + hyphen
