"""What a puzzle is called."""

from __future__ import annotations

import re

_SUFFIX = re.compile(r"\.(svgz?|png|jpe?g|gif|webp|bmp|tiff?)$", re.IGNORECASE)
_CAMERAS = re.compile(r"(img|dsc[nf]?|pxl|screenshot|untitled)(?![a-z])", re.IGNORECASE)
"""How the names begin that no person chose."""

_ICON_SETS = {"fa", "mdi", "fluent", "twemoji", "noto", "openmoji", "lucide", "emoji", "ic"}
_OF_THE_FILE = {"svgrepo", "com", "icon", "svg", "copy", "final", "drawing", "image", "clipart"}
"""Words in a file's name that say nothing of its picture."""


def picture_name(title: str) -> str:
    """A title that is a file's name is put into words: "mdi-sail_boat-2.svg" is "Sail boat".
    Any other stays as it was typed."""
    stem = _SUFFIX.sub("", title.strip())
    if _CAMERAS.match(stem):
        return ""
    is_one_word = len(stem.split()) == 1
    looks_typed = stem[:1].isupper() and "_" not in stem
    if stem == title.strip() and (not is_one_word or looks_typed):
        return title
    words = [word for word in re.split(r"[\s_.()-]+", stem) if not re.search(r"\d", word)]
    if words and words[0].lower() in _ICON_SETS:
        del words[0]
    name = " ".join(word for word in words if word and word.lower() not in _OF_THE_FILE)
    return name[:1].upper() + name[1:]
