"""Which objects of a document are its picture, and what is to be said of their text."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ..reporting.problems import Problem, problem_at
from ..svg import marks
from ..svg.document import Element, classes_of, name_of, tag_of
from ..svg.reading.plain_copy import GROUPS, OBJECTS
from ..svg.reading.presentation import GENERIC_FAMILIES, families_in
from ..svg.reading.reader import Drawing, Probe, Reader
from ..svg.renderer import is_installed

_NAMED = 5
"""How many elements or fonts a message names."""


def picture_objects(
    root: Element, drawing: Drawing, selected: Collection[Element], without: Collection[Element]
) -> list[Element]:
    """The selected objects, or else all, but for puzzles and what lies within `without`."""
    ours = {source.owner for source in drawing.sources.values() if is_ours(source.chain, selected)}
    found, chosen = [], []
    for chain in _chains((root,), without):
        if chain[-1] not in ours and not is_ours(chain, selected):
            found.append(chain[-1])
            if any(element in selected for element in chain):
                chosen.append(chain[-1])
    return chosen or found


def _chains(
    chain: tuple[Element, ...], without: Collection[Element]
) -> Iterator[tuple[Element, ...]]:
    """Each object below the last of the chain, after the groups round it."""
    is_stray = any(map(marks.is_annotation_layer, chain))
    for child in chain[-1]:
        tag = tag_of(child)
        if tag not in (*GROUPS, *OBJECTS, "flowRoot") or child in without:
            continue
        if marks.is_annotation(child, is_stray) or (tag == "text" and child.get(marks.MADE)):
            continue
        if tag in GROUPS:
            yield from _chains((*chain, child), without)
        else:
            yield (*chain, child)


def is_ours(chain: Sequence[Element], selected: Collection[Element] = ()) -> bool:
    """Whether what is drawn through these elements is part of a puzzle.

    What the designer has selected on a puzzle's layer is not, unless we drew it: an imported
    picture lands on whichever layer is current.
    """
    for element in reversed(chain):
        if marks.is_part(element) or marks.MADE_PUZZLE_CLASS in classes_of(element):
            return True
        if element in selected:
            return False
    return False


def texts_among(objects: Sequence[Element], reader: Reader) -> list[Probe]:
    probes = (reader.probe(each) for each in objects if tag_of(each) == "text")
    return [probe for probe in probes if probe and probe.shown and probe.words]


def flowed_text(objects: Sequence[Element], reader: Reader) -> list[Problem]:
    """A word on the flowed text of older Inkscapes, which no other program draws."""
    flowed = [each for each in objects if tag_of(each) == "flowRoot"]
    if not (flowed := [each for each in flowed if "".join(map(str, each.itertext())).strip()]):
        return []
    boxes = filter(None, map(reader.probe, flowed[0].iter("{*}rect")))
    at = next((complex(box.paths[0][0, 0]) for box in boxes), None)
    what, mend = "Flowed text cannot be read", "Convert it with Text > Convert to Text."
    return [problem_at("live-text", what, mend, at, map(name_of, flowed[:_NAMED]))]


def missing_fonts(texts: Sequence[Probe], reader: Reader) -> list[Problem]:
    users: dict[str, list[str]] = {}
    for text in texts:
        for part in text.element.iter("{*}text", "{*}tspan", "{*}textPath"):
            if (part.text or "").strip() or any((child.tail or "").strip() for child in part):
                family = families_in(reader.style_of(part)["font-family"])[0]
                users.setdefault(family, []).append(name_of(text.element))
    named = [family for family in users if family.lower() not in GENERIC_FAMILIES]
    mend = "Install it, or choose another under Text > Text and Font."
    return [
        problem_at(
            "missing-font",
            f"The font {family} is not installed, so another was used",
            mend,
            None,
            users[family][:_NAMED],
        )
        for family in named[:_NAMED]
        if not is_installed(family)
    ]
