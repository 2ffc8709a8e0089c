import errno
import multiprocessing
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from nonores_ext.doors import workers
from tests.support.puzzles import EXAMPLES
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
    started = children.read_text().split()
    soon(lambda: all("shapely" in Path(f"/proc/{each}/maps").read_text() for each in started))
    run.send_signal(getattr(signal, name))
    assert b"Traceback" not in run.communicate(timeout=30)[1]
    assert soon(lambda: not any(map(is_running, started)))


def process_of(_):
    return os.getpid()


def raising(error):
    def refuse(*_, **__):
        raise error

    return refuse


def second_fork_fails():
    forks = iter([os.fork])
    return lambda: next(forks, raising(BlockingIOError(errno.EAGAIN, "No more processes")))()


REFUSALS = {
    "no semaphore": ("_multiprocessing.SemLock", lambda: raising(PermissionError(errno.EPERM, ""))),
    "too few semaphores": (
        "concurrent.futures.process._check_system_limits",
        lambda: raising(NotImplementedError()),
    ),
    "no process": ("os.fork", lambda: raising(PermissionError(errno.EPERM, ""))),
    "only one process": ("os.fork", second_fork_fails),
    "death at the start": ("nonores_ext.doors.workers._start_worker", lambda: lambda: os._exit(9)),
    "a hang at the start": ("nonores_ext.doors.workers._start_worker", lambda: signal.pause),
}


@pytest.fixture
def refuse(monkeypatch):
    if multiprocessing.get_start_method() != "fork":
        pytest.skip("the stand-ins reach only forked workers")

    def from_now_on(name):
        target, stand_in = REFUSALS[name]
        monkeypatch.setattr(target, stand_in())
        if "hang" in name:
            monkeypatch.setattr(workers, "_START_SECONDS", 0.1)

    return from_now_on


def test_workers_do_the_work_where_they_may():
    assert os.getpid() not in list(workers.results_of(process_of, range(3), 2))


@pytest.mark.parametrize("name", REFUSALS)
def test_refused_workers_leave_the_work_to_this_process(name, refuse):
    before = multiprocessing.active_children()
    refuse(name)
    assert list(workers.results_of(process_of, range(3), 2)) == [os.getpid()] * 3
    assert soon(lambda: multiprocessing.active_children() == before)


def test_an_error_of_the_work_is_no_refusal(tmp_path):
    with pytest.raises(FileExistsError):
        list(workers.results_of(os.mkdir, [tmp_path, tmp_path], 2))


@pytest.mark.slow
@pytest.mark.parametrize(("command", "flag"), [("resolve", "--output-dir"), ("book", "-o")])
def test_the_result_is_the_same_without_workers(command, flag, refuse, run, tmp_path):
    def written(folder):
        folder.mkdir()
        output = folder / "book.svg" if command == "book" else folder
        sources = [EXAMPLES / "fish.svg", EXAMPLES / "cat.svg"]
        assert run(command, *sources, flag, output, "--jobs", 2, "--time-limit", 600)[0] == 0
        return {file.name: file.read_bytes() for file in folder.iterdir()}

    with_workers = written(tmp_path / "with")
    refuse("no semaphore")
    assert written(tmp_path / "without") == with_workers != {}
