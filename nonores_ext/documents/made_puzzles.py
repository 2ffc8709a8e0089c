"""A puzzle that was made from a picture: its name, its provenance, and the edits since."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import count
from typing import cast

from nonores_core.clock import Clock

from ..geometry.regions import hull
from ..geometry.shapes import Shape
from ..operations.stopwatch import Stopwatch
from ..puzzle.flattening import flattened
from ..puzzle.frame import FLATTENING, Frame
from ..puzzle.frame_finding import closed_outlines
from ..reporting.problems import Problem, problem_at
from ..svg import layers, marks
from ..svg.document import Element, classes_of, tag_of, title_of
from ..svg.reading.outlines import SHAPES
from ..svg.reading.reader import Drawing, Reader
from ..svg.values import Box
from .contents import Contents
from .covered_paint import wholly_covered
from .job import Job
from .ownership import hiding, removal
from .ownership.homes import Home
from .ownership.motion import common_motion
from .ownership.seal import Seal, anchors_of, outline_of
from .provenance import Provenance
from .settings import PaintRules, Scope, Settings

UNNAMED = "Puzzle"

_ROLE = "made"

_RECTANGULAR = 0.995
"""A frame that fills this share of its bounds is an upright rectangle."""

_SAMPLES = 6
"""Points along each object by which an edit is noticed."""


def is_made(element: Element) -> bool:
    """Whether the element is part of a puzzle that was made from a picture.

    Pasted into another layer, its objects still have their own mark.
    """
    if element.get(marks.AS_MADE) is not None:
        return True
    return any(_is_made_layer(each) for each in (element, *element.iterancestors()))


def made_objects(root: Element) -> set[Element]:
    """The fills, curves and frames of the made puzzles, on whatever layer they lie."""
    return set(cast(list[Element], root.xpath(f"//*[@{marks.AS_MADE}]")))


def record_making(root: Element, layer: Element, provenance: Provenance, home: Home) -> None:
    """Mark a puzzle that has just been drawn on the layer, with its frame on top."""
    provenance.write(layer)
    # The layer stays behind when its objects are copied. Ids would mean other things there.
    Provenance(settings=provenance.settings).write(layer[-1])
    reader = Reader(root)
    probes = list(filter(None, map(reader.probe, layer.iterchildren("{*}path", "{*}rect"))))
    fills = str(sum(probe.paint is not None for probe in probes))
    for probe in probes:
        seal = Seal.of(probe, _ROLE, fills, home.centre, home.size, _SAMPLES)
        probe.element.set(marks.AS_MADE, str(seal))


def is_unnamed(title: str) -> bool:
    """Whether it is only what we call a puzzle whose picture has no name."""
    return re.fullmatch(rf"{UNNAMED}( \d+)?", title) is not None


def distinct_name(root: Element, title: str) -> str:
    """The title, with a number if a puzzle that shows in the document has it already."""
    reader = Reader(root)
    frames = (e for e in root.iter("{*}path", "{*}rect") if len(e) and is_made(e) and title_of(e))
    made = filter(_is_made_layer, root.iter("{*}g"))
    taken = {title_of(frame) for frame in frames if (probe := reader.probe(frame)) and probe.shown}
    taken |= {title_of(layer) for layer in made if "display:none" not in layer.get("style", "")}
    names = (title if number == 1 else f"{title} {number}" for number in count(1))
    return next(name for name in names if name not in taken)


def selected_puzzle(root: Element, settings: Settings, clock: Clock) -> MadePuzzle | None:
    """The one made puzzle that the selection is a part of, if there is one."""
    ids = settings.scope.ids
    if not ids or not any(map(is_made, root.iter("{*}path"))):
        return None
    reader = Reader(root, ids)
    selected = [element for named in reader.named.values() for element in named]
    if not any(_may_be_of_a_puzzle(e) or _is_painted_on_one(e, reader) for e in selected):
        return None
    # The settings are for the next puzzle, so this one is read in the usual way.
    plain = replace(settings, scope=Scope((*ids, *_marks_within(selected))), paint=PaintRules())
    contents = Contents(root, plain.scope, reads_whole=True)
    location, *others = contents.chosen
    if others or not any(is_made(location.drawing.sources[s].owner) for s in location.members):
        return None
    puzzle = MadePuzzle(Job(contents, location, plain, clock, Stopwatch()))
    return None if puzzle.has_selection_elsewhere() else puzzle


def _may_be_of_a_puzzle(element: Element) -> bool:
    """Whether it is something of ours, holds such a thing, or lies on one of our layers."""
    names = (marks.MADE, marks.LAYER, marks.KEPT, marks.AS_MADE)
    related = (*element.iterancestors(), *element.iter("{*}*"))
    return is_made(element) or any(each.get(name) for each in related for name in names)


def _is_painted_on_one(element: Element, reader: Reader) -> bool:
    """Whether it is a single shape within a made frame.

    A group or an image there is a picture that has just been imported.
    """
    if tag_of(element) not in set(SHAPES) - {"image"} or not (probe := reader.probe(element)):
        return False
    middle, root = complex(anchors_of(probe)[2]), element.getroottree().getroot()
    frames = map(reader.probe, root.iterfind(f".//*[@{marks.AS_MADE}][{{*}}title]"))
    return any(f and f.shown and Box.round(outline_of(f)).holds(middle) for f in frames)


def _marks_within(selected: list[Element]) -> list[str]:
    """The id of one mark in each selected layer or group, which has no place of its own."""
    firsts = (element.find(f".//*[@{marks.SEAL}][@id]") for element in selected)
    return [first.get("id", "") for first in firsts if first is not None]


class MadePuzzle:
    """A puzzle that was made from a picture, as it is now.

    `shapes` are all that it is drawn with now, the designer's additions too.
    """

    def __init__(self, job: Job) -> None:
        self.job, location = job, job.location
        self._sources = location.drawing.sources
        around = location.home.polygon.buffer(location.home.size / 100)
        unseen = wholly_covered(location.drawing, location.home.polygon)
        self.shapes = [
            shape
            for shape in location.drawing.shapes
            if (shape in location.members or is_made(self._sources[shape].owner))
            and hull(shape).intersects(around)
            and not hull(shape).covers(around)
            and shape not in unseen
        ]
        chains = (element for shape in self.shapes for element in self._sources[shape].chain)
        self._layer = next(filter(_is_made_layer, chains), None)
        self.owners = list(dict.fromkeys(self._sources[shape].owner for shape in self.shapes))
        recording = (e for e in self._made_elements() if e.get(marks.PROVENANCE) is not None)
        self.provenance = Provenance.read(next(recording, None))
        self._edited = self._edited_shapes()

    @property
    def title(self) -> str:
        return next(filter(None, map(title_of, self._made_elements())), "")

    @property
    def label(self) -> str:
        return "" if self._layer is None else self._layer.get(layers.LABEL, "")

    @property
    def own_layer_ids(self) -> list[str | None]:
        """The ids of the layers that we drew it on, as made and as tidied."""
        tidied = (item.layer for item in self.job.holdings.of_role(marks.TIDIED))
        return [layer.get("id") for layer in (self._layer, *tidied) if layer is not None]

    def has_selection_elsewhere(self) -> bool:
        """Whether a selected shape lies beside the puzzle, and is not of its own picture."""
        root, home = self.job.contents.root, self.job.location.home
        selection = self.job.contents.reader().read(without=self.job.elsewhere.elements)
        own_ids = filter(None, [*(self.provenance.ids or ()), self.provenance.frame])
        picture = {e for named in Reader(root, list(own_ids)).named.values() for e in named}
        selected = [s for s in selection.shapes if s.members_of and _is_drawn(s, selection)]
        beside = [s for s in selected if not hull(s).dwithin(home.polygon, home.size / 100)]
        if beside and len(beside) == len(selected):
            return True
        return any(picture.isdisjoint(selection.sources[shape].chain) for shape in beside)

    @property
    def is_repainted(self) -> bool:
        fills = [shape for shape in self.shapes if shape.paint]
        seals = [self._seal_of(shape) for shape in self.shapes]
        counts = {seal.batch for seal in seals if seal}
        return counts != {str(len(fills))} or not self._edited.isdisjoint(fills)

    def own_frame(self) -> Frame | None:
        """The puzzle's frame; None for a plain rectangle, as the next puzzle chooses its own."""
        home = self.job.location.home
        if home.polygon.area > _RECTANGULAR * home.polygon.envelope.area:
            return None
        outlines = closed_outlines(flattened(self.shapes, FLATTENING * home.size), 0)
        return outlines[0] if outlines else None

    def give_way(self) -> list[Problem]:
        """Remove the puzzle if it is as it was made, and else only hide it."""
        job, holdings = self.job, self.job.holdings
        owners = self.owners
        job.claim(owners)
        job.begin_writing(*marks.ANNOTATIONS)
        if not self._edited:
            for owner in owners:
                removal.delete(owner)
            self._remove_layer_if_empty()
            return holdings.warnings
        for item in holdings.of_role(*marks.PARTS):
            removal.set_aside(item.element, item.role)
        self._forget_originals()
        self._hide(owners)
        removal.hand_over_spent_layers(job.contents.root)
        what, mend = (
            "Hid the puzzle that you had edited",
            "Nothing was deleted: see Layer > Layers and Objects.",
        )
        return [*holdings.warnings, problem_at("set-aside", what, mend, job.location.home.centre)]

    def _made_elements(self) -> list[Element]:
        layer = [] if self._layer is None else [self._layer]
        return [*layer, *filter(is_made, self.owners)]

    def _seal_of(self, shape: Shape) -> Seal | None:
        return Seal.parse(self._sources[shape].owner.get(marks.AS_MADE))

    def _edited_shapes(self) -> set[Shape]:
        """The shapes that are not as they were made, but for a move of the whole."""
        reader, sealed = self.job.contents.reader(), {}
        for shape in self.shapes:
            if (seal := self._seal_of(shape)) and (
                probe := reader.probe(self._sources[shape].owner)
            ):
                sealed[shape] = seal, probe, anchors_of(probe)
        tolerance = max((seal.tolerance(now) for seal, _, now in sealed.values()), default=0)
        motion = common_motion([(seal.anchors, now) for seal, _, now in sealed.values()], tolerance)
        if motion is None:
            return set(self.shapes)
        return set(self.shapes) - {
            s for s, (seal, probe, _) in sealed.items() if seal.fits(probe, motion)
        }

    def _remove_layer_if_empty(self) -> None:
        layer = self._layer
        if (
            layer is not None
            and (parent := layer.getparent()) is not None
            and all(tag_of(e) == "title" for e in layer)
        ):
            parent.remove(layer)

    def _forget_originals(self) -> None:
        """Keep hidden what finishing had hidden, or restoring the new puzzle would show it."""
        root, home = self.job.contents.root, self.job.location.home
        for reason in (hiding.UNCROSSED, hiding.TIDIED):
            for element in hiding.hidden_for(root, reason):
                seal = Seal.parse(element.get(hiding.place_record(reason)))
                is_here = seal is not None and home.is_centred_on(seal.centre, home.size / 2)
                if is_here or any(each is self._layer for each in element.iterancestors()):
                    element.attrib.pop(hiding.record(reason), "")
                    element.attrib.pop(hiding.place_record(reason), "")

    def _hide(self, owners: list[Element]) -> None:
        """Hide the puzzle by its whole layer, unless something else shows on that."""
        layer, others = self._layer, self.job.contents.reader().read()
        shown = {others.sources[shape].owner for shape in others.shapes} - set(owners)
        if layer is not None and not any(
            e in shown or tag_of(e) == "text" for e in layer.iter("{*}*")
        ):
            owners = [layer, *(owner for owner in owners if layer not in owner.iterancestors())]
            layer.set(layers.LABEL, f"Earlier {layer.get(layers.LABEL, '')}".strip())
        for owner in owners:
            hiding.switch_off(owner)


def _is_drawn(shape: Shape, drawing: Drawing) -> bool:
    """Whether it shows. Hidden shapes stay behind when their puzzle is moved."""
    return bool(shape.pen or shape.paint) or tag_of(drawing.sources[shape].owner) == "image"


def _is_made_layer(element: Element) -> bool:
    return marks.MADE_PUZZLE_CLASS in classes_of(element)
