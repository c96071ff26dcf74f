"""Status 0 means that the work was done and all of its output written."""

import gc
import os
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import EXAMPLES

import inquir
from inquir.passes.project_processes import ProjectProcesses
from inquir.planning.kernel import Chip
from inquir.targets import inq
from inquir.tools import main, opt
from inquir.tools.launch import guarded

ADDER = str(EXAMPLES / "adder.qasm")
OPT = str(Path(sys.executable).with_name("inquir-opt"))


class Panic(BaseException):
    """As Rust's panics reach Python."""


FAULTS = [StopIteration(), SystemExit(0), GeneratorExit(), Panic(), ValueError(), RecursionError()]


def failing_with(fault):
    def fail(*arguments):
        raise fault

    return fail


@pytest.mark.parametrize("fault", FAULTS, ids=repr)
@pytest.mark.parametrize("where", [(ProjectProcesses, "transform"), (inq, "to_inq")])
def test_any_fault_is_status_70_and_leaves_the_output(fault, where, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(*where, failing_with(fault))
    (out := tmp_path / "out").write_text("mine")
    flags = ["--distribute", "--effort=0", ADDER, "-t", "inq", "-o", str(out)]
    assert guarded("inquir-opt", lambda: opt.main(flags)) == 70
    assert out.read_text() == "mine"
    assert f"internal error: {type(fault).__name__}" in capsys.readouterr().err


@pytest.mark.parametrize("fault", FAULTS, ids=repr)
@pytest.mark.parametrize("command", [["run"], ["report", "-o", "out"], ["sweep", "-o", "out"]])
def test_no_command_takes_a_fault_for_success(fault, command, tmp_path, monkeypatch):
    monkeypatch.setattr(ProjectProcesses, "transform", failing_with(fault))
    monkeypatch.chdir(tmp_path)
    assert guarded("inquir", lambda: main.main([*command, ADDER, "--effort=0"])) == 70


def test_a_traceback_does_not_change_the_status(monkeypatch, capsys):
    monkeypatch.setenv("INQUIR_TRACEBACK", "1")
    assert guarded("inquir", failing_with(KeyError("lost"))) == 70
    assert "Traceback" in capsys.readouterr().err


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("flags", [["--distribute", "--effort=0", ADDER], ["--help"]])
def test_output_that_is_cut_short_is_a_failure(flags, unbuffered, tmp_path):
    def status(stdout, prepare=None):
        environment = os.environ | {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"}
        streams = {"stdout": stdout, "stderr": subprocess.DEVNULL}
        return subprocess.call([OPT, *flags], env=environment, preexec_fn=prepare, **streams)

    with open(tmp_path / "out", "w") as file:
        assert status(file, lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))) == 2
    assert status(None, lambda: os.close(1)) == 2
    reading, writing = os.pipe()
    os.close(reading)
    assert status(writing) == 141
    os.close(writing)


def test_a_signal_stops_the_kernel_in_the_middle_of_a_call():
    class Counted:
        """The kernel asks for a set of sites only after a search from every single site."""

        reached = False

        def __iter__(self):
            Counted.reached = True
            return iter([0])

    sites = 6000
    ring = [[(site - 1) % sites, (site + 1) % sites] for site in range(sites)]
    gc.collect()  # Python ignores what a signal raises in the callback of a collected object
    previous = signal.signal(signal.SIGVTALRM, failing_with(KeyboardInterrupt()))
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
            Chip(ring, [Counted()])
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert not Counted.reached


def test_a_module_with_no_circuit_is_not_passed_off_as_compiled():
    with pytest.raises(inquir.InputError, match="holds no circuit"):
        inquir.distribute("func.func @f() {\n  func.return\n}")
