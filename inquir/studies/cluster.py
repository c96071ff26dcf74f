"""A Dask cluster as an executor that fails with a cause where Dask would wait for ever."""

import logging
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future, InvalidStateError
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib.metadata import version
from threading import Event, Lock, Thread
from typing import Any, ParamSpec, TypeVar

from distributed import Client
from distributed.versions import VersionMismatchWarning

from inquir.errors import InputError
from inquir.limits import Limit

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_WAIT = Limit("INQUIR_DASK_WAIT", 10, "seconds")
_POLL_SECONDS = 0.5
_BUSY_FACTOR = 6
"""A scheduler that is connected but silent may just be busy, so it gets this many waits."""


@contextmanager
def dask_executor(address: str) -> Iterator[Executor]:
    wait = max(1, _WAIT.value)
    with ExitStack() as stack:
        # Dask logs tracebacks of the faults that are explained here.
        stack.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        try:
            with warnings.catch_warnings(action="ignore", category=VersionMismatchWarning):
                client = Client(address, timeout=wait)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot reach the Dask scheduler at {address}: {error}") from None
        except Exception as error:
            doubt = f"it may run another version of Dask than {version('distributed')}"
            cause = f"cannot talk to the Dask scheduler at {address}; {doubt} ({error!r})"
            raise InputError(cause) from None
        stack.callback(_close, client, wait)
        _require_same_versions(client, address)
        yield stack.enter_context(_Watched(client, address, wait))


def _close(client: Any, wait: int) -> None:
    with suppress(Exception):  # its scheduler may be gone
        client.close(timeout=wait)


def _require_same_versions(client: Any, address: str) -> None:
    """Dask sends pickles, which need the same code at both ends."""
    try:
        found = client.get_versions(check=False)
    except OSError:
        raise InputError(f"the Dask scheduler at {address} has gone away") from None
    ours = found["client"]["packages"]
    members = {f"the Dask scheduler at {address}": found["scheduler"]}
    members |= {f"the Dask worker at {worker}": info for worker, info in found["workers"].items()}
    for member, info in members.items():
        for package, title, parts in (("python", "Python", 2), ("distributed", "Dask", 3)):
            here, there = (
                str(each[package]).split(".")[:parts] for each in (ours, info["packages"])
            )
            _require_same(member, title, ".".join(there), ".".join(here))
    try:
        releases = [client.run_on_scheduler(version, "inquir")]
    except ImportError as error:
        releases = [error]
    on_workers = client.run(version, "inquir", workers=list(found["workers"]), on_error="return")
    for member, release in zip(members, releases + [on_workers[w] for w in found["workers"]]):
        if isinstance(release, ImportError):
            raise InputError(f"{member} lacks inquir; install version {version('inquir')} there")
        if isinstance(release, str):
            _require_same(member, "inquir", release, version("inquir"))


def _require_same(member: str, package: str, there: str, here: str) -> None:
    if there != here:
        cause = f"{member} runs version {there} of {package}, and this is {here}"
        raise InputError(f"{cause}; install the same everywhere")


class _Watched(Executor):
    def __init__(self, client: Any, address: str, wait: int) -> None:
        self._client, self._wait = client, wait
        self._executor = client.get_executor(pure=False)
        self._scheduler = f"the Dask scheduler at {address}"
        self._futures: list[Future[Any]] = []
        self._lock, self._over = Lock(), Event()
        self._failure: InputError | None = None
        Thread(target=self._watch, daemon=True).start()

    def submit(
        self,
        fn: Callable[_Arguments, _Result],
        /,
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> Future[_Result]:
        future = Future[_Result]()
        with self._lock:
            if self._failure is not None:
                future.set_exception(self._failure)
                return future
            self._futures.append(future)
        try:
            remote = self._executor.submit(fn, *args, **kwargs)
        except Exception:
            if self._client.status == "running":
                raise
            self._fail("has gone away")
        else:
            remote.add_done_callback(partial(self._relay, future))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._over.set()

    def _relay(self, future: Future[Any], remote: Future[Any]) -> None:
        with suppress(InvalidStateError):
            if remote.cancelled() or isinstance(error := remote.exception(), CancelledError):
                self._fail("has gone away")
            elif error is not None:
                future.set_exception(error)
            else:
                future.set_result(remote.result())

    def _fail(self, what: str) -> None:
        with self._lock:
            self._failure = self._failure or InputError(f"{self._scheduler} {what}")
        for future in self._futures:
            with suppress(InvalidStateError):
                future.set_exception(self._failure)

    def _watch(self) -> None:
        client, last_staffed = self._client, time.monotonic()
        while not self._over.wait(_POLL_SECONDS):
            try:
                if client.status != "running":
                    raise ConnectionError
                patience = _BUSY_FACTOR * self._wait
                if client.sync(client.scheduler.ncores, callback_timeout=patience):
                    last_staffed = time.monotonic()
            except Exception:
                return self._fail("has gone away")
            if time.monotonic() - last_staffed > self._wait:
                advice = f"start one, or set {_WAIT.variable} to wait longer"
                return self._fail(f"has had no workers for {self._wait} s ({advice})")
