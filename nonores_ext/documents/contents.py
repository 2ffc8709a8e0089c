"""A document before a run: its puzzles, and what we have written for each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ..options import Options
from ..problems import InputError, problem_at
from ..svg import marks
from ..svg.document import Element, name_of
from ..svg.pages import read_pages
from ..svg.reading.reader import Reader
from .locations import Site, chosen_sites, find_sites
from .ownership import hiding
from .ownership.holdings import Holdings
from .ownership.homes import Home, Homes
from .ownership.items import Item, marked_elements, read_items
from .ownership.originals import Original, find_originals, follow_stand_ins
from .ownership.seal import anchors_of
from .source_pictures import without_source_pictures


class Survey:
    """A puzzle on a sheet is read as it is underneath. Nothing in the document is changed.
    If it `reads_whole`, a few selected curves stand for their puzzle."""

    def __init__(self, root: Element, options: Options, reads_whole: bool = False) -> None:
        self.root, self.reads_whole = root, reads_whole
        self._named = list(
            dict.fromkeys([*options.ids, *options.avoid, *filter(None, [options.frame])])
        )
        reader = self.reader()
        marked = marked_elements(root)
        self._under_sheets = find_originals(root, hiding.SHEET)
        self._sheet_lines = read_items(reader, _of_role(marked, marks.SHEET_LINES))
        with hiding.on_trial(original.element for original in self._under_sheets):
            follow_stand_ins(self._under_sheets, self._sheet_lines, reader)
            reader = self.reader() if self._under_sheets else reader
            self.sites = self._sites(reader, options)
            self.items = read_items(reader, marked)
            self.homes = Homes([site.home for site in self.sites], reader.by_id)
            self._held: dict[Home | None, list[Item]] = {}
            for item in self.items:
                if item.role != marks.NOTE:
                    self._held.setdefault(self.homes.of(item), []).append(item)
            self._sheet_of = {each: self._home_of(each, reader) for each in self._under_sheets}
            selected = (reader.probe(e) for name in options.ids for e in reader.named[name])
            spots = [complex(anchors_of(probe)[2]) for probe in selected if probe]
        self.chosen = chosen_sites(self.sites, options, spots)

    def reader(self) -> Reader:
        return Reader(self.root, self._named)

    def holdings(self, site: Site) -> Holdings:
        return Holdings(site.home, self._held.get(site.home, ()), self.items)

    def under_sheet(self, site: Site) -> list[Original]:
        return [each for each, home in self._sheet_of.items() if home is site.home]

    def lift_sheet(self, site: Site) -> int:
        """Shows what the puzzle's sheet hides, and returns how many objects that is."""
        if originals := self.under_sheet(site):
            follow_stand_ins(originals, self._sheet_lines, self.reader())
        return len(originals)

    def check_own(self, site: Site, elements: Iterable[Element]) -> None:
        """Refuses to hide what another puzzle is drawn with, too."""
        doomed = set(elements)
        for other in self.sites:
            for shape in () if other is site else other.members:
                if shared := doomed.intersection(other.drawing.sources[shape].chain):
                    what = "Cannot hide an object that another puzzle is drawn with"
                    mend = "Unlink the clone, or use Path > Break Apart."
                    raise InputError(
                        problem_at("shared-object", what, mend, None, map(name_of, shared))
                    )

    def _sites(self, reader: Reader, options: Options) -> list[Site]:
        drawing = without_source_pictures(reader.read(), self.root, self.reads_whole)
        return find_sites(drawing, read_pages(self.root), options)

    def _home_of(self, original: Original, reader: Reader) -> Home | None:
        element = original.element
        for site in self.sites:
            if any(site.drawing.sources[shape].owner is element for shape in site.members):
                return site.home
        # Format 1 hid whole layers of annotations.
        for home, items in self._held.items():
            if any(item.layer is element for item in items):
                return home
        probe = reader.probe(element)
        return self.homes.at(complex(anchors_of(probe)[2])) if probe else self.sites[0].home

    def read_again(self, site: Site, options: Options) -> Site:
        """The puzzle at the site, as the document is now."""
        sites = self._sites(self.reader(), options)
        found = min(sites, key=lambda other: abs(other.home.centre - site.home.centre))
        if len(self.sites) > 1 and not found.home.polygon.intersects(site.home.polygon):
            return replace(site, drawing=replace(site.drawing, shapes=()))
        return found


def _of_role(elements: list[Element], role: str) -> list[Element]:
    return [element for element in elements if element.get(marks.SEAL, "").startswith(f"{role} ")]
