"""Puzzles that cannot be published here: in the folder that NONORES_PUZZLES names, or in a folder
`shared` beside the project. The checks that use them are slow ones, and skip without it."""

import os
from pathlib import Path

import pytest

FOLDER = Path(os.environ.get("NONORES_PUZZLES") or Path(__file__).parents[3] / "shared")


def each(files):
    return pytest.mark.parametrize(
        "file",
        [pytest.param(file, marks=[pytest.mark.slow] * (FOLDER in file.parents)) for file in files],
        ids=lambda file: getattr(file, "name", None),
    )
