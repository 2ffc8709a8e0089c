"""The clues command: from the picture to a puzzle that can be printed."""

from __future__ import annotations

from ..documents.job import Job
from ..reporting.report import Report
from ..steps.clues import add_clues


def run(job: Job) -> Report:
    return add_clues(job, job.read())
