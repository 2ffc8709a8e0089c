"""The formats of image files, told by their first bytes. This module imports nothing heavy."""

from __future__ import annotations

import re
from dataclasses import dataclass

SAVE_AS_PNG = "Open it in an image editor, and save it as PNG or JPEG."
_IMPORT = "Open it in Inkscape, and save it as SVG."


@dataclass(frozen=True)
class ImageFormat:
    """A format of image files, and how its files `start`.

    `decoder` is Pillow's name for it, and empty for a format that is never opened: some of Pillow's
    decoders start other programs. `mend` says what to do if it cannot be read.
    """

    name: str
    start: bytes
    suffixes: tuple[str, ...]
    decoder: str = ""
    mend: str = SAVE_AS_PNG


FORMATS = (
    ImageFormat("PNG", rb"\x89PNG", (".png",), "PNG"),
    ImageFormat("JPEG", rb"\xff\xd8\xff", (".jpg", ".jpeg"), "JPEG"),
    ImageFormat("WebP", rb"RIFF....WEBP", (".webp",), "WEBP"),
    ImageFormat("GIF", rb"GIF8", (".gif",), "GIF"),
    ImageFormat("BMP", rb"BM", (".bmp",), "BMP"),
    ImageFormat("TIFF", rb"II[*+]\0|MM\0[*+]", (".tif", ".tiff"), "TIFF"),
    ImageFormat("AVIF", rb"....ftyp(avi[fs]|m[is]f1.{4,16}avi[fs])", (".avif",), "AVIF"),
    ImageFormat("HEIC", rb"....ftyp(he[iv][cxms]|m[is]f1)", (".heic", ".heif"), "HEIF"),
    ImageFormat("PDF", rb"%PDF", (".pdf", ".ai"), mend=_IMPORT),
    ImageFormat("EPS", rb"%!|\xc5\xd0\xd3\xc6", (".eps", ".ps"), mend=_IMPORT),
    ImageFormat("WMF", rb"\xd7\xcd\xc6\x9a", (".wmf",), mend=_IMPORT),
    ImageFormat("EMF", rb"\x01\0\0\0.{36} EMF", (".emf",), mend=_IMPORT),
    ImageFormat("CorelDRAW", rb"RIFF....CDR", (".cdr",), mend=_IMPORT),
    ImageFormat("PSD", rb"8BPS", (".psd",)),
    ImageFormat("XCF", rb"gimp xcf", (".xcf",)),
    ImageFormat("ICO", rb"\0\0\x01\0", (".ico",)),
    ImageFormat("JPEG XL", rb"\xff\x0a|\0\0\0\x0cJXL ", (".jxl",)),
    ImageFormat("JPEG 2000", rb"\xff\x4f\xff\x51|\0\0\0\x0cjP  ", (".jp2",)),
    ImageFormat("PNM", rb"P[1-7]\s", (".pbm", ".pgm", ".ppm", ".pnm")),
    ImageFormat(
        "video or sound", rb"....ftyp|RIFF", (), mend="Use a still picture, as PNG or JPEG."
    ),
)

SUFFIXES = tuple(suffix for each in FORMATS if each.decoder for suffix in each.suffixes)
"""Of the images that are read. Where Pillow lacks a decoder, the refusal names the format."""


def format_of(data: bytes) -> ImageFormat | None:
    return next((each for each in FORMATS if re.match(each.start, data, re.DOTALL)), None)
