"""Arabic and Hebrew for a PDF, which draws each letter as it is given, from left to right.

This is Unicode's bidirectional algorithm (UAX #9) for one line with no explicit embeddings, and
Arabic joining by the letters' presentation forms. The libraries for it need compiled parts.
"""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from itertools import groupby

NON_JOINER = "\u200c"
"""Keeps two letters apart, as Persian needs."""

_TATWEEL = "\u0640"
"""A stroke that joins on both sides, and has one form only."""

_PRESENTATION_FORMS = (*range(0xFB50, 0xFBEA), *range(0xFBFC, 0xFC00), *range(0xFE80, 0xFEFD))
"""Of single letters, and of lam with alef."""

_LAM_ALEF_OR_LETTER = re.compile("\u0644[\u0622\u0623\u0625\u0627]|.", re.DOTALL)

_FORMS = {
    (False, False): "isolated",
    (True, False): "final",
    (False, True): "initial",
    (True, True): "medial",
}
"""By whether a letter is joined to the one before, and to the one after."""

_CLASSES = {
    "L": "L",
    "R": "R",
    "AL": "A",
    "EN": "E",
    "AN": "N",
    "ES": "+",
    "ET": "%",
    "CS": ",",
    "NSM": "m",
}
"""One letter for each of Unicode's classes, so that the rules can be patterns. A space stands for
all neutral ones."""

_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")


def as_drawn(line: str) -> str:
    if line.isascii():
        return line
    return _in_drawing_order(_joined(line).replace(NON_JOINER, ""))


@cache
def _presentation_forms() -> dict[tuple[str, str], str]:
    """By the plain letters and the name of the form."""
    forms = {}
    for letter in map(chr, _PRESENTATION_FORMS):
        if parts := unicodedata.decomposition(letter).split():
            plain = "".join(chr(int(code, 16)) for code in parts[1:])
            forms[plain, parts[0].strip("<>")] = letter
    return forms | {(_TATWEEL, form): _TATWEEL for form in _FORMS.values()}


def _joined(line: str) -> str:
    """Vowel marks do not come between the letters that they stand on."""
    forms, letters = _presentation_forms(), _LAM_ALEF_OR_LETTER.findall(line)
    places = [place for place, each in enumerate(letters) if not unicodedata.combining(each[0])]
    is_joined_to_last = False
    for place, following in zip(places, [*(letters[p] for p in places[1:]), ""], strict=False):
        joins_next = (letters[place], "initial") in forms and (following, "final") in forms
        form = _FORMS[is_joined_to_last, joins_next]
        letters[place] = forms.get((letters[place], form), letters[place])
        is_joined_to_last = joins_next
    return "".join(letters)


def _in_drawing_order(line: str) -> str:
    """Rule L2: from the highest level down, each stretch at that level or above is reversed."""
    levels = _levels(line)
    letters = [
        (level, letter.translate(_MIRRORED) if level % 2 else letter)
        for level, letter in zip(levels, line, strict=True)
    ]
    return "".join(letter for _, letter in _reversed_from(1, _reversed_from(2, letters)))


def _reversed_from(level: int, letters: list[tuple[int, str]]) -> list[tuple[int, str]]:
    result: list[tuple[int, str]] = []
    for is_reversed, stretch in groupby(letters, lambda pair: pair[0] >= level):
        in_order = list(stretch)
        result += in_order[::-1] if is_reversed else in_order
    return result


def _levels(line: str) -> list[int]:
    """Odd where the text runs from right to left."""
    classes = "".join(_CLASSES.get(unicodedata.bidirectional(letter), " ") for letter in line)
    first_strong = re.search("[LRA]", classes)
    base = "R" if first_strong and first_strong[0] != "L" else "L"
    classes = _neutrals_resolved(_numbers_resolved(base + classes) + base, base)[1:-1]
    levels = {"L": 0 if base == "L" else 2, "R": 1, "E": 2, "N": 2}
    return [levels[each] for each in classes]


def _numbers_resolved(classes: str) -> str:
    """Rules W1 to W7, in their order."""
    classes = re.sub("([^m])m+", lambda found: found[1] * len(found[0]), classes)
    classes = re.sub("A[^LR]*", lambda found: found[0].replace("E", "N"), classes)
    classes = classes.replace("A", "R")
    classes = re.sub("(?<=N),(?=N)", "N", re.sub("(?<=E)[+,](?=E)", "E", classes))
    classes = re.sub("%*E%*", lambda found: "E" * len(found[0]), classes)
    classes = re.sub("[+%,]", " ", classes)
    return re.sub("L[^R]*", lambda found: found[0].replace("E", "L"), classes)


def _neutrals_resolved(classes: str, base: str) -> str:
    """Rules N1 and N2: they follow their neighbours if those agree, and else the line."""
    classes = re.sub("(?<=L) +(?=L)", lambda found: "L" * len(found[0]), classes)
    classes = re.sub("(?<=[REN]) +(?=[REN])", lambda found: "R" * len(found[0]), classes)
    return classes.replace(" ", base)
