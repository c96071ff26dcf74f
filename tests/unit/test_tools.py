import gc
import json
import os
import pty
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import EXAMPLES, STRATEGIES, tool

import inquir
from inquir.errors import Position, warn
from inquir.tools.launch import guarded

ADDER = EXAMPLES / "adder.qasm"
INQUIR_OPT = str(Path(sys.executable).with_name("inquir-opt"))


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_printed_pipeline_does_what_distribute_does(strategy):
    flags = (
        "--distribute",
        "--topology=torus:2x3",
        f"--strategy={strategy}",
        "--link-capacity=2",
        "--seed=3",
    )
    pipeline = tool("inquir-opt", *flags, "--print-pipeline").stdout.strip()
    whole = tool("inquir-opt", *flags, ADDER).stdout
    assert "inquir.cost" in whole
    assert tool("inquir-opt", "-p", pipeline, ADDER).stdout == whole


@pytest.mark.parametrize("target", ["mlir", "inq"])
def test_standard_input_is_recognised_by_its_look(target):
    compiled = tool("inquir-opt", "--distribute", "-t", target, stdin=ADDER.read_text()).stdout
    costed = tool("inquir-opt", "-t", "cost-json", "--timeline", stdin=compiled).stdout
    figures = json.loads(costed)
    assert max(event["end"] for event in figures.pop("timeline")) == figures["total_time"]
    assert figures == inquir.cost(inquir.distribute(ADDER)).as_dict()
    assert json.loads(tool("inquir", "run", "-", "--json", "--shots=7", stdin=compiled).stdout)[
        "counts"
    ] == {"10001": 7}


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ("--distribute", "qreg q[2];\nfoo q;", "in.qasm:2:1: error: unknown gate 'foo'"),
        (
            "--distribute --qubits-per-node=1",
            "\nqreg q[9]; h q;",
            "in.qasm:2:1: error: the circuit is too wide",
        ),
        ("--distribute --topology=missing.json", "", "missing.json: error: cannot read the file"),
        ("--distribute --topology=cub", "", "did you mean 'cube'"),
        ("--distribute --link-capacity=0", "", "link capacity must be"),
        ("--distribute --effort=9", "", "invalid choice"),
        ("--distribute --seed=-1", "", "seed must be"),
        ("--strategy=baseline", "", "no effect without --distribute"),
        ("--distribute", "// nothing", "in.qasm: error: the input is empty"),
        ("-t cost", "qreg q[1];", "distribute it first"),
        ("-t nothing", "", "invalid choice"),
        ("-p partitoin", "", "did you mean 'partition'"),
        ("-p partition", "qreg q[1];", "names no machine"),
        ("-p partition{strategy=best}", "", "unknown strategy 'best'"),
        ("-p partition{", "", "Error parsing pass"),
        ("-p partition{speed=1}", "", "speed"),
        ("-f inq -t cost", "0 { }", "names no machine"),
        ("-f mlir", "\ncircuit.program { circuit.gate h %a }", "in.qasm:2:"),
    ],
)
def test_bad_input_is_a_short_message_and_leaves_the_output_alone(
    arguments, text, message, tmp_path
):
    text = text or "qreg q[1];"
    (tmp_path / "in.qasm").write_text(text)
    (tmp_path / "out").write_text("precious")
    result = tool("inquir-opt", *arguments.split(), "in.qasm", "-o", "out", cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert len(result.stderr) < 700
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "in.qasm": text,
        "out": "precious",
    }


def test_the_output_may_replace_the_input_or_go_through_a_link(tmp_path):
    (path := tmp_path / "a.mlir").write_text((EXAMPLES / "ghz.mlir").read_text())
    (link := tmp_path / "link.mlir").symlink_to(path)
    path.chmod(0o640)
    assert tool("inquir-opt", "--distribute", path, "-o", link).returncode == 0
    assert (
        "inquir.system" in path.read_text(),
        link.is_symlink(),
        path.stat().st_mode & 0o777,
    ) == (True, True, 0o640)
    assert tool("inquir-opt", path, "-o", tmp_path / "no" / "folder").returncode == 2


def test_exit_statuses(tmp_path):
    swapping = EXAMPLES / "paper" / "swapping"
    (contended := tmp_path / "c.inq").write_text("0 { a = init(); free a; }" * 6)
    commands = [
        (0, "check", swapping.with_suffix(".inq")),
        (3, "check", contended, "--topology=linear:1", "--qubits-per-node=1", "--budget=2"),
        (2, "check", ADDER),
        (0, "verify", swapping.with_suffix(".qasm"), swapping.with_suffix(".inq")),
        (1, "verify", ADDER, swapping.with_suffix(".inq")),
        (1, "run", EXAMPLES / "paper" / "exhaustion.inq", "--trace"),
        (2, "run", ADDER, "--shots=0"),
    ]
    assert [tool("inquir", *command).returncode for _, *command in commands] == [
        c[0] for c in commands
    ]


def test_a_closed_pipe_ends_it_quietly():
    with subprocess.Popen(
        [INQUIR_OPT, "--distribute", ADDER], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_progress_shows_on_a_terminal_and_ctrl_c_ends_it_quietly(tmp_path):
    (machine := tmp_path / "m.json").write_text(
        (EXAMPLES / "machines" / "two-large.json").read_text()
    )
    ours, theirs = pty.openpty()
    command = [
        INQUIR_OPT,
        "--distribute",
        f"--topology={machine}",
        ADDER,
        "-t",
        "cost",
        "--samples=9000000",
    ]

    def hear_ctrl_c():
        """Tests that a shell starts in the background ignore it, and so would their children."""
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stderr=theirs, preexec_fn=hear_ctrl_c) as process:
        shown = b""
        while b"sampling" not in shown and select.select([ours], [], [], 60)[0]:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    assert b"sampling" in shown
    os.set_blocking(ours, False)
    os.write(theirs, b"end")
    assert b"Traceback" not in os.read(ours, 100_000)


def test_the_api_leaves_modules_and_the_collector_alone():
    module = inquir.load(EXAMPLES / "ghz.mlir")
    before = str(module)
    program = inquir.distribute(module, "cube")
    compiled = str(program)
    inquir.run(module, "cube")
    inquir.cost(program, inquir.Machine(link_capacity=3))
    assert (str(module), str(program), gc.isenabled()) == (before, compiled, True)
    assert all(hasattr(inquir, name) for name in inquir.__all__)


@pytest.mark.parametrize(
    "call",
    [
        lambda: inquir.load(42),
        lambda: inquir.load("missing.qasm"),
        lambda: inquir.load(ADDER, format="quil"),
        lambda: inquir.distribute(ADDER, strategy="best"),
        lambda: inquir.distribute(ADDER, effort=1.0),
        lambda: inquir.distribute(ADDER, object()),
        lambda: inquir.cost(ADDER),
        lambda: inquir.export(ADDER, "pdf"),
    ],
)
def test_the_api_raises_its_own_errors(call):
    with pytest.raises(inquir.InquirError):
        call()


def test_compiling_imports_nothing_heavy():
    script = (
        "import sys; from inquir.tools.opt import main; "
        f"main(['--distribute', '-t', 'cost', {str(ADDER)!r}]);"
        "print({'numpy', 'stim', 'qiskit', 'matplotlib', 'tqdm'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).endswith("set()\n")


def test_a_tool_prints_each_warning_once(capsys):
    def action():
        for line in (3, 3, 4):
            warn("rounded", Position("in.qasm", line, 7))
        warn("nowhere")
        return 0

    assert guarded("inquir", action) == 0
    assert capsys.readouterr().err.splitlines() == [
        "warning: in.qasm:3:7: rounded",
        "warning: in.qasm:4:7: rounded",
        "warning: nowhere",
    ]


def test_the_library_warns_as_python_does():
    with pytest.warns(inquir.InquirWarning, match=r"^in\.qasm:3: rounded$") as caught:
        warn("rounded", Position("in.qasm", 3))
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "flag", ["--seed=1", "--issue=in-order", "--strategy=teledata", "--node=line"]
)
def test_the_figures_are_the_same_whether_or_not_the_ir_is_written(flag):
    flags = ("--distribute", "--topology=linear:3", flag, "--timeline", "-t", "cost-json")
    direct, through_ir = (
        tool("inquir-opt", EXAMPLES / "adder.qasm", *flags, *more).stdout
        for more in ((), ("--verify-each",))
    )
    assert json.loads(direct)["epr_pairs"] > 0
    assert direct == through_ir
