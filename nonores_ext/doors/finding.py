"""Find the Inkscapes on this computer, and the folders from which they load extensions."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

_FLATPAK = "org.inkscape.Inkscape"
_PATIENCE = 60
"""Seconds. Inkscape's first start builds a font cache."""


@dataclass(frozen=True)
class Inkscape:
    """An installed Inkscape, and the command that starts it.

    `sandbox` is "Flatpak" or "Snap" for one that cannot start a Python outside it.
    """

    command: tuple[str, ...]
    sandbox: str = ""

    def ask(self, flag: str) -> str | None:
        """The last line that Inkscape prints for the flag, which is in UTF-8 on every system."""
        try:
            done = subprocess.run(
                [*self.command, flag], capture_output=True, timeout=_PATIENCE, check=True
            )
        except (OSError, subprocess.SubprocessError):
            return None
        return done.stdout.decode(errors="replace").strip().rpartition("\n")[2].strip() or None


def find_inkscape() -> Inkscape | None:
    """The Inkscape on the PATH, or else in a usual place. A sandboxed one comes last."""
    return min(_inkscapes(), key=lambda inkscape: bool(inkscape.sandbox), default=None)


def extensions_folder(inkscape: Inkscape | None) -> Path:
    if chosen := os.environ.get("INKSCAPE_EXTENSIONS_DIR"):
        return Path(chosen).absolute()
    if inkscape and inkscape.sandbox == "Snap":
        # Its launcher sets the variable above, and --user-data-directory does not show that.
        return Path.home() / "snap/inkscape/common/extensions"
    profile: str | Path | None = os.environ.get("INKSCAPE_PROFILE_DIR")
    if inkscape and inkscape.sandbox == "Flatpak":
        profile = profile or Path.home() / ".var/app" / _FLATPAK / "config/inkscape"
    profile = profile or (inkscape.ask("--user-data-directory") if inkscape else None)
    return Path(profile or usual_profile(sys.platform), "extensions").absolute()


def sandbox_of(folder: Path) -> str:
    path = folder.as_posix()
    if f"/.var/app/{_FLATPAK}/" in path:
        return "Flatpak"
    return "Snap" if "/snap/inkscape/" in path else ""


def usual_profile(platform: str) -> Path:
    if platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "inkscape")
    if platform == "darwin":
        return Path.home() / "Library/Application Support/org.inkscape.Inkscape/config/inkscape"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "inkscape")


def usual_programs(platform: str) -> list[Path]:
    if platform == "win32":
        roots = [os.environ.get(name) for name in ("ProgramFiles", "ProgramFiles(x86)")]
        roots.append(os.path.join(os.environ.get("LOCALAPPDATA", Path.home()), "Programs"))
        # The .com file is the one that prints to a console.
        names = ("inkscape.com", "inkscape.exe")
        return [Path(root, "Inkscape/bin", name) for root in roots if root for name in names]
    if platform == "darwin":
        folders = (Path("/Applications"), Path.home() / "Applications")
        return [folder / "Inkscape.app/Contents/MacOS/inkscape" for folder in folders]
    return [
        Path("/snap/bin/inkscape"),
        *sorted(Path.home().glob("Applications/Inkscape*.AppImage")),
    ]


def _inkscapes() -> Iterator[Inkscape]:
    for program in [shutil.which("inkscape"), *map(str, usual_programs(sys.platform))]:
        if program and os.path.isfile(program):
            is_snap = "/snap/bin/" in program or Path(program).resolve().name == "snap"
            yield Inkscape((program,), "Snap" if is_snap else "")
    homes = (Path("/var/lib/flatpak/app"), Path.home() / ".local/share/flatpak/app")
    if any((home / _FLATPAK).is_dir() for home in (*homes, Path.home() / ".var/app")):
        yield Inkscape(("flatpak", "run", _FLATPAK), "Flatpak")
