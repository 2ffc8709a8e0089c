"""Clear a document of what the last run said on its canvas."""

from __future__ import annotations

from ..documents.settings import Settings
from ..documents.writing.note import remove_notes
from ..reporting.problems import Problem
from ..svg.document import Element
from ..svg.reading.references import index_by_id


def without_notes(root: Element, settings: Settings) -> tuple[Settings, list[Problem]]:
    """Take the last run's note out of the document, and out of the selection."""
    before = index_by_id(root).keys()
    warnings = remove_notes(root)
    gone = before - index_by_id(root).keys()
    selection = tuple(name for name in settings.scope.ids if name not in gone)
    return settings.with_scope(ids=selection), warnings
