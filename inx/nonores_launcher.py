"""Run by Inkscape's Python, which lacks our libraries: start the Python that has them.

Uses the standard library only. In a batch it never writes to stderr, whatever goes wrong,
because Inkscape would then wait for ever on a dialog.
"""

from __future__ import annotations

import contextlib
import importlib.util
import json
import os
import shlex
import subprocess
import sys
from html import escape
from pathlib import Path

MOVED = "nonores has moved since it was installed, so please run 'nonores install' again."


def start(arguments: list[str]) -> tuple[bytes, str]:
    """The new document, and the message for the user; either may be empty."""
    python = json.loads(Path(__file__).with_name("nonores.json").read_bytes())["python"]
    inkex = importlib.util.find_spec("inkex")
    done = subprocess.run(
        [*python, "-m", "nonores_ext.doors.inkscape", *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        env={**os.environ, "NONORES_INKEX": (inkex and inkex.origin) or ""},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        check=False,
    )
    message = done.stderr.decode(errors="replace").strip() if done.returncode else ""
    if "No module named" in message and "nonores_ext" in message:
        return b"", MOVED
    if not done.stdout.startswith(b"<?xml") or not done.stdout.rstrip().endswith(b">"):
        return b"", message.rpartition("\n")[2] or "nonores stopped without an answer."
    return done.stdout, message


def with_failure(source: str, message: str) -> bytes:
    """The document with the outcome that a script expects, and the report file if one is wanted."""
    problem: dict[str, object] = {
        "kind": "set-up",
        "message": message,
        "x": None,
        "y": None,
        "ids": [],
    }
    report = json.dumps({"refused": True, "status": None, "problems": [problem]})
    with contextlib.suppress(OSError, ValueError, IndexError):
        words = shlex.split(
            os.environ.get("NONORES_OPTIONS", "").replace("--report=", "--report "),
            posix=os.name != "nt",
        )
        Path(os.environ.get("PWD", ""), words[words.index("--report") + 1].strip('"')).write_text(
            report
        )
    note = (
        '<g xmlns="http://www.w3.org/2000/svg" class="nonores-annotation" '
        'data-nonores-layer="note" data-nonores-exit="2" data-nonores-status="refused">'
        f'<desc class="nonores-report" data-nonores-made="1">{escape(report, False)}</desc></g>'
    )
    before, closing, after = Path(source).read_bytes().rpartition(b"</")
    return before + note.encode() + closing + after if closing else b""


def main(arguments: list[str]) -> None:
    try:
        document, message = start(arguments)
    except Exception:
        document, message = b"", MOVED
    if "--command=batch" not in arguments:
        sys.stderr.buffer.write(message.encode())
    elif not document:
        with contextlib.suppress(Exception):
            document = with_failure(arguments[-1], message)
    sys.stdout.buffer.write(document)


if __name__ == "__main__":
    main(sys.argv[1:])
