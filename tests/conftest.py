import itertools
import json

import pytest

from nonores_ext.doors.cli import main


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
