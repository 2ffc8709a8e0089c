"""Processes that share the files of a run, and that end as soon as the run does."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from ..files import discard_drafts

Task = TypeVar("Task")
Result = TypeVar("Result")


def results_of(
    work: Callable[[Task], Result], tasks: Sequence[Task], at_a_time: int
) -> Generator[Result, None, None]:
    """In the order of the tasks. One at a time, they are done in this process."""
    size = min(at_a_time, len(tasks))
    if size == 1:
        yield from map(work, tasks)
        return
    with worker_pool(size) as pool:
        yield from pool.map(work, tasks)


@contextmanager
def worker_pool(size: int) -> Iterator[ProcessPoolExecutor]:
    """An exception, such as that of Ctrl-C, stops the workers in the middle of their files."""
    pool = ProcessPoolExecutor(size, initializer=_start_worker)
    others = set(multiprocessing.active_children())
    try:
        yield pool
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown()


def _start_worker() -> None:
    # Ctrl-C reaches every process. Only the run answers it, so that it is reported once.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _stop)
    # What has been imported stays for good, so the collector need not look through it again.
    gc.freeze()
    threading.Thread(target=_stop_with_parent, daemon=True).start()


def _stop_with_parent() -> None:
    """A run that is killed has no chance to pass that on."""
    if parent := multiprocessing.parent_process():
        parent.join()
        _stop()


def _stop(*_: object) -> None:
    discard_drafts()
    os._exit(1)
