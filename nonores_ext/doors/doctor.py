"""Check an installation from end to end, and say how to mend it."""

from __future__ import annotations

import os
import re
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from nonores_inx.nonores_launcher import both_installed, other_copies

from ..catalogue.commands import ANALYZE
from .finding import Inkscape, sandbox_of
from .installer import SUBFOLDER, read_manifest, shipped_files, use_the_zip

OK = "ok"
PROBLEM = "PROBLEM"
UNTRIED = "untried"
Finding = tuple[str, str]

_REINSTALL = "Run: nonores install"
_SAMPLE = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">'
    '<path d="M0 3H9M0 1Q4 9 9 1M0 7H9M0 9Q4 3 9 8" fill="none" stroke="red"/></svg>'
)
_PATIENCE = 90
"""Seconds. A trial takes a few; one that hangs is waiting on a message box."""


def examine(folder: Path, inkscape: Inkscape | None) -> Iterator[Finding]:
    version = inkscape.ask("--version") if inkscape else None
    yield _version(inkscape, version)
    target = folder / SUBFOLDER
    manifest, others = read_manifest(folder), other_copies(target)
    copies = [target, *others] if manifest else others
    if len(copies) > 1:
        yield PROBLEM, both_installed(copies)
    if manifest:
        findings = list(_files(folder, manifest["python"][0]))
        yield from findings
        if findings[-1][0] == PROBLEM:
            return
    elif others:
        yield OK, f"A zip is installed in {others[0]}."
    else:
        sandbox = sandbox_of(folder)
        mend = use_the_zip(sandbox, folder) if sandbox else _REINSTALL
        yield PROBLEM, f"nonores is not installed in {folder}. {mend}"
        return
    if inkscape and version:
        yield _trial(inkscape, folder)
    else:
        yield UNTRIED, "No trial run: it needs Inkscape."


def _version(inkscape: Inkscape | None, version: str | None) -> Finding:
    if not inkscape:
        return PROBLEM, "Inkscape was not found. Install it, or add its folder to the PATH."
    if not version:
        return PROBLEM, f"Inkscape does not start: {' '.join(inkscape.command)} --version fails."
    number = re.search(r"(\d+)\.(\d+)", version)
    if number and (int(number[1]), int(number[2])) < (1, 2):
        return PROBLEM, f"{version} is too old. Install 1.2 or later."
    return OK, f"Found {version}."


def _files(folder: Path, python: str) -> Iterator[Finding]:
    target = folder / SUBFOLDER
    stale = [
        name
        for name, data in shipped_files().items()
        if not (target / name).is_file() or (target / name).read_bytes() != data
    ]
    if stale:
        yield PROBLEM, f"Missing or out of date in {target}: {', '.join(stale)}. {_REINSTALL}"
        return
    yield OK, f"The dialogs in {target} are up to date."
    if not os.path.exists(python):
        yield PROBLEM, f"The launcher starts {python}, which is gone. {_REINSTALL}"
    elif sandbox := sandbox_of(folder):
        yield PROBLEM, use_the_zip(sandbox, folder)


def _trial(inkscape: Inkscape, folder: Path) -> Finding:
    """Have Inkscape run a sample, since only it gives its Python, inkex and library paths."""
    # A sandbox has a temporary folder of its own, but sees its extensions.
    with tempfile.TemporaryDirectory(dir=folder if inkscape.sandbox else None) as scratch:
        sample, result = Path(scratch, "sample.svg"), Path(scratch, "result.svg")
        sample.write_text(_SAMPLE)
        export = ["--export-extension=org.nonores.output", f"--export-filename={result}"]
        variables = {"NONORES_OPTIONS": ANALYZE.name, "INKSCAPE_EXTENSIONS_DIR": str(folder)}
        try:
            _run_patiently([*inkscape.command, str(sample), *export], variables)
            text = result.read_text("utf-8")
        except subprocess.TimeoutExpired:
            return PROBLEM, "A trial run hung. Start Inkscape, and see what message it shows."
        except OSError:
            return PROBLEM, "A trial run in Inkscape gave no result."
    if 'data-nonores-exit="0"' in text:
        return OK, "A trial run through the launcher works, in Inkscape itself."
    why = re.search(r'"message": "(.*?)", "x"', text.replace("&quot;", '"'))
    return (
        PROBLEM,
        f"A trial run in Inkscape failed: {why[1] if why else 'it did not run nonores.'}",
    )


def _run_patiently(command: list[str], variables: dict[str, str]) -> None:
    """Run a program, and leave nothing of it running, even behind a wrapper script."""
    process = subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | variables,
        start_new_session=True,
    )
    try:
        process.wait(_PATIENCE)
    except BaseException:
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGTERM)
        raise
