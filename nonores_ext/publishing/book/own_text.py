"""A longer text of the designer's, typed or from a file, as paragraphs. It has no markup."""

from __future__ import annotations

import codecs
from pathlib import Path

from ...files.disk import read_file
from ...reporting.problems import InputError, problem_at

MOST_LETTERS = 100_000
"""About thirty pages. A longer file was chosen by mistake."""

_FULL_LINE = range(55, 121)
"""The lengths of a line that an editor has broken because it was full."""

_BULLETS = ("-", "*", "•", "\N{EN DASH}")


def paragraphs_of(typed: str, file: str) -> list[str]:
    """The paragraphs of the typed text, and then those of the file, if one is named."""
    return [*_paragraphs(typed), *(_paragraphs(_read(Path(file).expanduser())) if file else [])]


def _paragraphs(text: str) -> list[str]:
    """Each line is a paragraph, unless the line before it was broken only for its length."""
    lines = [line.strip() for line in text.splitlines()]
    paragraphs: list[str] = []
    is_wrapped = max(map(len, lines), default=0) < _FULL_LINE.stop
    for before, line in zip(["", *lines], lines, strict=False):
        has_ended = before.endswith((".", "!", "?", ":")) and "" not in lines
        goes_on = is_wrapped and len(before) in _FULL_LINE and not has_ended
        if line and goes_on and not line.startswith(_BULLETS) and not line[0].isdigit():
            paragraphs[-1] += f" {line}"
        elif line:
            paragraphs.append(line)
    return paragraphs


def _read(file: Path) -> str:
    data = read_file(file)
    is_utf_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_utf_16 else "utf-8-sig")
    except UnicodeDecodeError:
        text = None
    if text is None or "\0" in text or text.startswith("{\\rtf"):
        mend = "Save it as plain text, in UTF-8."
        raise InputError(problem_at("bad-text", f"{file} is not a plain text in UTF-8", mend))
    if len(text) > MOST_LETTERS:
        what = f"{file} has {len(text)} letters, and a book takes a text of {MOST_LETTERS}"
        raise InputError(problem_at("bad-text", what, "Shorten it."))
    return text
