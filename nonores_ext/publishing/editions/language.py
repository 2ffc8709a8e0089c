"""The words of the book and the page. docs/languages.md describes the files."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import resources
from pathlib import Path
from typing import Any

from ...files.disk import read_file
from ...reporting.problems import InputError, problem_at

Wording = str | list[str]
"""A text, or a list of its singular and its plural."""


_BLANK = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Language:
    """The wording of each key.

    A user's file for another language may leave some keys `untranslated`. Those of them that have
    been said are noted as `borrowed`.
    """

    words: Mapping[str, Wording]
    untranslated: frozenset[str] = frozenset()
    borrowed: set[str] = field(default_factory=set, compare=False)

    def say(self, key: str, **blanks: object) -> str:
        """The wording for a key, with its blanks filled. `count` chooses singular or plural."""
        wording = self.words[key]
        if key in self.untranslated:
            self.borrowed.add(key)
        if not isinstance(wording, str):
            wording = wording[0] if blanks["count"] == 1 else wording[1]
        return _BLANK.sub(lambda blank: str(blanks[blank[1]]), wording)


def load_language(code: str, file: str = "") -> Language:
    """A language that comes with nonores, with any words of the user's `file` in their place."""
    built_in = resources.files(__package__).joinpath(f"languages/{code}.json")
    words = json.loads(built_in.read_text("utf-8"))
    if not file:
        return Language(words)
    own = _read(Path(file).expanduser())
    for key, wording in own.items():
        if fault := _fault(wording, words.get(key)):
            mend = "Compare it with en.json, which comes with nonores."
            raise InputError(problem_at("bad-language", f"In {file}, {key!r} {fault}", mend))
    is_another = str(own.get("code", code)).partition("-")[0] != code
    return Language(words | own, frozenset(words.keys() - own.keys() if is_another else ()))


def _read(file: Path) -> dict[str, Any]:
    try:
        found = json.loads(read_file(file))
    except (ValueError, RecursionError) as error:
        what = f"{file} is not a language file ({error})"
        raise InputError(problem_at("bad-language", what, "It must be JSON, in UTF-8.")) from None
    if not isinstance(found, dict):
        what = f"{file} is not a language file"
        raise InputError(problem_at("bad-language", what, "It must be one JSON object."))
    return found


def _fault(wording: object, model: Wording | None) -> str | None:
    if model is None:
        return "is not a known entry"
    if isinstance(wording, str):
        forms = [wording]
    elif isinstance(model, str):
        return "must be a text"
    elif isinstance(wording, list) and [type(form) for form in wording] == [str, str]:
        forms = wording
    else:
        return "must be a text, or a list of the singular and the plural"
    if unknown := set(_BLANK.findall("".join(forms))) - set(_BLANK.findall("".join(model))):
        return f"has the blank {{{min(unknown)}}}, which nothing fills"
    return None
