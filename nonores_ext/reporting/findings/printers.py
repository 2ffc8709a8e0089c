"""Which of its printer's limits a book breaks: those that refuse it, and those to be told of."""

from __future__ import annotations

from collections.abc import Iterator

from ...documents.settings import Printing
from ...options import option_name, option_set_to
from ...publishing.book.composing import Book
from ...publishing.book.cover import Cover
from ...publishing.book.pages import Format
from ...publishing.book.printers import ANY_PRINTER, INCH, KDP, PRINTERS, STANDARD_COLOUR_PAGES
from ...publishing.book.puzzle_pages import has_key
from ..problems import InputError, Problem, problem_at
from ..wording import counted


def check_printing(printing: Printing, paper: Format) -> None:
    """Refuse a paper that the printer does not have, and a cover whose spine is not known."""
    printer = PRINTERS[printing.printer]
    if printer.largest_page and not printer.takes(paper.width, paper.height):
        width, height = (side / INCH for side in printer.largest_page)
        what = f"{printer.name} prints no page larger than {width:g}x{height:g}in"
        raise InputError(problem_at("printer-limit", what, "Choose a smaller paper."))
    if printing.cover and not (printing.spine or printer.page_thickness):
        what = f"Only {printer.name}'s cover template tells how wide the spine is"
        mend = f"Get it for this book's number of pages, and give that as {option_name('spine')}."
        raise InputError(problem_at("printer-limit", what, mend))


def check_page_count(printing: Printing, paper: Format, pages: int, is_exact: bool) -> None:
    printer = PRINTERS[printing.printer]
    if (most := printer.page_limit(printing.stock, paper.width)) and pages > most:
        count = pages if is_exact else f"at least {pages}"
        what = (
            f"It would have {count} pages, and {printer.name} binds no more than {most} "
            f"of this size on {printing.stock} stock"
        )
        raise InputError(problem_at("printer-limit", what, "Make two books of it."))


def check_cover_puzzle(printing: Printing, count: int) -> None:
    if printing.cover and printing.cover_puzzle > count:
        what = f"The cover cannot show puzzle {printing.cover_puzzle}"
        raise InputError(problem_at("usage", what, f"The book has {counted(count, 'puzzle')}."))


def printer_flaws(book: Book, printing: Printing) -> Iterator[Problem]:
    printer, pages, paper = PRINTERS[printing.printer], book.page_count, book.design.paper
    if book.spare_pages:
        added = counted(book.spare_pages, "page")
        what = (
            f"To be bound it needs {printer.fewest_pages} pages, so it ends with {added} for notes"
        )
        yield problem_at("few-pages", what, "Add puzzles to fill them.")
    most = KDP.page_limit("white", 0)
    if paper.for_print and printer is ANY_PRINTER and most and pages > most:
        what = f"It has {pages} pages, and printers bind no more than {most}"
        yield problem_at("many-pages", what, "Make two books of it.")
    has_colour = any(has_key(plate.facts) for plate in book.plates)
    if has_colour and printer is not ANY_PRINTER and printing.stock != "colour":
        what = f"It has colour puzzles, which {printing.stock} stock prints in grey"
        mend = f"Their letters tell the colours apart. Else use {option_set_to('stock', 'colour')}."
        yield problem_at("no-colour", what, mend)
    is_standard = pages in STANDARD_COLOUR_PAGES
    if printing.stock == "colour" and printer.has_standard_colour and not is_standard:
        first, last = STANDARD_COLOUR_PAGES[0], STANDARD_COLOUR_PAGES[-1]
        what = (
            f"{printer.name} prints standard colour on {first} to {last} pages, and it has {pages}"
        )
        yield problem_at("premium-colour", what, "Order premium colour.")
    if printer.wants_cmyk:
        what = f"{printer.name} wants PDF/X with colours in CMYK, and ours is a plain PDF in RGB"
        yield problem_at("not-cmyk", what, "Convert it first, for example with Scribus.")


def cover_flaws(cover: Cover, printing: Printing) -> Iterator[Problem]:
    if PRINTERS[printing.printer] is ANY_PRINTER and not printing.spine:
        what = f"No printer is named, so the spine is as wide as at {KDP.name}"
        yield problem_at("spine-guessed", what, "Name yours, or give the spine's width.")
    if cover.is_text_cut:
        yield problem_at("text-cut", "The back cover holds only a part of its text", "Shorten it.")
