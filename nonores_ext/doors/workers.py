"""Processes that share the files of a run, and that end as soon as the run does."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack, contextmanager
from typing import TypeVar

from ..files.disk import discard_drafts

Task = TypeVar("Task")
Result = TypeVar("Result")

_START_SECONDS = 30
"""A worker starts in a second or two. One that has not started by now is taken to hang."""

_REFUSALS = (
    OSError,  # no process, pipe or semaphore is granted
    EOFError,  # the server that forks the workers has died
    ImportError,  # this Python was built without them
    NotImplementedError,  # the system has too few semaphores, or none
    futures.BrokenExecutor,  # a worker died as it started
    futures.TimeoutError,
)


def results_of(
    work: Callable[[Task], Result], tasks: Sequence[Task], at_a_time: int
) -> Generator[Result, None, None]:
    """The results of the tasks, in their order. Without workers, this process does them."""
    with worker_pool(min(at_a_time, len(tasks)), work) as pool:
        yield from map(work, tasks) if pool is None else pool.map(work, tasks)


@contextmanager
def worker_pool(size: int, work: Callable[..., object]) -> Iterator[futures.Executor | None]:
    """Workers that are ready for the work, or None if one process is enough or is all we get.

    An exception, such as that of Ctrl-C, stops the workers in the middle of their files.
    """
    with ExitStack() as stack:
        try:
            pool = stack.enter_context(_ready_pool(size, work)) if size > 1 else None
        except _REFUSALS:
            pool = None
        yield pool


@contextmanager
def _ready_pool(size: int, work: Callable[..., object]) -> Iterator[futures.Executor]:
    pool = futures.ProcessPoolExecutor(size, initializer=_start_worker)
    others = set(multiprocessing.active_children())
    try:
        # To be handed the function, a worker must start, and must import the function's module.
        for trial in [pool.submit(callable, work) for _ in range(size)]:
            trial.result(_START_SECONDS)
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
    """Stop this worker when the run ends. One that is killed has no chance to pass that on."""
    if parent := multiprocessing.parent_process():
        parent.join()
        _stop()


def _stop(*_: object) -> None:
    discard_drafts()
    os._exit(1)
