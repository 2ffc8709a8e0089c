"""A checksum in each SVG or HTML file that we write, by which we know that nobody has changed it.

It is spelt in spaces and tabs at the end of the first line. A comment would become part of the
user's document; this does not, and whatever saves the file again drops it.
"""

from __future__ import annotations

import re
import zlib

_BITS = 32
"""The length of a CRC-32, with one blank for each bit."""

_FIRST_LINE = re.compile(rb"([^\n]*>)([ \t]{%d})\n" % _BITS)
_AS_BLANKS = bytes.maketrans(b"01", b" \t")


def with_checksum(data: bytes) -> bytes:
    declaration, newline, rest = data.partition(b"\n")
    return declaration + _checksum(rest) + newline + rest


def has_checksum(data: bytes) -> bool:
    return _FIRST_LINE.match(data) is not None


def is_unchanged(data: bytes) -> bool:
    line = _FIRST_LINE.match(data)
    return line is not None and line[2] == _checksum(data[line.end() :])


def _checksum(content: bytes) -> bytes:
    return f"{zlib.crc32(content):0{_BITS}b}".encode().translate(_AS_BLANKS)
