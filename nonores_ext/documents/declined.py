"""The added curves that the designer wants replaced, and those that she has declined before."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..geometry.arrays import Points
from ..operations.another import COURSE_POINTS, Offer, course_of
from ..reporting.problems import Problem, problem_at
from ..reporting.wording import command_name
from ..svg import marks, values
from ..svg.document import Element, classes_of
from ..svg.path_data import number_text
from .job import Job
from .locations import Location
from .ownership.homes import Home
from .ownership.items import Item
from .ownership.seal import outline_of

_DECLINED = "data-nonores-declined"


_REMEMBERED = 6
"""How many declined curves are not offered again."""


def replaceable(job: Job) -> list[Item]:
    items = job.holdings.of_role(marks.CURVES, marks.CURVES_AFTER_UNCROSSING)
    shown = {
        job.location.drawing.sources[shape].owner for shape in job.location.members if shape.strokes
    }
    return [item for item in items if item.element in shown]


def none_to_replace(job: Job) -> Problem:
    if any(marks.CURVE_CLASS in classes_of(i.element) for i in job.holdings.of_role(marks.TIDIED)):
        what = "The added curves cannot be replaced, since tidying has fitted the others round them"
        mend = f"Restore the originals, add curves with {command_name('resolve')}, and ask again."
        return problem_at("no-other-curve", what, mend)
    return problem_at("no-other-curve", "There is no added curve to replace")


def without_items(location: Location, items: list[Item]) -> Location:
    drawing, gone = location.drawing, {item.element for item in items}
    shapes = tuple(shape for shape in drawing.shapes if drawing.sources[shape].owner not in gone)
    return replace(location, drawing=replace(drawing, shapes=shapes))


def read_declined(ours: list[Item], home: Home) -> list[Offer]:
    """The courses that the designer has turned down, the present curves first."""
    present = [course_of(outline_of(item.probe)) for item in ours]
    text = next(filter(None, (item.element.get(_DECLINED) for item in ours)), "")
    try:
        earlier = [
            [_read_course(part, home) for part in offer.split("/")]
            for offer in filter(None, text.split(";"))
        ]
    except ValueError:
        earlier = []
    return [present, *earlier]


def write_declined(element: Element, declined: list[Offer], home: Home) -> None:
    """Record the courses in shares of the frame, so that they move with the puzzle."""
    offers = ("/".join(_text(course, home) for course in offer) for offer in declined[:_REMEMBERED])
    element.set(_DECLINED, ";".join(offers))


def _read_course(text: str, home: Home) -> Points:
    shares = np.array(values.numbers(text)).reshape(COURSE_POINTS, 2) @ [1, 1j]
    return home.centre + home.size * shares


def _text(course: Points, home: Home) -> str:
    shares = np.round((course - home.centre) / home.size, 3)
    return " ".join(map(number_text, shares.view(float).tolist()))
