"""Clear a document of what the last run said on its canvas."""

from __future__ import annotations

from collections.abc import Collection
from typing import cast

from ..documents.settings import Settings
from ..documents.writing.note import remove_notes
from ..reporting.problems import Problem
from ..svg.document import Element


def without_notes(root: Element, settings: Settings) -> tuple[Settings, list[Problem]]:
    """Take the last run's note out of the document, and out of the selection."""
    before = _ids_among(root, settings.scope.ids)
    warnings = remove_notes(root)
    gone = before - _ids_among(root, before)
    selection = tuple(name for name in settings.scope.ids if name not in gone)
    return settings.with_scope(ids=selection), warnings


def _ids_among(root: Element, names: Collection[str]) -> set[str]:
    if not names:
        return set()
    return set(names).intersection(cast(list[str], root.xpath("//@id", smart_strings=False)))
