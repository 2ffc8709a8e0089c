"""The images within a document, decoded by us and written anew for the renderer."""

from __future__ import annotations

import base64
import binascii
import io
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import unquote_to_bytes

from ... import limits
from ...making.read.decoding import RESAMPLING, Bitmap, decoded
from ...making.read.painting import SIZE
from ...reporting.problems import InputError, problem_at
from ...reporting.wording import either
from ..document import Element, parse

Copying = Callable[[Element], tuple[bytes, float]]

_LARGEST = 2 * SIZE
"""Pixels across. The renderer would skip the thin lines of a larger image."""

_PIXELS_TO_AN_ELEMENT = 2000
"""So many take about as long to decode as an element takes to draw."""

_DEEPEST = 3
"""Drawings that are images within each other. Exporters write one."""


@dataclass(frozen=True, eq=False)
class Embedded:
    """An image as a `link` that holds its data. A drawing has no `bitmap`."""

    link: str
    bitmap: Bitmap | None = None

    @property
    def size(self) -> tuple[int, int]:
        return self.bitmap.size if self.bitmap else (0, 0)

    @property
    def is_pixel_art(self) -> bool:
        return bool(self.bitmap and self.bitmap.is_pixel_art)


class EmbeddedImages:
    """`found` has each image by its original link, and `efforts` its cost by its new one."""

    def __init__(self) -> None:
        self.found: dict[str, Embedded] = {}
        self.efforts: dict[str, float] = {}
        self._spent = 0.0
        self._depth = 0

    def embedded(self, link: str, name: str, copied: Copying) -> Embedded:
        """Raises InputError if the image is in another file, is damaged, or is one too many."""
        if link not in self.found:
            limits.check_limit(self._spent, limits.ELEMENTS, "elements' worth of images")
            data = _data_in(link, name)
            is_drawing = data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<")
            self.found[link] = self._drawing(data, copied) if is_drawing else self._bitmap(data)
        return self.found[link]

    def _drawing(self, data: bytes, copied: Copying) -> Embedded:
        limits.check_limit(self._depth + 1, _DEEPEST, "drawings within each other")
        self._depth += 1
        try:
            copy, effort = copied(parse(data))
        finally:
            self._depth -= 1
        self._spent += effort
        return Embedded(self._linked("svg+xml", copy, effort))

    def _bitmap(self, data: bytes) -> Embedded:
        bitmap, file = decoded(data), io.BytesIO()
        self._spent += bitmap.size[0] * bitmap.size[1] / _PIXELS_TO_AN_ELEMENT
        image = bitmap.image.copy()
        image.thumbnail((_LARGEST, _LARGEST), RESAMPLING.BILINEAR)
        image.info.clear()
        image.save(file, "PNG", compress_level=1)
        effort = image.width * image.height / _PIXELS_TO_AN_ELEMENT
        return Embedded(self._linked("png", file.getvalue(), effort), bitmap)

    def _linked(self, kind: str, data: bytes, effort: float) -> str:
        link = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
        self.efforts[link] = effort
        return link


def _data_in(link: str, name: str) -> bytes:
    kind, _, text = link.partition(",")
    if not kind.startswith("data:"):
        what = "The image is only linked, and other files are never opened"
        mend = "To embed it, right-click it in Inkscape and choose Embed Image."
        mend += either(" Or give the image's own file.", "")
        raise InputError(problem_at("linked-image", what, mend, None, [name]))
    data = unquote_to_bytes(text)
    try:
        return base64.b64decode(data + b"==") if kind.endswith("base64") else data
    except binascii.Error:
        return b""
