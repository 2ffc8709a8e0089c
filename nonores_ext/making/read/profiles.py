"""An image's colours in sRGB, by the colour profile that its file carries."""

from __future__ import annotations

import io
from typing import Any

from PIL import Image

_MODES = {"RGB": "RGB", "GRAY": "L", "CMYK": "CMYK"}
"""Pillow's mode for each colour space that a profile may describe."""

_RELATIVE_COLORIMETRIC = 1
"""The rendering intent that keeps white paper white, and each colour that sRGB has as it is."""

_BLACK_POINT_COMPENSATION = 0x2000
"""The flag that makes the darkest ink black. Pillow's name for it differs between versions."""


def in_srgb(image: Image.Image, profile: bytes | None, is_grey: bool) -> Image.Image:
    """As RGBA. The image is RGB, RGBA or CMYK; if it `is_grey`, its file had only one channel.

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
    """None if the profile is broken or for none of these modes, or if Pillow has no Little CMS."""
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
