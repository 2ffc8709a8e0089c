"""Names that tell the colours of one puzzle apart, such as "blue" and "dark blue"."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations

from ...geometry.lab import from_hex
from ...making.values.pencils import TWELVE
from ...puzzle.puzzle import Pencil
from .language import Language
from .names import colour_name

_FAMILIES = (
    {"black": 5, "dark_grey": 32, "grey": 54, "light_grey": 80},
    {"dark_red": 28, "red": 48, "light_red": 66},
    {"dark_orange": 52, "orange": 68, "light_orange": 82},
    {"dark_brown": 20, "brown": 38, "light_brown": 60, "beige": 82},
    {"dark_yellow": 72, "yellow": 87, "light_yellow": 97},
    {"dark_green": 38, "green": 63, "light_green": 87},
    {"dark_turquoise": 42, "turquoise": 68, "light_turquoise": 90},
    {"dark_blue": 20, "blue": 46, "light_blue": 76},
    {"dark_purple": 22, "purple": 42, "light_purple": 70},
    {"dark_pink": 46, "pink": 68, "light_pink": 86},
)
"""The shades of each hue, the darkest first: their keys, and their usual lightness in Lab."""


def key_names(key: Sequence[Pencil], language: Language) -> list[str]:
    """The designer's names, and ours for the rest. Those of our own box are translated."""
    ours = {(pencil.colour, pencil.name) for pencil in TWELVE}
    names = palette_names([pencil.colour for pencil in key], language)
    for place, pencil in enumerate(key):
        if (pencil.colour, pencil.name) in ours:
            names[place] = language.say(pencil.name.replace(" ", "_"))
        elif pencil.name:
            names[place] = pencil.name
    return _numbered(names)


def palette_names(palette: Sequence[str], language: Language) -> list[str]:
    """A name for each colour, no two of them alike.

    A colour has its plain name unless that is needed twice. Then the colours of that hue are named
    as its shades. Where the words run out, those that are alike are numbered.
    """
    keys = {colour: colour_name(colour) for colour in palette}
    for family in _FAMILIES:
        members = [colour for colour in keys if keys[colour] in family]
        if len({keys[colour] for colour in members}) < len(members) <= len(family):
            keys |= _as_shades(members, family)
    return _numbered([language.say(keys[colour]) for colour in palette])


def _as_shades(colours: Sequence[str], family: Mapping[str, int]) -> dict[str, str]:
    """A shade for each colour: a darker one for a darker colour, and near its own lightness."""
    lightness = {colour: float(from_hex(colour)[0]) for colour in colours}
    in_order = sorted(colours, key=lightness.__getitem__)

    def misfit(shades: Mapping[str, str]) -> float:
        return sum((lightness[colour] - family[key]) ** 2 for colour, key in shades.items())

    choices = combinations(family, len(colours))
    return min((dict(zip(in_order, keys, strict=True)) for keys in choices), key=misfit)


def _numbered(names: Sequence[str]) -> list[str]:
    """The names, with a number after those that are alike.

    This goes by the words themselves, since a user's language may have one for two colours.
    """
    return [
        f"{name} {names[: place + 1].count(name)}" if names.count(name) > 1 else name
        for place, name in enumerate(names)
    ]
