"""What the launcher starts: find an inkex, then run the effect.

Its arguments come on the command line, or else as a JSON list on standard input.
The exit code tells the launcher whether the effect has a message for the user.
"""

from __future__ import annotations

import importlib.util
import io
import json
import os
import sys
import threading
import time

from ..files.disk import discard_drafts
from .process import load_libraries, unexpected

_WATCH_SECONDS = 0.2
"""Too short to notice after Cancel, and too long to slow the work."""


def main() -> int:
    arguments = sys.argv[1:] or json.load(sys.stdin)
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="replace")
    if launcher := os.environ.get("NONORES_LAUNCHER"):
        threading.Thread(target=_end_with, args=(int(launcher),), daemon=True).start()
    try:
        _load_inkex(os.environ.get("NONORES_INKEX"))
        load_libraries()
        from .effect import NonoresEffect
    except Exception as error:
        print(unexpected(error).message, file=sys.stderr)
        return 2
    effect = NonoresEffect()
    effect.run(arguments)
    return effect.report.exit_code


def _end_with(launcher: int) -> None:
    """End this process as soon as the launcher has gone.

    Cancel kills the launcher, which has no chance to pass that on.
    """
    if sys.platform == "win32":
        import _winapi

        handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, launcher)
        _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
    else:
        # A wrapper script may stand between; then either one's death ends us.
        parent = os.getppid()
        while os.getppid() == parent and _is_alive(launcher):
            time.sleep(_WATCH_SECONDS)
    discard_drafts()
    os._exit(1)


def _is_alive(process: int) -> bool:
    try:
        os.kill(process, 0)
    except OSError:
        return False
    return True


def _load_inkex(init_file: str | None) -> None:
    """Load Inkscape's inkex by its file, so that nothing beside it shadows our libraries."""
    spec = importlib.util.spec_from_file_location("inkex", init_file) if init_file else None
    if spec and spec.loader:
        sys.modules["inkex"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["inkex"])


if __name__ == "__main__":
    sys.exit(main())
