"""The name by which the renderer knows the font in a file."""

from __future__ import annotations

import struct
from pathlib import Path

from ..files.disk import read_file

SUFFIXES = (".ttf", ".otf", ".ttc")

_FAMILY_IDS = (16, 1)
"""In OpenType's table of names: the typographic family, and the older one if that is missing."""

_MACINTOSH = 1
"""The one platform whose names are not in UTF-16."""


def family_in(file: Path) -> str:
    """The family of its first font; empty if it is no font. Raises InputError if it is no file."""
    data = read_file(file)
    try:
        start = struct.unpack_from(">I", data, 12)[0] if data.startswith(b"ttcf") else 0
        (count,) = struct.unpack_from(">H", data, start + 4)
        tables = (struct.unpack_from(">4s4xI", data, start + 12 + 16 * n) for n in range(count))
        table = dict(tables)[b"name"]
        count, strings = struct.unpack_from(">HH", data, table + 2)
        records = [struct.unpack_from(">H4xHHH", data, table + 6 + 12 * n) for n in range(count)]
    except (struct.error, KeyError):
        return ""
    names = (
        data[table + strings + offset :][:length].decode("utf-16-be", "replace")
        for wanted in _FAMILY_IDS
        for platform, kind, length, offset in records
        if kind == wanted and platform != _MACINTOSH
    )
    return next(names, "")
