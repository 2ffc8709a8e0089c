"""A document before a run: its puzzles, and what we have written for each."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace

from ..reporting.problems import InputError, problem_at
from ..svg import marks
from ..svg.document import Element, name_of
from ..svg.pages import read_pages
from ..svg.reading.reader import Reader
from ..svg.reading.references import index_by_id
from .locations import Location, chosen_locations, find_locations
from .ownership import hiding
from .ownership.holdings import Holdings
from .ownership.homes import Home, Homes
from .ownership.items import Item, marked_elements, read_items
from .ownership.originals import Original, find_originals, follow_stand_ins
from .ownership.sampling import items_for
from .ownership.seal import anchors_of
from .settings import Scope
from .source_pictures import without_source_pictures


@dataclass(frozen=True)
class Elsewhere:
    """What need not be read again for one puzzle: the others, and `elements` that it lacks."""

    locations: Sequence[Location] = ()
    elements: Set[Element] = frozenset()


_NOTHING = Elsewhere()


class Contents:
    """The puzzles of a document, and those of them that were chosen.

    A puzzle on a sheet is read as it is underneath. Nothing in the document is changed. If it
    `reads_whole`, a few selected curves stand for their puzzle. If a puzzle is to be `near` a
    home, it is the only one chosen. `items` has all marks of those chosen, and a few of the others.
    What is known to be `elsewhere` is not read.
    """

    def __init__(
        self,
        root: Element,
        scope: Scope,
        reads_whole: bool = False,
        near: Home | None = None,
        elsewhere: Elsewhere = _NOTHING,
    ) -> None:
        self.root, self.reads_whole = root, reads_whole
        self._elsewhere = elsewhere
        self._written: dict[Element, Location] = {}
        self._named = list(
            dict.fromkeys([*scope.ids, *scope.other_ids, *filter(None, [scope.frame])])
        )
        reader = Reader(root, self._named)
        self._named_by_id = {name for name in self._named if name in reader.by_id}
        marked = marked_elements(root)
        self._under_sheets = find_originals(root, hiding.SHEET)
        self._sheet_lines = read_items(reader, _of_role(marked, marks.SHEET_LINES))
        with hiding.on_trial(original.element for original in self._under_sheets):
            follow_stand_ins(self._under_sheets, self._sheet_lines, reader)
            reader = Reader(root, self._named) if self._under_sheets else reader
            self.locations = self._locations(reader, scope)
            selected = (reader.probe(e) for name in scope.ids for e in reader.named[name])
            spots = [complex(anchors_of(probe)[2]) for probe in selected if probe]
            self.chosen = chosen_locations(self.locations, scope, spots)
            if near is not None:
                self.chosen = [_nearest(self.locations, near)]
            self.homes = Homes([location.home for location in self.locations], reader.by_id)
            wanted = {location.home for location in self.chosen}
            self.items = items_for(wanted, marked, self.homes, reader)
            self._held: dict[Home | None, list[Item]] = {}
            for item in self.items:
                if item.role != marks.NOTE:
                    self._held.setdefault(self.homes.of(item), []).append(item)
            self._sheet_of = {each: self._home_of(each, reader) for each in self._under_sheets}

    def reader(self) -> Reader:
        """A reader of the document as it is now. A run may have removed selected marks by then."""
        gone = self._named_by_id and self._named_by_id - index_by_id(self.root).keys()
        return Reader(self.root, [name for name in self._named if name not in gone])

    def elsewhere(self, location: Location) -> Elsewhere:
        """The other puzzles, what only they are drawn with, and the layers of marks."""
        others = [each for each in self.locations if each is not location]
        if not others:
            return self._elsewhere
        sources = location.drawing.sources
        foreign = {each.drawing.sources[shape].owner for each in others for shape in each.members}
        foreign |= {layer for layer, puzzle in self._written.items() if puzzle is not location}
        foreign |= set(filter(marks.is_annotation_layer, self.root))
        own = {element for shape in location.drawing.shapes for element in sources[shape].chain}
        return Elsewhere(others, (foreign | self._elsewhere.elements) - own)

    def note_written(self, location: Location, layers: Iterable[Element]) -> None:
        """Remember a puzzle's new layers, so that the puzzles after it pass them over."""
        self._written |= dict.fromkeys(layers, location)

    def holdings(self, location: Location) -> Holdings:
        return Holdings(location.home, self._held.get(location.home, ()), self.items)

    def under_sheet(self, location: Location) -> list[Original]:
        return [each for each, home in self._sheet_of.items() if home is location.home]

    def lift_sheet(self, location: Location) -> int:
        """Show what the puzzle's sheet hides, and return how many objects that is."""
        if originals := self.under_sheet(location):
            follow_stand_ins(originals, self._sheet_lines, self.reader())
        return len(originals)

    def check_own(self, location: Location, elements: Iterable[Element]) -> None:
        """Refuse to hide what another puzzle is drawn with, too."""
        doomed = set(elements)
        for other in self.locations:
            for shape in () if other is location else other.members:
                if shared := doomed.intersection(other.drawing.sources[shape].chain):
                    what = "Cannot hide an object that another puzzle is drawn with"
                    mend = "Unlink the clone, or use Path > Break Apart."
                    raise InputError(
                        problem_at("shared-object", what, mend, None, map(name_of, shared))
                    )

    def _locations(self, reader: Reader, scope: Scope) -> list[Location]:
        drawing = reader.read(without=self._elsewhere.elements)
        drawing = without_source_pictures(drawing, self.root, self.reads_whole)
        return find_locations(drawing, read_pages(self.root), scope, self._elsewhere.locations)

    def _home_of(self, original: Original, reader: Reader) -> Home | None:
        element = original.element
        for location in self.locations:
            if any(location.drawing.sources[shape].owner is element for shape in location.members):
                return location.home
        # Format 1 hid whole layers of annotations.
        for home, items in self._held.items():
            if any(item.layer is element for item in items):
                return home
        probe = reader.probe(element)
        return self.homes.at(complex(anchors_of(probe)[2])) if probe else self.locations[0].home

    def read_again(self, location: Location, scope: Scope) -> Location:
        """The puzzle at the location, as the document is now."""
        locations = self._locations(self.reader(), scope)
        found = _nearest(locations, location.home)
        if len(self.locations) > 1 and not found.home.polygon.intersects(location.home.polygon):
            return replace(location, drawing=replace(location.drawing, shapes=()))
        return found


def _nearest(locations: list[Location], home: Home) -> Location:
    return min(locations, key=lambda location: abs(location.home.centre - home.centre))


def _of_role(elements: list[Element], role: str) -> list[Element]:
    return [element for element in elements if element.get(marks.SEAL, "").startswith(f"{role} ")]
