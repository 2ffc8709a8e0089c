"""The printable command: a puzzle and its answer as a PDF, or a picture of it for a shop."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..documents.settings import Settings
from ..files.disk import write_file
from ..publishing.book.as_pdf import as_pdf
from ..publishing.book.as_png import as_png
from ..publishing.book.briefing import design_of
from ..publishing.book.plate import Plate
from ..publishing.book.printable import Leaflet, printable_of
from ..publishing.book.puzzle_pages import has_key
from ..publishing.book.shop_picture import shop_berth, shop_picture
from ..publishing.editions.edition import Edition
from ..publishing.editions.language import Language
from ..reporting.findings.book import as_printed, text_flaws, with_doubts
from ..reporting.findings.printers import check_printing
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, alone_or_combined
from ..steps.entries import Entry, named


def check(settings: Settings, language: Language, documents: int) -> None:
    """Refuse what cannot work, whatever puzzles the documents hold."""
    if settings.printing.cover:
        raise InputError(problem_at("usage", "A printable has no cover", "Only a book has one."))
    check_printing(settings.printing, design_of(settings, language, "page_title").paper)


def prepare(edition: Edition, settings: Settings) -> Plate:
    return Plate.of(edition, shop_berth(has_key(edition.facts)), is_shown_off=True)


def run(
    entries: list[Entry[Plate]], output: Path, settings: Settings, language: Language
) -> Report:
    plates = {entry: entry.prepared for entry in entries if entry.prepared}
    reports = {entry: entry.report for entry in entries}
    if not plates:
        return _together(list(reports.values()))
    design, warnings = design_of(settings, language, "page_title"), []
    if output.suffix.lower() == ".png":
        first = next(iter(plates))
        publication = shop_picture(plates[first], design)
        reports[first] = replace(with_doubts(first.report), number=1)
        write_file(output, as_png(publication))
        if len(plates) > 1:
            what = f"The picture shows only the first of {len(plates)} puzzles"
            warnings.append(problem_at("one-shown", what, "Select the one that it should show."))
    else:
        leaflet = Leaflet(design.imprint, settings.binding.may_turn, settings.clues.aids != "on")
        for number, (entry, plate) in enumerate(plates.items(), 1):
            plates[entry] = plate.fitted_to(leaflet.berth(design.paper, design.style, plate.facts))
            printed = as_printed(entry.report, plates[entry], design, leaflet, settings.limits)
            reports[entry] = replace(printed, number=number)
        publication = printable_of(list(plates.values()), design)
        write_file(output, as_pdf(publication))
    report = replace(_together(list(reports.values())), pages=len(publication.pages))
    return report.warning_of(*warnings, *text_flaws({output: publication}, language))


def _together(reports: list[Report]) -> Report:
    if len(reports) > 1:
        reports = [named(report) if report.file else report for report in reports]
    return alone_or_combined(reports)
