"""Many pictures at once: a commission for each, which any process can carry out, and their sum."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from nonores_core.clock import Clock

from ..caller import Caller
from ..documents.gathering import gather
from ..documents.made_puzzles import UNNAMED, is_made
from ..documents.provenance import recipe_of, record_dialog
from ..documents.settings import Settings
from ..documents.several_pictures import documents_of, selected_pictures
from ..documents.writing.page import grid_of_pages
from ..files.disk import read_file
from ..publishing.sheets.made_page import a4_beside_all, a4_document
from ..reporting.report import Report, combined
from ..svg import layers, values
from ..svg.document import Element, parse
from ..svg.values import Box
from .make_request import Request, request_in, request_of_file


@dataclass(frozen=True)
class Commission:
    """One picture of many, with its `number` from 1 and the `page` that its puzzle is to have.

    The `source` is a file, or else a document in which the settings select it. There, it may have
    a `label`, and the `styles` are those of the document's style sheets.
    """

    number: int
    source: Path | bytes
    settings: Settings
    page: Box
    label: str = ""
    styles: tuple[str, ...] = ()
    is_dialog: bool = False

    def request(self, clock: Clock) -> Request:
        if isinstance(self.source, Path):
            return request_of_file(read_file(self.source), self.source.stem, self.settings, clock)
        caller = Caller(is_dialog=self.is_dialog)
        request = request_in(parse(self.source), self.settings, clock, caller)
        return replace(
            request, title=request.source.title or self.label or f"{UNNAMED} {self.number}"
        )


@dataclass(frozen=True)
class Delivery:
    """What came of a commission. If that is a puzzle, it has a `document` of its own."""

    report: Report
    document: bytes | None = None
    title: str = ""


def commissions_of_files(files: Sequence[Path], settings: Settings) -> list[Commission]:
    pages = grid_of_pages(a4_document()[1], len(files))
    return [
        Commission(place + 1, file, settings.on_ramp(place, len(files)), pages[place])
        for place, file in enumerate(files)
    ]


def commissions_in(root: Element, settings: Settings, caller: Caller) -> list[Commission]:
    """One for each selected picture; none unless there are several."""
    pictures = selected_pictures(root, settings.scope)
    if len(pictures) < 2:
        return []
    pages = grid_of_pages(a4_beside_all(root), len(pictures))
    styles = tuple(sheet.text or "" for sheet in root.iter("{*}style"))
    commissions = []
    for place, data in enumerate(documents_of(root, pictures)):
        own = settings.on_ramp(place, len(pictures)).with_scope(ids=pictures[place].ids)
        label = pictures[place].label
        commissions.append(
            Commission(place + 1, data, own, pages[place], label, styles, caller.is_dialog)
        )
    return commissions


def gathered_anew(deliveries: Sequence[Delivery]) -> Element | None:
    """A document of all the puzzles; None if there is none."""
    if not (parts := _parts(deliveries)):
        return None
    first = values.page_box(next(iter(parts.values())))
    assert first, "each part has its page"
    root, _ = a4_document(first)
    gather(root, parts)
    layers.make_current(root, list(filter(is_made, root))[-1])
    return root


def gather_into(
    root: Element, deliveries: Sequence[Delivery], settings: Settings, caller: Caller
) -> None:
    if parts := _parts(deliveries):
        gather(root, parts)
        if caller.is_dialog:
            record_dialog(root, recipe_of(settings))


def _parts(deliveries: Sequence[Delivery]) -> dict[str, Element]:
    """The puzzles' documents, by the labels of their pages."""
    return {
        f"{number}. {each.title or UNNAMED}": parse(each.document)
        for number, each in enumerate(deliveries, 1)
        if each.document
    }


def report_on(commissions: Sequence[Commission], deliveries: Sequence[Delivery]) -> Report:
    reports = []
    for commission, delivery in zip(commissions, deliveries, strict=True):
        file = str(commission.source) if isinstance(commission.source, Path) else None
        reports.append(replace(delivery.report, number=commission.number, file=file))
    return combined(reports)
