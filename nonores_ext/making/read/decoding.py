"""From the bytes of an image file to a small, upright image."""

from __future__ import annotations

import io
import struct
import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from PIL import Image, ImageOps, features

from ...files.image_formats import SAVE_AS_PNG, ImageFormat, format_of
from ...reporting.problems import InputError, problem_at
from .deep_greys import GreyScale, is_deep
from .profiles import in_srgb

# Pillow 9.0, which Ubuntu 22.04 has, keeps the filters' names in the module itself.
RESAMPLING: Any = getattr(Image, "Resampling", Image)

_MOST_PIXELS = 64_000_000  # of an image that is decoded whole, at up to four bytes each
_MOST_JPEG_PIXELS = 160_000_000  # of a JPEG that is not progressive, and so is decoded smaller
_MOST_COPIED_PIXELS = 25_000_000  # of an image whose decoder holds about three copies
_KEPT = 1024  # pixels across, at least: twice what a figure that fills the image needs
_STRIP = 32  # rows of the reduced image that are made at a time, to bound the memory
_PIXEL_ART_SIZE = _KEPT // 8  # pixels: a smaller image may have been drawn pixel by pixel
_PIXEL_ART_COLOURS = 8  # colours: with more, its edges are smooth already

_COPYING = ("WEBP", "AVIF", "HEIF")  # the decoders that hold such copies
_LOSSY = ("JPEG", "MPO", *_COPYING)  # they keep hue at half the resolution; MPO is a phone's JPEG
_ORIENTATION = 0x0112  # an EXIF tag
_ON_ITS_SIDE = (5, 6, 7, 8)  # its values that swap width and height
# What Pillow's decoders raise on a broken file.
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError, RuntimeError, struct.error)


@dataclass(frozen=True, eq=False)
class Bitmap:
    """An RGBA image in sRGB, perhaps reduced, with the `size` at which the original is shown."""

    image: Image.Image
    size: tuple[int, int]
    is_lossy: bool = False

    @property
    def is_pixel_art(self) -> bool:
        """Whether it has hard edges, which smoothing would spoil."""
        is_small = max(self.image.size) < _PIXEL_ART_SIZE
        return bool(is_small and self.image.getcolors(_PIXEL_ART_COLOURS))

    @property
    def is_opaque(self) -> bool:
        return self.image.getchannel("A").getextrema() == (255, 255)


def decoded(data: bytes) -> Bitmap:
    """The image in a file. Raises InputError if it is damaged, too large or of no use here."""
    kind = _readable_format(data)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _upright(_opened(data, kind))
    except Image.DecompressionBombError:
        raise _too_large(_most_pixels(kind, is_progressive=False)) from None
    except _DAMAGE:
        what = f"The {kind.name} image is damaged, cut short or of a rare kind"
        raise InputError(problem_at("bad-image", what, "Save it again as PNG.")) from None


def _readable_format(data: bytes) -> ImageFormat:
    kind = format_of(data)
    if kind is None:
        what = "The image is damaged, or in a format that is not known"
        raise InputError(problem_at("bad-image", what, SAVE_AS_PNG))
    if not kind.decoder:
        what = f"The file is {kind.name}, which is not read"
        raise InputError(problem_at("bad-image", what, kind.mend))
    if not _is_installed(kind.decoder):
        what = f"The image is {kind.name}, which the installed Pillow cannot read"
        raise InputError(problem_at("bad-image", what, kind.mend))
    return kind


def _is_installed(decoder: str) -> bool:
    if decoder == "HEIF":
        with suppress(ImportError):
            import_module("pillow_heif").register_heif_opener()
        return decoder in Image.OPEN
    if decoder in ("WEBP", "AVIF"):
        return decoder.lower() in features.modules and bool(features.check(decoder.lower()))
    return True


def _opened(data: bytes, kind: ImageFormat) -> Image.Image:
    """The image with only its header read, so that a refusal is quick."""
    image = Image.open(io.BytesIO(data), formats=(kind.decoder,))
    most = _most_pixels(kind, bool(image.info.get("progressive")))
    if image.width * image.height > most:
        raise _too_large(most)
    return image


def _most_pixels(kind: ImageFormat, is_progressive: bool) -> int:
    if kind.decoder == "JPEG" and not is_progressive:
        return _MOST_JPEG_PIXELS
    return _MOST_COPIED_PIXELS if kind.decoder in _COPYING else _MOST_PIXELS


def _too_large(most: int) -> InputError:
    what = f"The image has more than {most // 10**6} million pixels"
    return InputError(problem_at("too-large", what, "Scale it down: 1,000 across is plenty."))


def _upright(image: Image.Image) -> Bitmap:
    width, height = image.size
    if image.format == "TIFF":
        # Pillow turns a TIFF upright as it loads it.
        image.load()
        return Bitmap(_reduced(image), image.size)
    orientation = image.getexif().get(_ORIENTATION, 1)
    scale = min(1.0, _KEPT / max(width, height))
    image.draft("RGB", (max(1, int(width * scale)), max(1, int(height * scale))))
    small = _reduced(image)
    small.getexif()[_ORIENTATION] = orientation
    size = (height, width) if orientation in _ON_ITS_SIDE else (width, height)
    return Bitmap(ImageOps.exif_transpose(small) or small, size, image.format in _LOSSY)


def _reduced(image: Image.Image) -> Image.Image:
    """The image in 8 bits of sRGB, made smaller by a whole factor."""
    factor = max(1, max(image.size) // _KEPT)
    width, height = image.size
    small = Image.new(_mode_for(image), (-(-width // factor), -(-height // factor)))
    strips = _strips(image, _STRIP * factor)
    if is_deep(image):
        strips = map(GreyScale.of(image, _strips(image, _STRIP * factor)).in_8_bits, strips)
    for number, strip in enumerate(strips):
        small.paste(strip.convert(small.mode).reduce(factor), (0, number * _STRIP))
    is_grey = is_deep(image) or image.mode in ("1", "L", "LA")
    return in_srgb(small, image.info.get("icc_profile"), is_grey)


def _mode_for(image: Image.Image) -> str:
    if image.mode == "CMYK":
        return "CMYK"  # Inks stay inks until their profile has been applied.
    return "RGBA" if "A" in image.mode or "transparency" in image.info else "RGB"


def _strips(image: Image.Image, rows: int) -> Iterator[Image.Image]:
    """The image a few rows at a time, so that a huge one is never copied."""
    for top in range(0, image.height, rows):
        yield image.crop((0, top, image.width, min(image.height, top + rows)))
