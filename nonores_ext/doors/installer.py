"""Put the dialogs and the launcher into Inkscape's extensions folder, and take them out again."""

from __future__ import annotations

import contextlib
import json
import os
import site
import sys
from importlib import resources
from pathlib import Path
from typing import Any

from nonores_inx.nonores_launcher import both_installed, other_copies

from ..files.disk import make_folder, write_file
from ..reporting.problems import InputError, problem_at
from .finding import sandbox_of

SUBFOLDER = "nonores"
MANIFEST = "nonores.json"


def shipped_files() -> dict[str, bytes]:
    return {
        item.name: item.read_bytes()
        for item in sorted(resources.files("nonores_inx").iterdir(), key=lambda item: item.name)
        if item.name.startswith("nonores_")
    }


def read_manifest(folder: Path) -> dict[str, Any]:
    """The record of the installation in a folder; empty if nonores is not installed there."""
    try:
        manifest = json.loads((folder / SUBFOLDER / MANIFEST).read_bytes())
    except (OSError, ValueError):
        return {}
    is_whole = isinstance(manifest, dict) and {"python", "files", "folders_made"} <= manifest.keys()
    return manifest if is_whole else {}


def use_the_zip(sandbox: str, folder: Path) -> str:
    return f"A {sandbox} cannot start a Python outside it. Unzip nonores-linux.zip into {folder}"


def install(folder: Path) -> str:
    if sandbox := sandbox_of(folder):
        raise InputError(problem_at("set-up", use_the_zip(sandbox, folder)))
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
    lines = [f"{done} in {target}", "Restart Inkscape and look under Extensions > Curved Nonogram."]
    if others := other_copies(target):
        lines.append(f"Warning: {both_installed([target, *others])}")
    return "\n".join(lines)


def uninstall(folder: Path) -> str:
    target, manifest = folder / SUBFOLDER, read_manifest(folder)
    if not manifest:
        zips = [f"\nTo remove the zip, delete {copy}" for copy in other_copies(target)]
        return f"nonores is not installed in {folder}" + (" by pip" if zips else "") + "".join(zips)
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
