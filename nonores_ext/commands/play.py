"""The play command: a page on which to solve a document's puzzles."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ..checksums import with_checksum
from ..files import write_file
from ..options import Options
from ..problems import problem_at
from ..publishing.page.html import as_html
from ..report import Report, combined
from ..steps.entries import Entry

_TITLE = "Curved nonogram"
"""The puzzle's own title would give the answer away."""


def run(entries: list[Entry], output: Path, options: Options) -> Report:
    if editions := [entry.edition for entry in entries if entry.edition]:
        write_file(output, with_checksum(as_html(editions, options.title or _TITLE)))
    what, mend = "The puzzle has more than one solution", "Finish it first; the page accepts any."
    doubt = problem_at("not-unique", what, mend)
    reports = [e.report.warning_of(*([doubt] if e.report.unique is False else [])) for e in entries]
    return combined(reports) if reports[1:] else replace(reports[0], bounds=None)
