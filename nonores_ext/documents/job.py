"""One command's work on one puzzle."""

from __future__ import annotations

import time
from collections.abc import Collection, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from nonores_core.clock import Clock

from ..geometry.polyline import as_lines, coordinates
from ..operations.stopwatch import Stopwatch
from ..puzzle.arrangement import Arrangement
from ..reporting.problems import Problem, problem_at
from ..svg import marks
from ..svg.document import Element, tag_of
from ..svg.values import Box
from ..time_limit import lift_time_limit
from .colour_choice import with_colour_choice
from .contents import Contents, Elsewhere
from .locations import Location
from .ownership import hiding, removal
from .selection import read_location
from .settings import Settings
from .writing import highlights
from .writing.canvas import Canvas

_UNNOTICED = 0.1
"""Seconds by which a run may pass its limit without anybody minding."""


class Job:
    """One puzzle of a document, with all that a command needs to work on it.

    A command first reads and decides, and may refuse; only then does it `begin_writing`. `last` is
    the job that has taken over from this one, if any has, and `last_read` what can be reported on
    if time runs out.
    """

    def __init__(
        self,
        contents: Contents,
        location: Location,
        settings: Settings,
        clock: Clock,
        watch: Stopwatch,
    ) -> None:
        self.contents, self.location = contents, location
        self.clock, self.watch = clock, watch
        self.holdings = contents.holdings(location)
        paint = with_colour_choice(settings.paint, self.holdings, location)
        self.settings = replace(settings, paint=paint)
        self.canvas = Canvas(contents.root, location.bounds)
        if paint.colours != "keep":
            self.canvas.colours = str(paint.colours)
        self.holdings.hand_over_copies()
        self.last = self
        self.last_read: Arrangement | None = None
        self._reading_took = 0.0

    @property
    def neighbours(self) -> BaseGeometry:
        """The frames of the document's other puzzles."""
        return shapely.union_all(
            [
                location.home.polygon
                for location in self.contents.locations
                if location is not self.location
            ]
        )

    @property
    def elsewhere(self) -> Elsewhere:
        return self.contents.elsewhere(self.location)

    def read(self) -> Arrangement:
        self.clock.report("reading")
        started = time.monotonic()
        arrangement = read_location(self.location, self.settings.scope, self.contents.reads_whole)
        self._reading_took = time.monotonic() - started
        self.last_read = arrangement
        self.canvas.bounds = Box.round(coordinates(arrangement.frame.polygon))
        return arrangement

    def working_clock(self, readings: float) -> Clock:
        """A clock that keeps back time for what follows and cannot be cut short.

        That takes about as long as so many `readings` of the puzzle.
        """
        return self.clock.less(max(0.0, readings * self._reading_took - _UNNOTICED))

    def successor(self) -> Job:
        """A job on the same puzzle, with all that this one has written."""
        self.canvas.seal(self.location.home)
        settings = self.settings.with_scope(ids=(), other_ids=())
        self.contents.note_written(self.location, self.canvas.layers)
        root, home = self.contents.root, self.location.home
        contents = Contents(root, settings.scope, near=home, elsewhere=self.elsewhere)
        self.last = Job(contents, contents.chosen[0], settings, self.clock, self.watch)
        self.last.holdings.warnings += self.holdings.warnings
        return self.last

    def claim(self, elements: Collection[Element]) -> None:
        """Check that the elements may be hidden.

        Refuses if another puzzle is drawn with them, and warns of anything else outside the frame
        that is.
        """
        self.contents.check_own(self.location, elements)
        doomed, near = (
            set(elements),
            self.location.home.polygon.buffer(self.location.home.size / 100),
        )
        outside = [
            (complex(pieces[0, 0]), shape.name)
            for shape, source in self.location.drawing.sources.items()
            if (shape.pen or shape.paint) and doomed.intersection(source.chain)
            for pieces in shape.subpaths
            if not near.intersects(as_lines([pieces.ravel()])[0].convex_hull)
        ]
        if outside:
            what = "Also hid what is drawn with the puzzle's objects outside its frame"
            mend = "To keep it, restore, and unlink the clone or use Path > Break Apart."
            names = list(dict.fromkeys(name for _, name in outside))[:5]
            self.holdings.warnings.append(
                problem_at("also-hidden", what, mend, outside[0][0], names)
            )

    def begin_writing(self, *roles: str) -> int:
        """Leave the sheet, and retire what the roles and the last run's remarks wrote.

        Returns how many objects the sheet had hidden.
        """
        lift_time_limit()
        revealed = self.contents.lift_sheet(self.location)
        if revealed and marks.SOLUTION not in roles:
            self._hide_solution()
        self.holdings.retire(marks.PROBLEMS, marks.WARNINGS, marks.SHEET_LINES, *roles)
        removal.hand_over_spent_layers(self.contents.root)
        return revealed

    def mark_warnings(self, warnings: Sequence[Problem], shown: bool = True) -> None:
        highlights.mark_spots(
            self.canvas, marks.WARNINGS, "Warnings", highlights.AMBER, warnings, shown
        )

    def _hide_solution(self) -> None:
        """Hide the solution by its layer, unless the designer has put something there."""
        items = self.holdings.of_role(marks.SOLUTION)
        shared = {
            layer
            for layer in {item.layer for item in items}
            if layer is None
            or not all(e.get(marks.MADE) or tag_of(e) == "g" for e in layer.iterdescendants("{*}*"))
        }
        for item in items:
            hiding.switch_off(
                item.element if item.layer is None or item.layer in shared else item.layer
            )
