"""What the launcher starts: find an inkex, then run the effect.

The exit code tells the launcher whether the effect has a message for the user.
"""

from __future__ import annotations

import importlib.util
import os
import sys

from .process import load_libraries, unexpected


def main() -> int:
    try:
        _load_inkex(os.environ.get("NONORES_INKEX"))
        load_libraries()
        from .effect import NonoresEffect
    except Exception as error:
        print(unexpected(error).message, file=sys.stderr)
        return 2
    effect = NonoresEffect()
    effect.run()
    return effect.report.exit_code


def _load_inkex(init_file: str | None) -> None:
    """Inkscape's own, by its file, so that nothing else of Inkscape's shadows our libraries."""
    spec = importlib.util.spec_from_file_location("inkex", init_file) if init_file else None
    if spec and spec.loader:
        sys.modules["inkex"] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["inkex"])


if __name__ == "__main__":
    sys.exit(main())
