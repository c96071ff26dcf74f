"""Where the cases of a sweep run: here, in worker processes, or on a Dask cluster."""

import gc
import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager

from inquir.errors import InputError
from inquir.support import progress
from inquir.support.extras import require_extra


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends its workers
    progress.hide()
    gc.set_threshold(2_000_000)


@contextmanager
def chosen_executor(jobs: int | None, scheduler: str | None) -> Iterator[Executor]:
    if jobs is not None and not 1 <= jobs <= 1024:
        raise InputError(f"the number of jobs must be from 1 to 1024, not {jobs}")
    if scheduler is not None:
        require_extra("dask", "--scheduler", "distributed")
        from inquir.studies.cluster import dask_executor

        with dask_executor(scheduler) as executor:
            yield executor
        return
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(jobs or os.cpu_count(), initializer=_prepare_worker) as pool:
        try:
            yield pool
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise
