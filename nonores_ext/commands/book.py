"""The book command: puzzles from any number of documents, as pages to print."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..documents.settings import Binding, Settings
from ..files.disk import write_file
from ..publishing.book.as_pdf import as_pdf
from ..publishing.book.as_svg import as_svg
from ..publishing.book.composing import compose
from ..publishing.book.front_pages import Imprint
from ..publishing.book.pages import Format
from ..publishing.book.plate import Plate
from ..publishing.book.puzzle_pages import room_for
from ..publishing.editions.edition import Edition
from ..publishing.editions.language import Language
from ..reporting.findings.book import book_flaws, puzzle_flaws
from ..reporting.findings.reasons import allow_more_time
from ..reporting.problems import Problem, problem_at
from ..reporting.report import Report, combined
from ..reporting.wording import command_name
from ..steps.entries import Entry, named
from ..svg import document


def prepare(edition: Edition, settings: Settings) -> Plate:
    binding = settings.binding
    room = room_for(edition.facts, _format(binding), binding.per_page)
    return Plate.of(edition, settings.limits, room)


def run(
    entries: list[Entry[Plate]], output: Path, settings: Settings, language: Language
) -> Report:
    plates = {entry: entry.prepared for entry in entries if entry.prepared}
    reports = {entry: entry.report for entry in entries}
    if not plates:
        return combined([named(report) for report in reports.values()])
    order, words, binding = list(plates), settings.words, settings.binding
    if binding.order == "difficulty":
        order.sort(key=lambda entry: plates[entry].facts.hardness)
    title = words.title or language.say("book_title")
    imprint = Imprint(title, words.author, words.copyright, language)
    book = compose([plates[entry] for entry in order], imprint, _format(binding), binding.per_page)
    is_svg = output.suffix.lower().startswith(".svg")
    if is_svg:
        document.save(as_svg(book), output)
    else:
        write_file(output, as_pdf(book))
    for number, (entry, plate) in enumerate(zip(order, book.plates, strict=True), 1):
        flaws = [
            *_doubts(entry.report),
            *puzzle_flaws(plate, book.paper, binding.per_page, settings.limits),
        ]
        warnings = (*flaws, *entry.report.warnings)
        reports[entry] = replace(entry.report, number=number, warnings=warnings)
    report = combined([named(report) for report in reports.values()])
    return replace(report, pages=len(book.pages)).warning_of(*book_flaws(book, is_svg))


def _format(binding: Binding) -> Format:
    return Format(*binding.paper, binding.for_print)


def _doubts(report: Report) -> list[Problem]:
    if report.unique:
        return []
    if report.unique is None:
        return [problem_at("not-unique", "It may have more than one solution", allow_more_time())]
    mend = f"Use {command_name('finish')} first."
    return [problem_at("not-unique", "It has more than one solution", mend)]
