"""Put the dialogs and the launcher into Inkscape's extensions folder, and take them out again."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import site
import subprocess
import sys
from importlib import resources
from pathlib import Path
from typing import Any

from ..files import make_folder, write_file
from ..problems import InputError, problem_at

SUBFOLDER = "nonores"
MANIFEST = "nonores.json"


def ask_inkscape(flag: str) -> str | None:
    """What Inkscape prints for a flag, if it is on the PATH."""
    if not (program := shutil.which("inkscape")):
        return None
    try:
        done = subprocess.run(
            [program, flag],
            capture_output=True,
            text=True,
            errors="replace",
            timeout=60,
            check=True,
        )
    except (OSError, subprocess.SubprocessError):
        return None
    return done.stdout.strip().rpartition("\n")[2] or None


def extensions_folder(chosen: Path | None) -> Path:
    if chosen:
        return chosen.absolute()
    profile = os.environ.get("INKSCAPE_PROFILE_DIR") or ask_inkscape("--user-data-directory")
    return Path(profile or usual_profile(sys.platform), "extensions").absolute()


def usual_profile(platform: str) -> Path:
    if platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "inkscape")
    if platform == "darwin":
        return Path.home() / "Library/Application Support/org.inkscape.Inkscape/config/inkscape"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "inkscape")


def shipped_files() -> dict[str, bytes]:
    return {
        item.name: item.read_bytes()
        for item in sorted(resources.files("nonores_inx").iterdir(), key=lambda item: item.name)
        if item.name.startswith("nonores_")
    }


def read_manifest(folder: Path) -> dict[str, Any]:
    """Empty if nonores is not installed there."""
    try:
        manifest = json.loads((folder / SUBFOLDER / MANIFEST).read_bytes())
    except (OSError, ValueError):
        return {}
    is_whole = isinstance(manifest, dict) and {"python", "files", "folders_made"} <= manifest.keys()
    return manifest if is_whole else {}


def install(folder: Path) -> str:
    target, files, before = folder / SUBFOLDER, shipped_files(), read_manifest(folder)
    missing = sum(not os.path.exists(path) for path in (target, *target.parents))
    make_folder(target)
    # Isolation keeps Inkscape's libraries out, but would also hide a `pip install --user`.
    in_user_site = Path(__file__).is_relative_to(site.getusersitepackages())
    manifest = {
        "python": [sys.executable, "-E" if in_user_site else "-I"],
        "files": list(files),
        "folders_made": max(missing, before.get("folders_made", 0)),
    }
    for name, data in files.items():
        write_file(target / name, data)
    _remove(target, [name for name in before.get("files", ()) if name not in files])
    write_file(target / MANIFEST, json.dumps(manifest, indent=1).encode())
    done = "Upgraded" if before else "Installed"
    return f"{done} in {target}\nRestart Inkscape and look under Extensions > Curved Nonogram."


def uninstall(folder: Path) -> str:
    target, manifest = folder / SUBFOLDER, read_manifest(folder)
    if not manifest:
        return f"nonores is not installed in {folder}"
    _remove(target, [*manifest["files"], MANIFEST])
    with contextlib.suppress(OSError):
        for made in (target, *target.parents)[: manifest["folders_made"]]:
            made.rmdir()
    return f"Removed nonores from {folder}"


def _remove(target: Path, names: list[str]) -> None:
    for path in (target / Path(name).name for name in names):
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(
                problem_at("unwritable", f"Cannot remove {path}: {error.strerror}")
            ) from None
