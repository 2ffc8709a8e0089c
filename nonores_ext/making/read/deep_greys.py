"""Grey images of 16 or 32 bits, whole numbers or floating point, brought down to 8 bits.

Pillow would cut them off at 255. Their files do not say which number is white, so that is judged
from the numbers that they hold.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from PIL import Image

from ...geometry.arrays import Numbers

_USUAL_WHITES = (1, 2**8 - 1, 2**16 - 1, 2**31 - 1, 2**32 - 1)  # what programs write for white
_PHOTOMETRIC_TAG = 262  # in a TIFF: it is 0 if the numbers rise from white to black
_SAMPLE_FORMAT_TAG = 339  # in a TIFF: it is 1, or missing, if the numbers have no sign


def is_deep(image: Image.Image) -> bool:
    return image.mode.startswith(("I", "F"))


@dataclass(frozen=True)
class GreyScale:
    """The numbers that stand for black and for white in one image."""

    black: float
    white: float
    is_unsigned: bool

    @classmethod
    def of(cls, image: Image.Image, strips: Iterable[Image.Image]) -> GreyScale:
        """The scale of an image, which the `strips` make up. A camera may use any part of it."""
        tags = getattr(image, "tag_v2", {})
        is_unsigned = tags.get(_SAMPLE_FORMAT_TAG, (1,))[0] == 1
        low = high = 0.0
        for strip in strips:
            numbers = _numbers(strip, is_unsigned)
            finite = numbers[np.isfinite(numbers)]
            low, high = finite.min(initial=low), finite.max(initial=high)
        high = next((white for white in _USUAL_WHITES if white / 2 <= high <= white), high)
        if high == low:
            high = low + 1
        if tags.get(_PHOTOMETRIC_TAG) == 0:
            return cls(high, low, is_unsigned)
        return cls(low, high, is_unsigned)

    def in_8_bits(self, strip: Image.Image) -> Image.Image:
        """The strip in bytes, with white where a pixel holds no number.

        A PNG may name one number as transparent.
        """
        numbers = _numbers(strip, self.is_unsigned)
        shares = (numbers - self.black) / (self.white - self.black)
        shares = np.where(np.isnan(shares), 1, shares.clip(0, 1))
        bands = [shares, numbers != strip.info.get("transparency", np.nan)]
        return Image.fromarray((255 * np.dstack(bands)).round().astype(np.uint8))


def _numbers(strip: Image.Image, is_unsigned: bool) -> Numbers:
    numbers = np.asarray(strip)
    if is_unsigned and strip.mode == "I":
        numbers = numbers.view(np.uint32)  # Pillow takes all 32-bit whole numbers to have a sign.
    return numbers.astype(float)
