"""Check an installation from end to end, and say how to mend it."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from .installer import SUBFOLDER, ask_inkscape, read_manifest, shipped_files

Finding = tuple[bool, str]

_REINSTALL = "Run: nonores install"
_SAMPLE = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">'
    '<path d="M0 3H9M0 1Q4 9 9 1M0 7H9M0 9Q4 3 9 8" fill="none" stroke="red"/></svg>'
)


def examine(folder: Path) -> list[Finding]:
    findings = [_inkscape()]
    manifest, target = read_manifest(folder), folder / SUBFOLDER
    if not manifest:
        return [*findings, (False, f"nonores is not installed in {folder}. {_REINSTALL}")]
    stale = [
        name
        for name, data in shipped_files().items()
        if not (target / name).is_file() or (target / name).read_bytes() != data
    ]
    if stale:
        return [
            *findings,
            (False, f"Missing or out of date in {target}: {', '.join(stale)}. {_REINSTALL}"),
        ]
    findings.append((True, f"The dialogs in {target} are up to date."))
    python = manifest["python"][0]
    if not os.path.exists(python):
        return [*findings, (False, f"The launcher starts {python}, which is gone. {_REINSTALL}")]
    findings.append((True, f"The launcher starts {python}."))
    if ".var/app/" in folder.as_posix() or "/snap/" in folder.as_posix():
        findings.append(
            (
                False,
                "A sandboxed Inkscape may be unable to start it. Use one that is not.",
            )
        )
    return [*findings, _trial(target)]


def _inkscape() -> Finding:
    version = ask_inkscape("--version")
    if version is None:
        # Only Linux puts Inkscape on the PATH as a rule.
        return (
            sys.platform != "linux",
            "Inkscape is not on the PATH. Install it, or add its folder.",
        )
    number = re.search(r"(\d+)\.(\d+)", version)
    if number and (int(number[1]), int(number[2])) < (1, 2):
        return False, f"{version} is too old. Install 1.2 or later."
    return True, f"Found {version}."


def _trial(target: Path) -> Finding:
    """Run the launcher as Inkscape would."""
    data = ask_inkscape("--system-data-directory")
    environment = {**os.environ, **({"PYTHONPATH": str(Path(data, "extensions"))} if data else {})}
    with tempfile.TemporaryDirectory() as scratch:
        sample = Path(scratch, "sample.svg")
        sample.write_text(_SAMPLE)
        command = [
            sys.executable,
            str(target / "nonores_launcher.py"),
            "--command=analyze",
            str(sample),
        ]
        done = subprocess.run(
            command, capture_output=True, text=True, errors="replace", env=environment, check=False
        )
    if 'data-nonores-exit="0"' in done.stdout:
        return True, "A trial run through the launcher works."
    if not data and "'inkex'" in done.stderr:
        return True, "No trial run: it needs Inkscape on the PATH."
    return (
        False,
        f"A trial run failed: {done.stderr.strip()} Install with pip again. {_REINSTALL}",
    )
