import errno
import os
import signal
import subprocess
import sys

import pytest

from nonores_ext.doors.cli import main
from nonores_ext.files.disk import write_file
from tests.support.puzzles import EXAMPLES


def test_the_draft_is_no_dot_file_which_a_snap_could_not_write(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(os, "fsync", lambda _: seen.extend(os.listdir(tmp_path)))
    write_file(tmp_path / "book.pdf", b"pages")
    assert [name.startswith(".") for name in seen] == [False]
    assert os.listdir(tmp_path) == ["book.pdf"]


@pytest.mark.slow
@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [["book", "-o", "-"], ["analyze"]])
def test_a_full_disk_is_no_bug(arguments):
    command = [sys.executable, "-m", "nonores_ext", *arguments, EXAMPLES / "fish.svg"]
    with open("/dev/full", "wb") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert "disk is full" in done.stderr
    assert not any(word in done.stderr for word in ("bug", "Traceback", "Exception", "input"))


def test_a_disk_that_fills_up_is_not_the_input_s_fault(out, monkeypatch, capsys):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    assert main(["analyze", str(EXAMPLES / "fish.svg"), "-o", str(out)]) == 2
    told = capsys.readouterr().err
    assert told.startswith("Cannot write the result")
    assert "The disk is full. Make room" in told
    assert os.listdir(out.parent) == []


@pytest.mark.skipif(os.name == "nt", reason="needs signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_while_writing_leaves_the_old_file_and_no_draft(name, out):
    script = f"""
import os, pathlib, signal, sys
from nonores_ext.files.disk import write_file
signal.signal(signal.{name}, signal.SIG_DFL)
os.fsync = lambda _: signal.raise_signal(signal.{name})
write_file(pathlib.Path(sys.argv[1]), b"new")
"""
    out.write_bytes(b"old")
    assert subprocess.run([sys.executable, "-c", script, out]).returncode == -getattr(signal, name)
    assert (os.listdir(out.parent), out.read_bytes()) == ([out.name], b"old")


@pytest.mark.parametrize("handler", [signal.SIG_DFL, signal.SIG_IGN, print])
def test_writing_leaves_a_program_s_signals_as_they_were(handler, out):
    before = signal.signal(signal.SIGTERM, handler)
    write_file(out, b"new")
    assert signal.signal(signal.SIGTERM, before) == handler
