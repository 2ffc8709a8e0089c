"""What a puzzle is called. A title stays as it was typed; only a file's name is put into words."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ..svg import marks
from ..svg.document import Element, title_of
from .contents import Contents
from .locations import Location
from .made_puzzles import is_made, is_unnamed

_SUFFIX = re.compile(r"\.(svgz?|png|jpe?g|gif|webp|bmp|tiff?)$", re.IGNORECASE)

_CAMERAS = re.compile(r"(img|dsc[nf]?|pxl|screenshot|untitled)[\s_-]*(\d|$)", re.IGNORECASE)
"""How the names begin that no person chose."""

_LIKE_A_FILE = re.compile(r"\S*_\S*|[a-z][a-z\d.()-]*")
"""One word that has an underscore, or is all in small letters."""

_ICON_SETS = {"fa", "mdi", "fluent", "twemoji", "noto", "openmoji", "lucide", "emoji", "ic"}
"""How the names of icons begin."""

_OF_THE_FILE = {"svgrepo", "com", "icon", "svg", "copy", "final", "drawing", "image", "clipart"}
"""Words in a file's name that say nothing of its picture."""


def in_words(file_name: str) -> str:
    """A title for a picture from its file's name: "mdi-sail_boat-2.svg" gives "Sail boat"."""
    stem = _SUFFIX.sub("", file_name.strip())
    if _CAMERAS.match(stem):
        return ""
    if stem[:1].isupper() and "_" not in stem:
        return stem
    words = [word for word in re.split(r"[\s_.()-]+", stem) if not re.search(r"\d", word)]
    if words and words[0].lower() in _ICON_SETS:
        del words[0]
    name = " ".join(word for word in words if word and word.lower() not in _OF_THE_FILE)
    return name[:1].upper() + name[1:]


def caption_of(location: Location, contents: Contents) -> str:
    """The puzzle's name for a solver; empty if it has none.

    It is the title of the innermost group round the frame that holds no other puzzle, or else of a
    made frame, which takes its name along when it is pasted.
    """
    sources = location.drawing.sources
    shared = {
        element
        for other in contents.locations
        if other is not location
        for shape in other.members
        for element in sources[shape].chain
    }
    members = [sources[shape] for shape in location.drawing.shapes if shape in location.members]
    groups = [group for each in members for group in each.chain[-2::-1] if group not in shared]
    made = [each.owner for each in members if is_made(each.owner)]
    titles = map(title_of, [*groups, *made])
    return as_typed(next((title for title in titles if title and not is_unnamed(title)), ""), made)


def as_typed(title: str, made: Iterable[Element]) -> str:
    """The title, unless it is a file's name. `made` are the puzzle's objects that we made.

    Up to format 3, `make` wrote the name of its file as the title, and no record on the frame.
    """
    has_record = [element.get(marks.PROVENANCE) is not None for element in made]
    may_be_a_name = bool(has_record) and not any(has_record)
    looks_like_one = _LIKE_A_FILE.fullmatch(title) or _CAMERAS.match(title)
    is_an_icon_s = "_" in title and title.partition("-")[0] in _ICON_SETS
    if _SUFFIX.search(title) or is_an_icon_s or (may_be_a_name and looks_like_one):
        return in_words(title)
    return title
