"""Arabic and Hebrew for a PDF, which draws each letter as it is given, from left to right."""

from __future__ import annotations

import unicodedata

from arabic_reshaper import ArabicReshaper
from bidi.algorithm import get_display

NON_JOINER = "\u200c"
"""The unseen character that keeps two letters apart, as Persian needs."""


_RIGHT_TO_LEFT = {"R", "AL", "AN"}
"""Unicode's bidirectional classes of Hebrew letters, Arabic letters and Arabic digits."""

_RESHAPER = ArabicReshaper({"delete_harakat": False, "ARABIC LIGATURE ALLAH": False})
"""A reshaper that keeps vowel marks, and does without a ligature that the book's font lacks."""


def as_drawn(line: str) -> str:
    """The line's letters from left to right, each Arabic one in the form that joins its neighbours.

    The line must be `printable`: python-bidi fails on isolates and on unassigned characters.
    """
    if _RIGHT_TO_LEFT.intersection(map(unicodedata.bidirectional, line)):
        line = get_display(_RESHAPER.reshape(line))
    return line.replace(NON_JOINER, "")
