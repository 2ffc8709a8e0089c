import os
import subprocess
import sys

import pytest

from nonores_ext.files import write_file
from tests.support.puzzles import EXAMPLES


def test_the_draft_is_no_dot_file_which_a_snap_could_not_write(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(os, "fsync", lambda _: seen.extend(os.listdir(tmp_path)))
    write_file(tmp_path / "book.pdf", b"pages")
    assert [name.startswith(".") for name in seen] == [False]
    assert os.listdir(tmp_path) == ["book.pdf"]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [["book", "-o", "-"], ["analyze"]])
def test_a_full_disk_is_no_bug(arguments):
    command = [sys.executable, "-m", "nonores_ext", *arguments, EXAMPLES / "fish.svg"]
    with open("/dev/full", "wb") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert "No space left" in done.stderr or "disk is full" in done.stderr
    assert not any(word in done.stderr for word in ("bug", "Traceback", "Exception"))
