"""A puzzle that was made from a picture: its name, its provenance, and the edits since."""

from __future__ import annotations

import json
import re
from dataclasses import asdict, dataclass
from itertools import count
from typing import Literal

from nonores_core.clock import Clock

from ..geometry.regions import hull
from ..geometry.shapes import Shape
from ..options import Options
from ..problems import InputError, Problem, problem_at
from ..puzzle.flattening import flattened
from ..puzzle.frame import FLATTENING, Frame
from ..puzzle.frame_finding import closed_outlines
from ..stopwatch import Stopwatch
from ..svg import marks
from ..svg.document import INKSCAPE, Element, classes_of, tag_of, title_of
from ..svg.reading.reader import Reader
from .contents import Contents
from .job import Job
from .ownership import hiding, removal
from .ownership.homes import Home
from .ownership.motion import common_motion
from .ownership.seal import Seal, anchors_of

UNNAMED = "Puzzle"

_LABEL = f"{{{INKSCAPE}}}label"
_ROLE = "made"

_RECTANGULAR = 0.995
"""A frame that fills this share of its bounds is an upright rectangle."""

_SAMPLES = 6
"""Points along each object by which an edit is noticed."""


@dataclass(frozen=True)
class Provenance:
    """`ids` are what was selected and `frame` the designer's own, if the picture is in the same
    document. `tries` counts the puzzles that stood in this place before."""

    ids: tuple[str, ...] | None = None
    frame: str | None = None
    colours: int | Literal["keep", "auto"] = "keep"
    tries: int = 0

    @classmethod
    def read(cls, layer: Element | None) -> Provenance:
        try:
            given = json.loads("" if layer is None else layer.get(marks.PROVENANCE, ""))
            ids = None if given["ids"] is None else tuple(map(str, given["ids"]))
            frame = given["frame"] and str(given["frame"])
            colours = Options(colours=given["colours"]).colours
            return cls(ids, frame, colours, abs(int(given["tries"])))
        except (InputError, ValueError, TypeError, KeyError, OverflowError, RecursionError):
            return cls()


def is_made(element: Element) -> bool:
    """Pasted into another layer, its objects still have their own mark."""
    if element.get(marks.AS_MADE) is not None:
        return True
    return any(_is_made_layer(each) for each in (element, *element.iterancestors()))


def record_making(root: Element, layer: Element, provenance: Provenance, home: Home) -> None:
    layer.set(marks.PROVENANCE, json.dumps(asdict(provenance)))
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
    """With a number, if a puzzle that shows in the document has it already."""
    reader = Reader(root)
    frames = (e for e in root.iter("{*}path", "{*}rect") if is_made(e) and title_of(e))
    layers = filter(_is_made_layer, root.iter("{*}g"))
    taken = {title_of(frame) for frame in frames if (probe := reader.probe(frame)) and probe.shown}
    taken |= {title_of(layer) for layer in layers if "display:none" not in layer.get("style", "")}
    names = (title if number == 1 else f"{title} {number}" for number in count(1))
    return next(name for name in names if name not in taken)


def selected_puzzle(root: Element, options: Options, clock: Clock) -> MadePuzzle | None:
    """The one made puzzle that the selection is a part of, if there is one."""
    if not options.ids or not any(map(is_made, root.iter("{*}path"))):
        return None
    selected = [e for named in Reader(root, options.ids).named.values() for e in named]
    if not any(is_made(e) or e.get(marks.MADE) or e.get(marks.LAYER) for e in selected):
        return None
    plain = Options(ids=options.ids)
    contents = Contents(root, plain, reads_whole=True)
    location, *others = contents.chosen
    drawing = location.drawing
    is_elsewhere = any(
        s.members_of and not hull(s).dwithin(location.home.polygon, location.home.size / 100)
        for s in contents.reader().read().shapes
    )
    if (
        others
        or is_elsewhere
        or not any(is_made(drawing.sources[s].owner) for s in location.members)
    ):
        return None
    return MadePuzzle(Job(contents, location, plain, clock, Stopwatch()))


class MadePuzzle:
    """`shapes` are all that it is drawn with now, the designer's additions too."""

    def __init__(self, job: Job) -> None:
        self.job, location = job, job.location
        self._sources = location.drawing.sources
        around = location.home.polygon.buffer(location.home.size / 100)
        self.shapes = [
            shape
            for shape in location.drawing.shapes
            if (shape in location.members or is_made(self._sources[shape].owner))
            and hull(shape).intersects(around)
            and not hull(shape).covers(around)
        ]
        chains = (element for shape in self.shapes for element in self._sources[shape].chain)
        self._layer = next(filter(_is_made_layer, chains), None)
        self.provenance = Provenance.read(self._layer)
        self._edited = self._edited_shapes()

    @property
    def title(self) -> str:
        owners = [self._sources[shape].owner for shape in self.shapes]
        named = filter(is_made, owners if self._layer is None else [self._layer, *owners])
        return next(filter(None, map(title_of, named)), "")

    @property
    def is_repainted(self) -> bool:
        fills = [shape for shape in self.shapes if shape.paint]
        seals = [self._seal_of(shape) for shape in self.shapes]
        counts = {seal.batch for seal in seals if seal}
        return counts != {str(len(fills))} or not self._edited.isdisjoint(fills)

    def own_frame(self) -> Frame | None:
        """Unless it is a plain rectangle, which the next puzzle chooses for itself."""
        home = self.job.location.home
        if home.polygon.area > _RECTANGULAR * home.polygon.envelope.area:
            return None
        outlines = closed_outlines(flattened(self.shapes, FLATTENING * home.size), 0)
        return outlines[0] if outlines else None

    def give_way(self) -> list[Problem]:
        """It goes if it is as it was made. Else it is only hidden."""
        job, holdings = self.job, self.job.holdings
        owners = list(dict.fromkeys(self._sources[shape].owner for shape in self.shapes))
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

    def _seal_of(self, shape: Shape) -> Seal | None:
        return Seal.parse(self._sources[shape].owner.get(marks.AS_MADE))

    def _edited_shapes(self) -> set[Shape]:
        """All that are not as they were made, but for a move of the whole."""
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
        """What finishing had hidden stays so, or restoring the new puzzle would show it there."""
        root, home = self.job.contents.root, self.job.location.home
        for reason in (hiding.UNCROSSED, hiding.TIDIED):
            for element in hiding.hidden_for(root, reason):
                seal = Seal.parse(element.get(hiding.place_record(reason)))
                is_here = seal is not None and home.is_centred_on(seal.centre, home.size / 2)
                if is_here or any(each is self._layer for each in element.iterancestors()):
                    element.attrib.pop(hiding.record(reason), "")
                    element.attrib.pop(hiding.place_record(reason), "")

    def _hide(self, owners: list[Element]) -> None:
        """Its layer as a whole, unless something else shows on that."""
        layer, others = self._layer, self.job.contents.reader().read()
        shown = {others.sources[shape].owner for shape in others.shapes} - set(owners)
        if layer is not None and not any(
            e in shown or tag_of(e) == "text" for e in layer.iter("{*}*")
        ):
            owners = [layer, *(owner for owner in owners if layer not in owner.iterancestors())]
            layer.set(_LABEL, f"Earlier {layer.get(_LABEL, '')}".strip())
        for owner in owners:
            hiding.switch_off(owner)


def _is_made_layer(element: Element) -> bool:
    return marks.MADE_PUZZLE_CLASS in classes_of(element)
