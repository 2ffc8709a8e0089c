"""An image's colours in sRGB, by the colour profile that its file carries."""

from __future__ import annotations

import io
from typing import Any

from PIL import Image

_MODES = {"RGB": "RGB", "GRAY": "L", "CMYK": "CMYK"}  # Pillow's, for a profile's colour space
_RELATIVE_COLORIMETRIC = 1  # a rendering intent: it keeps white, and each colour that sRGB has
_BLACK_POINT_COMPENSATION = 0x2000  # a flag, whose name varies in Pillow: the darkest ink is black


def in_srgb(image: Image.Image, profile: bytes | None, is_grey: bool) -> Image.Image:
    """An RGB, RGBA or CMYK image as RGBA in sRGB. If it `is_grey`, its file had one channel.

    Where the profile cannot be used, the numbers are taken as they are, as a browser takes them.
    """
    plain = image.convert("RGBA")
    modes = ["CMYK" if image.mode == "CMYK" else "RGB"]
    if is_grey:
        modes.append("L")
    if not (profile and (converted := _converted(image, profile, modes))):
        return plain
    converted.putalpha(plain.getchannel("A"))
    return converted


def _converted(image: Image.Image, profile: bytes, modes: list[str]) -> Image.Image | None:
    """The image in sRGB, or None if the profile is broken, unfit, or beyond this Pillow."""
    try:
        from PIL import ImageCms

        cms: Any = ImageCms
        srgb = cms.createProfile("sRGB")
    except ImportError:
        return None
    try:
        source = cms.ImageCmsProfile(io.BytesIO(profile))
        mode = _MODES.get(source.profile.xcolor_space.strip())
        if mode not in modes:
            return None
        transform = cms.buildTransform(
            source, srgb, mode, "RGB", _RELATIVE_COLORIMETRIC, _BLACK_POINT_COMPENSATION
        )
        converted: Image.Image = cms.applyTransform(image.convert(mode), transform)
    except (cms.PyCMSError, OSError, TypeError, ValueError):
        return None
    return converted
