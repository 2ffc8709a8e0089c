import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.waiting import soon


def is_running(process):
    return os.path.exists(f"/proc/{process}/cwd")


@pytest.mark.skipif(sys.platform != "linux", reason="needs named pipes and /proc")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_stopping_a_run_stops_its_workers(name, tmp_path):
    inputs = [tmp_path / f"{number}.svg" for number in range(3)]
    for never_written in inputs:
        os.mkfifo(never_written)  # so no worker can end by itself
    run = subprocess.Popen(
        [sys.executable, "-m", "nonores_ext", "analyze", *inputs, "--jobs", "2"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    children = Path(f"/proc/{run.pid}/task/{run.pid}/children")
    soon(lambda: len(children.read_text().split()) == 2)
    workers = children.read_text().split()
    soon(lambda: all("shapely" in Path(f"/proc/{each}/maps").read_text() for each in workers))
    run.send_signal(getattr(signal, name))
    assert b"Traceback" not in run.communicate(timeout=30)[1]
    assert soon(lambda: not any(map(is_running, workers)))
