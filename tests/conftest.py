import gc
import itertools
import json
import os
import subprocess

import pytest

from nonores_ext.doors.cli import main
from tests.support.rendering import need


def pytest_collection_finish():
    """All that is imported by now stays, so the garbage collector need not search it again."""
    gc.freeze()


@pytest.fixture
def saved(tmp_path):
    """Write a document to a new file."""
    numbers = itertools.count()

    def save(content):
        path = tmp_path / f"in{next(numbers)}.svg"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.svg"


@pytest.fixture
def run(capsys):
    """The command line with --json: its exit code and its report."""

    def call(*arguments):
        code = main([*map(str, arguments), "--json"])
        printed = capsys.readouterr()
        assert printed.err == ""
        return code, json.loads(printed.out)

    return call


@pytest.fixture(params=["1.2", "1.4"])
def inkscape_version(request, monkeypatch):
    """Runs a test once with each on the PATH. .ci/stock-inkscape gives their folders."""
    variable = {"1.2": "NONORES_OLDER_INKSCAPE", "1.4": "NONORES_NEWER_INKSCAPE"}[request.param]
    if folder := os.environ.get(variable):
        monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
    need("inkscape")
    version = subprocess.run(["inkscape", "--version"], capture_output=True, text=True).stdout
    if f"Inkscape {request.param}" not in version:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs Inkscape {request.param}")
    return request.param
