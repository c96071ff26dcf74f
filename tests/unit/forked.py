"""Runs a tool's script in a process of its own, forked from one that has done its imports.

The imports take longer than most calls in the tests. lit and the manual's tests start tools afresh.
"""

import multiprocessing
import os
import runpy
import sys
from pathlib import Path
from subprocess import CompletedProcess
from tempfile import TemporaryDirectory

_SERVER = multiprocessing.get_context("forkserver")
_PRELOADED = ("tools.opt", "tools.main", "studies.report", "studies.plots", "studies.chip_plot")
_SERVER.set_forkserver_preload([f"inquir.{name}" for name in _PRELOADED])


def run_forked(command, stdin, cwd):
    with TemporaryDirectory() as folder:
        streams = [Path(folder, name) for name in ("stdin", "stdout", "stderr")]
        streams[0].write_text(stdin or "")
        child = _SERVER.Process(target=_become, args=(command, streams, cwd, dict(os.environ)))
        child.start()
        child.join()
        return CompletedProcess(command, child.exitcode, *(s.read_text() for s in streams[1:]))


def _become(command, streams, cwd, environment):
    for descriptor, path in enumerate(streams):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT), descriptor)
    os.chdir(cwd or ".")
    os.environ.clear()
    os.environ.update(environment)
    with open(0, closefd=False) as sys.stdin:  # multiprocessing has closed the first
        sys.argv = command
        runpy.run_path(command[0], run_name="__main__")
