"""The book command: puzzles from any number of documents, as pages to print, with their cover."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..documents.settings import Printing, Settings
from ..files.disk import write_file
from ..publishing.book.as_pdf import as_pdf
from ..publishing.book.as_svg import as_svg
from ..publishing.book.briefing import design_of, format_of, order_of
from ..publishing.book.composing import Book, compose, least_page_count
from ..publishing.book.cover import Cover, cover_of
from ..publishing.book.pages import Publication
from ..publishing.book.plate import Plate
from ..publishing.book.printers import PRINTERS
from ..publishing.book.puzzle_pages import has_key
from ..publishing.book.showpiece import most_striking
from ..publishing.book.styles import STYLES
from ..publishing.editions.edition import Edition
from ..publishing.editions.language import Language
from ..reporting.findings.book import as_printed, style_flaws, text_flaws
from ..reporting.findings.printers import (
    check_cover_puzzle,
    check_page_count,
    check_printing,
    cover_flaws,
    printer_flaws,
)
from ..reporting.report import Report, combined
from ..steps.entries import Entry, named
from ..svg import document


def check(settings: Settings, language: Language, documents: int) -> None:
    """Refuse what cannot work, whatever puzzles so many documents hold."""
    design = design_of(settings, language, "book_title")
    check_printing(settings.printing, design.paper)
    least = least_page_count(documents, design, order_of(settings))
    check_page_count(settings.printing, design.paper, least, is_exact=False)


def prepare(edition: Edition, settings: Settings) -> Plate:
    paper, style = format_of(settings.binding), STYLES[settings.binding.style]
    berth = order_of(settings).berth(paper, style, edition.facts)
    return Plate.of(edition, berth, is_shown_off=bool(settings.printing.cover))


def run(
    entries: list[Entry[Plate]], output: Path, settings: Settings, language: Language
) -> Report:
    plates = {entry: entry.prepared for entry in entries if entry.prepared}
    reports = {entry: entry.report for entry in entries}
    if not plates:
        return combined([named(report) for report in reports.values()])
    in_order, printing = list(plates), settings.printing
    if settings.binding.order == "difficulty":
        in_order.sort(key=lambda entry: plates[entry].facts.hardness)
    check_cover_puzzle(printing, len(plates))
    book = _book([plates[entry] for entry in in_order], settings, language)
    check_page_count(printing, book.design.paper, book.page_count, is_exact=True)
    for number, (entry, plate) in enumerate(zip(in_order, book.plates, strict=True), 1):
        printed = as_printed(entry.report, plate, book.design, book.order, settings.limits)
        reports[entry] = replace(printed, number=number)
    report = replace(combined([named(each) for each in reports.values()]), pages=book.page_count)
    report = report.warning_of(*style_flaws(book), *printer_flaws(book, printing))
    files = {output: book.publication}
    if printing.cover:
        cover = _cover(book, printing, report)
        files[printing.cover] = cover.publication
        report = replace(report, cover=str(printing.cover), spine=round(cover.spine, 3))
        report = report.warning_of(*cover_flaws(cover, printing))
    for path, publication in files.items():
        _write(publication, path)
    return report.warning_of(*text_flaws(files, language))


def _book(plates: list[Plate], settings: Settings, language: Language) -> Book:
    design = design_of(settings, language, "book_title")
    has_colour = settings.printing.stock == "colour" or any(has_key(p.facts) for p in plates)
    if design.paper.for_print and not has_colour:
        design = replace(design, style=design.style.in_grey())
    return compose(plates, design, order_of(settings))


def _cover(book: Book, printing: Printing, report: Report) -> Cover:
    printer, number = PRINTERS[printing.printer], printing.cover_puzzle
    shown = book.plates[number - 1] if number else most_striking(book.plates)
    spine = printing.spine or printer.spine(book.page_count, printing.stock)
    return cover_of(book, shown, printer, spine, are_sound=bool(report.unique and report.stars))


def _write(publication: Publication, path: Path) -> None:
    if path.suffix.lower().startswith(".svg"):
        document.save(as_svg(publication), path)
    else:
        write_file(path, as_pdf(publication))
