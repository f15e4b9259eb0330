"""Floors are answered here, or in a pool of processes where that repays its start."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import Connection
from typing import TypeVar

from ifcslab.pipeline.floors import Answer, Job, answer

J = TypeVar("J")
A = TypeVar("A")

# A process takes about as long to start as this much floor, in m², takes to design.
WORTHWHILE_AREA = 500.0
_MOST = 32  # Windows can wait on 61 processes at most, and memory runs out sooner


class Workers:
    def __init__(self, count: int) -> None:
        self._count = min(count, _MOST)
        self._pool: ProcessPoolExecutor | None = None

    def answers(self, jobs: Sequence[Job]) -> Iterator[Answer]:
        return self.each(answer, jobs, together=self._pays(jobs))

    def each(self, work: Callable[[J], A], jobs: Sequence[J], *, together: bool) -> Iterator[A]:
        """In the order of the jobs. If a process dies, what is left is done here."""
        done = 0
        if together and self._count > 1:
            try:
                pool = self._pool or self._start()
                with _interrupts_held():
                    futures = [pool.submit(work, job) for job in jobs]
                for future in futures:
                    yield future.result()
                    done += 1
            except (BrokenExecutor, OSError, NotImplementedError):
                self.close()
                self._count = 1
        yield from map(work, jobs[done:])

    def close(self) -> None:
        """Does not wait for floors that are still being designed."""
        if self._pool:
            self._lifeline.close()
            self._pool.shutdown()
            self._pool = None

    def _pays(self, jobs: Sequence[Job]) -> bool:
        areas = [job.floor.outline.area for job in jobs if job.design]
        if self._count < 2 or len(areas) < 2:
            return False
        saved = sum(areas) - max(*areas, sum(areas) / self._count)
        return self._pool is not None or saved > WORTHWHILE_AREA

    def _start(self) -> ProcessPoolExecutor:
        # Spawn on every system: forking a process that has threads can deadlock.
        context = multiprocessing.get_context("spawn")
        far_end, self._lifeline = context.Pipe(duplex=False)
        self._pool = ProcessPoolExecutor(self._count, context, _serve, (far_end,))
        return self._pool


def _serve(lifeline: Connection) -> None:
    """A worker ends when the main process lets go of it, also by being killed."""

    def watch() -> None:
        try:
            lifeline.poll(None)
        finally:
            os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches all; the main process answers it
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Processes started meanwhile inherit the hold, so Ctrl-C cannot break into their imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
