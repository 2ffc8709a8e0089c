"""Run by Inkscape's Python, which lacks our libraries: start a Python that has them, or add
those that a zip carries. nonores.json says which.

Uses the standard library only, and must load in Python 3.8, to say that this is too old. In a batch
it never writes to stderr, because Inkscape would then wait for ever on a dialog.
"""

from __future__ import annotations

import contextlib
import importlib.util
import io
import json
import os
import platform
import runpy
import shlex
import subprocess
import sys
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

HERE = Path(__file__).absolute().parent
MOVED = "nonores has moved since it was installed, so please run 'nonores install' again."
_EFFECT = "nonores_ext.doors.inkscape"
_LIBRARY_PATHS = ("LD_LIBRARY_PATH", "LD_PRELOAD", "GCONV_PATH", "DYLD_")
"""These lead to Inkscape's own libraries, on which another Python dies."""
_INKEX_NEEDS = ("numpy", "lxml", "cssselect")
"""Debian's Inkscape only recommends these, so an installation may have been told to omit them."""


class SetUpError(Exception):
    """Its text is one sentence for the user."""


def other_copies(ours: Path) -> list[Path]:
    """The folders of other installations that Inkscape also loads."""
    root = next((folder for folder in ours.parents if folder.name == "extensions"), ours.parent)
    found = (file.parent for depth in range(4) for file in root.glob("*/" * depth + "nonores.json"))
    return sorted(folder for folder in found if folder != ours)


def both_installed(folders: list[Path]) -> str:
    return (
        f"nonores is installed more than once, in {' and '.join(map(str, folders))}, and Inkscape "
        "uses only one; delete the folder that you do not want, and restart Inkscape."
    )


def run_effect(arguments: list[str]) -> tuple[bytes, str]:
    """The new document, and the message for the user; either may be empty."""
    try:
        manifest = json.loads((HERE / "nonores.json").read_bytes())
        run = _run_here if "system" in manifest and "python" not in manifest else _run_child
        code, document, errors = run(manifest, arguments)
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise SetUpError(f"nonores is damaged, so please install it again ({error}).") from None
    message = errors.decode(errors="replace").strip() if code else ""
    if "No module named" in message and "nonores_ext" in message:
        raise SetUpError(MOVED)
    if document.startswith(b"<?xml") and document.rstrip().endswith(b">"):
        return document, message
    if "Traceback" in message:
        message = "nonores could not start: " + message.rpartition("\n")[2]
    return b"", message or f"nonores stopped without an answer (exit code {code})."


def _run_child(manifest: dict[str, Any], arguments: list[str]) -> tuple[int, bytes, bytes]:
    python, *flags = manifest["python"]
    if manifest.get("system") == "windows" and os.name != "nt":
        raise SetUpError("This is the nonores zip for Windows; use the one for your system.")
    inkex = importlib.util.find_spec("inkex")
    environment = {k: v for k, v in os.environ.items() if not k.startswith(_LIBRARY_PATHS)}
    environment["NONORES_INKEX"] = (inkex and inkex.origin) or ""
    environment["NONORES_LAUNCHER"] = str(os.getpid())
    try:
        done = subprocess.run(
            [str(HERE / python), *flags, "-m", _EFFECT],
            input=json.dumps(arguments).encode(),  # a command line may be too short for them
            capture_output=True,
            env=environment,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            check=False,
        )
    except OSError as error:
        if "FLATPAK_ID" in os.environ or "SNAP" in os.environ:
            why = "A Flatpak or Snap cannot start a Python outside it, so use nonores-linux.zip."
        elif isinstance(error, FileNotFoundError) and "system" not in manifest:
            why = MOVED
        else:
            why = f"nonores cannot start {HERE / python}: {error.strerror}."
        raise SetUpError(why) from None
    return done.returncode, done.stdout, done.stderr


def _run_here(manifest: dict[str, Any], arguments: list[str]) -> tuple[int, bytes, bytes]:
    """In this process, since an AppImage's Python cannot always be started a second time."""
    sys.path[:0] = [str(_compiled_libraries(manifest)), str(HERE / "lib")]
    # Last, so that it serves only where Inkscape's Python has no such library of its own.
    sys.path.append(str(HERE / f"spare-{platform.machine()}"))
    sys.argv[1:] = arguments
    if lacking := [name for name in _INKEX_NEEDS if not importlib.util.find_spec(name)]:
        packages = " ".join(f"python3-{name}" for name in lacking)
        raise SetUpError(
            f"Inkscape's Python lacks {' and '.join(lacking)}, which Inkscape's own extensions "
            f"need too; on Debian and Ubuntu, run: sudo apt install {packages}"
        )
    code = 0
    with _captured_output() as (document, errors):
        try:
            runpy.run_module(_EFFECT, run_name="__main__")
        except SystemExit as stop:
            code = int(bool(stop.code))
        sys.stdout.flush()
        sys.stderr.flush()
        return code, document.getvalue(), errors.getvalue()


@contextlib.contextmanager
def _captured_output() -> Iterator[tuple[io.BytesIO, io.BytesIO]]:
    """In memory, since the disk may be full. What compiled libraries print is dropped."""
    streams, descriptors = (sys.stdout, sys.stderr), (os.dup(1), os.dup(2))
    document, errors = io.BytesIO(), io.BytesIO()
    with open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
        os.dup2(nowhere.fileno(), 2)
    sys.stdout, sys.stderr = io.TextIOWrapper(document, "utf-8"), io.TextIOWrapper(errors, "utf-8")
    try:
        yield document, errors
    finally:
        sys.stdout, sys.stderr = streams
        os.dup2(descriptors[0], 1)
        os.dup2(descriptors[1], 2)


def _compiled_libraries(manifest: dict[str, Any]) -> Path:
    system = {"darwin": "macos", "win32": "windows"}.get(sys.platform, sys.platform)
    version, machine = "{}.{}".format(*sys.version_info), platform.machine()
    folder, known = HERE / f"lib-{machine}", manifest["versions"]
    if system != manifest["system"]:
        raise SetUpError(f"This nonores zip is for {manifest['system']}; use nonores-{system}.zip.")
    if sys.version_info[:2] < tuple(map(int, known[0].split("."))):
        raise SetUpError(
            f"This Inkscape has Python {version}, which is too old: nonores needs {known[0]} or "
            "later, so please use a newer Inkscape or install nonores with pip."
        )
    if version not in known or not folder.is_dir():
        raise SetUpError(
            f"This zip has no libraries for Python {version} on {machine}, so please use a newer "
            "zip or install nonores with pip."
        )
    return folder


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
        Path(os.environ["PWD"], words[words.index("--report") + 1].strip('"')).write_text(report)
    note = (
        '<g xmlns="http://www.w3.org/2000/svg" class="nonores-annotation" '
        'data-nonores-layer="note" data-nonores-exit="2" data-nonores-status="refused">'
        f'<desc class="nonores-report" data-nonores-made="1">{escape(report, False)}</desc></g>'
    )
    before, closing, after = Path(source).read_bytes().rpartition(b"</")
    return before + note.encode() + closing + after if closing else b""


def _spelt_out(arguments: list[str]) -> list[str]:
    """Newer Inkscapes put a long list of arguments into a file, one to a line."""
    words: list[str] = []
    for argument in arguments:
        flag, _, file = argument.partition("=")
        if flag == "--arg-file":
            words += filter(None, Path(file).read_text("utf-8-sig").splitlines())
        else:
            words.append(argument)
    return words


def _script_s_folder() -> str:
    """Inkscape has changed to our folder. Most shells leave a trace of theirs; Windows' do not."""
    shell, document = os.environ.get("PWD", ""), os.environ.get("DOCUMENT_PATH", "")
    if os.path.isdir(shell):
        return shell
    return os.path.dirname(document) or os.path.expanduser("~")


def _tell(message: str) -> None:
    """Inkscape reads whole lines, from one stream at a time. It would wait for the end of an
    unfinished one, while we wait for it to take the document."""
    if message:
        sys.stderr.buffer.write(message.encode(errors="replace") + b"\n")
        sys.stderr.buffer.flush()


def main(arguments: list[str]) -> None:
    words, os.environ["PWD"] = arguments, _script_s_folder()
    try:
        words = _spelt_out(arguments)
        document, message = run_effect(words)
    except SetUpError as error:
        document, message = b"", str(error)
    except Exception as error:
        document, message = b"", f"nonores could not start: {error}"
    if "--command=batch" not in words:
        if others := other_copies(HERE):
            message = f"{message}\n\n{both_installed([HERE, *others])}".strip()
        _tell(message)
    elif not document:
        with contextlib.suppress(Exception):
            source = [word for word in words if not word.startswith("--")][-1]
            document = with_failure(source, message)
    sys.stdout.buffer.write(document)


if __name__ == "__main__":
    main(sys.argv[1:])
