"""Has other tools export all their gates, and compares what inquir reads with their own results.

Each tool is installed in an environment of its own, and uses only its local simulator.
"""

import argparse
import json
import math
import re
import subprocess
import sys
import venv
import warnings
from collections import Counter
from pathlib import Path

import numpy as np

import inquir
from inquir.dialects import circuit
from inquir.gates.matrices import matrix
from inquir.gates.table import unfolded

TOOLS = {
    "qiskit": ("Qiskit", "qiskit qiskit-aer"),
    "pytket": ("pytket", "pytket pytket-pecos"),
    "cirq": ("Cirq", "cirq-core"),
    "braket": ("Braket", "amazon-braket-sdk"),
    "pennylane": ("PennyLane", "pennylane"),
    "pyzx": ("PyZX", "pyzx"),
    "bqskit": ("BQSKit", "bqskit"),
    "mqt3": ("MQT Core", "mqt.core<4 numpy"),
    "mqt": ("MQT Core", "mqt.core>=4 numpy"),
}
SHOTS = 4000
# Cirq writes angles to ten digits, and Braket writes matrices to eight.
TOLERANCE = 1e-6
SWAP = np.eye(4)[[0, 2, 1, 3]]


def exported(tool: str, folder: Path, *, reuse: bool) -> dict:
    python, output = folder / tool / "bin" / "python", folder / f"{tool}.json"
    if not python.exists():
        venv.create(folder / tool, symlinks=True)
    if not (reuse and output.exists()):
        pip = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet"]
        subprocess.run([*pip, *TOOLS[tool][1].split()], check=True)
        script = Path(__file__).with_name("exporters") / f"from_{tool}.py"
        subprocess.run([python, script, output], check=True, stdout=sys.stderr)
    return json.loads(output.read_text())


def unitary_of(text: str) -> np.ndarray:
    """Of the gates as read, without the final measurements; the first qubit is the lowest bit."""
    ops = list(inquir.load(text, format="qasm").walk())
    qubits = [op.qubit for op in ops if isinstance(op, circuit.QubitOp)]
    size = 2 ** len(qubits)
    tensor = np.eye(size, dtype=complex).reshape([2] * len(qubits) + [size])
    for gate, operands, _ in (op.parts() for op in ops if isinstance(op, circuit.GateOp)):
        for part, axes in unfolded(
            gate, tuple(len(qubits) - 1 - qubits.index(q) for q in operands)
        ):
            block = SWAP if part.base == "swap" else np.reshape(matrix(part), (2, 2))
            whole = np.eye(2 ** len(axes), dtype=complex)
            whole[-len(block) :, -len(block) :] = block
            moved = np.moveaxis(tensor, axes, range(len(axes)))
            moved = (whole @ moved.reshape(len(whole), -1)).reshape(moved.shape)
            tensor = np.moveaxis(moved, range(len(axes)), axes)
    return tensor.reshape(size, size)


def same_unitary(ours: np.ndarray, theirs: np.ndarray) -> bool:
    if ours.shape != theirs.shape:
        return False
    overlap = np.vdot(ours, theirs)
    return bool(np.allclose(ours * np.exp(1j * np.angle(overlap)), theirs, rtol=0, atol=TOLERANCE))


def same_counts(ours: dict[str, int], theirs: dict[str, int]) -> bool:
    """Within five standard deviations for each outcome, on the registers that the tool reports."""
    registers, found = len(next(iter(theirs)).split()), Counter()
    for key, count in ours.items():
        found[" ".join(key.split()[-registers:])] += count
    m, n = found.total(), sum(theirs.values())
    for key in {*found, *theirs}:
        chance = (found[key] + theirs.get(key, 0)) / (m + n)
        deviation = math.sqrt(chance * (1 - chance) * (1 / m + 1 / n))
        if abs(found[key] / m - theirs.get(key, 0) / n) > 5 * deviation:
            return False
    return True


def judge(case: dict) -> tuple[str, str]:
    """`read`, `refused` or `wrong`, and the cause of a refusal."""
    try:
        with warnings.catch_warnings(action="ignore"):
            if "counts" in case:
                ours = inquir.run(inquir.load(case["qasm"], format="qasm"), "linear:2", shots=SHOTS)
                same = same_counts(ours.counts, case["counts"])
            else:
                real, imaginary = np.array(case["unitary"])
                same = same_unitary(unitary_of(case["qasm"]), real + 1j * imaginary)
    except inquir.InquirError as error:
        return "refused", error.message
    return "read" if same else "wrong", ""


def samples(cases: list[dict]) -> list[dict]:
    """The small cases that each show a word or an operator which no shorter one has."""
    seen, kept = set(), []
    for case in sorted(cases, key=lambda case: len(case["qasm"])):
        words = set(re.findall(r"\b[A-Za-z_]\w*|[<>=!&|^~@]+", case["qasm"]))
        if words - seen and len(case["qasm"]) < 700 and len(case.get("unitary", [[]])[0]) <= 8:
            seen |= words
            rounded = (
                {"unitary": np.round(case["unitary"], 8).tolist()} if "unitary" in case else {}
            )
            kept.append(case | rounded)
    return kept


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the environments and exports are kept")
    parser.add_argument("--only", default="", metavar="REGEX", help="run only the tools that match")
    parser.add_argument("--reuse", action="store_true", help="judge the exports already there")
    parser.add_argument("--record", type=Path, metavar="FILE", help="save samples for the tests")
    args = parser.parse_args()
    rows, wrong, read = ["| tool | read | refused | wrong |", "|---|--:|--:|--:|"], 0, []
    for tool in filter(re.compile(args.only).search, TOOLS):
        found, tally = exported(tool, args.folder, reuse=args.reuse), Counter()
        title = f"{TOOLS[tool][0]} {found['version']}"
        for case in found["cases"]:
            verdict, cause = judge(case)
            tally[verdict] += 1
            if verdict == "read":
                read.append({"tool": title, **case})
            else:
                print(f"{verdict}: {title}: {case['name']}: {cause}", flush=True)
        rows.append(f"| {title} | {tally['read']} | {tally['refused']} | {tally['wrong']} |")
        wrong += tally["wrong"]
    print("\n".join(rows))
    if args.record:
        lines = (json.dumps(case, separators=(",", ":")) for case in samples(read))
        args.record.write_text("".join(re.sub(r"-?\b0\.0(?=[],])", "0", s) + "\n" for s in lines))
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
