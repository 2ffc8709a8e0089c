"""Pictures of SVG files, by the real Inkscape."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image


def need(*programs):
    if missing := [program for program in programs if not shutil.which(program)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {' and '.join(missing)}")


def render(files, width, folder):
    """One Inkscape for all, since it is slow to start. Returns the PNG files."""
    need("inkscape")
    copies = [shutil.copy(file, folder / f"rendered{n}.svg") for n, file in enumerate(files)]
    flags = [
        "--export-type=png",
        f"--export-width={width}",
        "--export-background=white",
        "--export-background-opacity=1",
    ]
    environment = os.environ | {"INKSCAPE_PROFILE_DIR": str(folder / "profile")}
    subprocess.run(
        ["inkscape", *flags, *copies], capture_output=True, env=environment, timeout=300, check=True
    )
    return [copy.with_suffix(".png") for copy in copies]


def lightness(picture):
    return np.asarray(Image.open(picture).convert("L"), float) / 255


def differing_pixels(one, other):
    """Those with nothing like them within two pixels in the other picture."""

    def unmatched(a, b):
        near = np.lib.stride_tricks.sliding_window_view(np.pad(b, 2, "edge"), (5, 5))
        return (a < near.min(axis=(2, 3)) - 0.2) | (a > near.max(axis=(2, 3)) + 0.2)

    return int((unmatched(one, other) | unmatched(other, one)).sum())
