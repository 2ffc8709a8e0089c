"""The play command: one page on which to solve the puzzles of any number of documents."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..documents.settings import Settings
from ..files.checksums import with_checksum
from ..files.disk import write_file
from ..publishing.editions.edition import Edition
from ..publishing.editions.language import Language
from ..publishing.page.html import as_html
from ..publishing.page.playable import Playable
from ..reporting.problems import problem_at
from ..reporting.report import Report, alone_or_combined
from ..reporting.wording import command_name
from ..steps.entries import Entry, named


def prepare(edition: Edition, settings: Settings) -> Playable:
    return Playable.of(edition)


def run(
    entries: list[Entry[Playable]], output: Path, settings: Settings, language: Language
) -> Report:
    prepared = {entry: entry.prepared for entry in entries if entry.prepared}
    order = sorted(prepared, key=lambda entry: prepared[entry].facts.hardness)
    if puzzles := [prepared[entry] for entry in order]:
        # A puzzle's own title would give the answer away.
        title = settings.words.title or language.say("page_title")
        write_file(output, with_checksum(as_html(puzzles, title, language)))
    reports, numbers = [], {entry: number for number, entry in enumerate(order, 1)}
    for entry in entries:
        report = entry.report
        if report.unique is False:
            mend = f"The page accepts any. For just one, use {command_name('finish')} first."
            doubt = problem_at("not-unique", "The puzzle has more than one solution", mend)
            report = report.warning_of(doubt)
        if report.file:
            report = named(replace(report, number=numbers.get(entry)))
        reports.append(report)
    return alone_or_combined(reports)
