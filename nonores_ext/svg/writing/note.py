"""The outcome of a run in Inkscape: under each frame for people, and as JSON for scripts."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Sequence

from ...report import Report
from ...summary import headline
from .. import marks
from ..document import Element
from ..ownership import removal
from ..values import Box
from .canvas import Canvas
from .highlights import BLUE, RED

_COLUMNS = 84
"""At this type size, about the frame's width."""


def remove_notes(root: Element) -> None:
    """The reports. The notes' text is retired like any annotation."""
    for layer in [
        element for element in root.iter("{*}g") if element.get(marks.LAYER) == marks.NOTE
    ]:
        for name in ("data-nonores-exit", "data-nonores-status"):
            layer.attrib.pop(name, "")
        for report in [each for each in layer.iter("{*}desc") if each.get(marks.MADE)]:
            removal.delete(report)


def write_note(canvas: Canvas, report: Report, parts: Sequence[tuple[Report, Box]]) -> None:
    """`parts` has each puzzle's own report, and the box under which to write it."""
    layer = canvas.annotation(marks.NOTE, "Note from nonores")
    layer.set("data-nonores-exit", str(report.exit_code))
    layer.set("data-nonores-status", "refused" if report.refused else report.status or "done")
    canvas.add(layer, "desc", {"class": "nonores-report"}, json.dumps(_timeless(report.as_dict())))
    for part, box in parts:
        paragraphs = [headline(part)]
        paragraphs += [f"{n}. {problem.message}" for n, problem in enumerate(part.problems[:20], 1)]
        paragraphs += [f"Warning: {warning.message}" for warning in part.warnings[:5]]
        rows = [row for paragraph in paragraphs for row in textwrap.wrap(paragraph, _COLUMNS)]
        size = box.width / 48
        for number, row in enumerate(rows):
            at = complex(box.x, box.y + box.height + size * (1.6 + 1.3 * number))
            canvas.text(layer, row, at, size, RED if part.exit_code else BLUE)


def _timeless(outcome: dict[str, object]) -> dict[str, object]:
    """So that the same input gives the same bytes."""
    puzzles = outcome.get("puzzles")
    inner = {"puzzles": [_timeless(each) for each in puzzles]} if isinstance(puzzles, list) else {}
    return {key: value for key, value in outcome.items() if key != "seconds"} | inner
