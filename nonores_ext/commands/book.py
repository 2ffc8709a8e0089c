"""The book command: puzzles from any number of documents, as pages to print."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..files import write_file
from ..options import Options, option_set_to
from ..problems import Problem, problem_at
from ..publishing.book.as_pdf import as_pdf
from ..publishing.book.as_svg import as_svg
from ..publishing.book.composing import compose
from ..publishing.book.figures import Figure
from ..publishing.book.pages import POINT, missing_letters
from ..puzzle.legibility import measure_legibility
from ..report import Report, combined
from ..steps.entries import Entry
from ..steps.settings import limits_of
from ..svg import document

_TITLE = "Curved Nonograms"
_LEAST_CELL, _LEAST_GAP, _LEAST_TYPE = 2.5, 1.3, 6.0
"""What a pencil and a reader need, in millimetres and points: a finished puzzle 14 cm across."""


def run(entries: list[Entry], output: Path, options: Options) -> Report:
    editions = [entry.edition for entry in entries if entry.edition]
    if not editions:
        return combined([_named(entry.report) for entry in entries])
    book = compose(editions, options.title or _TITLE, options.paper, options.per_page)
    is_svg = output.suffix.lower().startswith(".svg")
    if is_svg:
        document.save(as_svg(book), output)
    else:
        write_file(output, as_pdf(book))
    figures, reports = enumerate(book.figures, 1), []
    for entry in entries:
        report = entry.report
        if entry.edition:
            number, figure = next(figures)
            report = replace(
                report, number=number, warnings=(*_flaws(report, figure, options), *report.warnings)
            )
        reports.append(_named(report))
    report = replace(combined(reports), pages=len(book.pages))
    if missing := missing_letters(" ".join([book.title, *(each.title for each in editions)])):
        what = f"The book's font lacks the letters {missing}"
        mend = ("" if is_svg else "Write it as SVG. ") + "Choose another font in Inkscape."
        return report.warning_of(problem_at("missing-letters", what, mend))
    return report


def _flaws(report: Report, figure: Figure, options: Options) -> Iterator[Problem]:
    if not report.unique:
        what = "It may have" if report.unique is None else "It has"
        yield problem_at("not-unique", f"{what} more than one solution", "Finish it first.")
    plane, limits = figure.edition.arrangement, limits_of(options)
    smallest, percent = (
        measure_legibility(plane, limits),
        figure.scale * plane.frame.shorter_side / 100,
    )
    found = [
        (smallest.cell * percent, _LEAST_CELL, "a cell of {:.1f} mm"),
        (smallest.gap * percent, _LEAST_GAP, "a gap of {:.1f} mm"),
        (smallest.angle, limits.angle, "an angle of {:.0f} degrees"),
        (
            figure.edition.layout.font_size * figure.scale / POINT,
            _LEAST_TYPE,
            "clues of {:.1f} points",
        ),
    ]
    if flaws := [words.format(value) for value, least, words in found if value < least]:
        cell, gap = (math.ceil(10 * least / percent) / 10 for least in (_LEAST_CELL, _LEAST_GAP))
        bolder = f"{option_set_to('min_cell', cell)} and {option_set_to('min_gap', gap)}"
        mend = f"At this size it needs fewer cells, {bolder}."
        mend = (
            "Tidy it first."
            if smallest.flaws
            else mend + (" Or print one to a page." if options.per_page > 1 else "")
        )
        yield problem_at(
            "not-legible", f"It is not legible as printed, with {', '.join(flaws)}", mend
        )


def _named(report: Report) -> Report:
    """Each message says which puzzle it is about, since the book's report joins them all."""
    name = f"Puzzle {report.number}" if report.number else "Left out"
    if report.file:
        name += f" ({report.file})"

    def named(problems: tuple[Problem, ...]) -> tuple[Problem, ...]:
        return tuple(replace(each, message=f"{name}: {each.message}") for each in problems)

    return replace(report, problems=named(report.problems), warnings=named(report.warnings))
