"""The files of a NetQASM application folder."""

import re

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp

from inquir.dialects import inquir
from inquir.dialects.modules import only_unit
from inquir.errors import held_warnings, warn
from inquir.gates.table import CX
from inquir.machine.model import Machine
from inquir.machine.working import typical
from inquir.passes.schedule_processes import ScheduleProcesses
from inquir.runtime.loading import load_sound
from inquir.support.folders import write_folder
from inquir.targets.netqasm.application import Applications

_NAMES = re.compile(r"app_node\d+\.py|network\.yaml|roles\.yaml")


def write_netqasm(module: ModuleOp, folder: str) -> None:
    only_unit(module, inquir.SystemOp)
    with held_warnings():  # a program that cannot be reordered runs in order as it is
        ScheduleProcesses().apply(Context(), ordered := module.clone())
    program = load_sound(only_unit(ordered, inquir.SystemOp))
    applications, nodes = Applications(program), range(len(program.machine.nodes))
    texts = {f"app_node{node}.py": applications.source(node) for node in nodes}
    texts["roles.yaml"] = "".join(f"node{node}: node{node}\n" for node in nodes)
    texts["network.yaml"] = _network(program.machine, list(map(applications.qubits, nodes)))
    write_folder(folder, texts, _NAMES)


def _network(machine: Machine, qubits: list[int]) -> str:
    """Numbers have no exponent, which YAML would read as a word. A time of 0 means no decay."""
    lines = ["nodes:"]
    for index, (node, count) in enumerate(zip(machine.nodes, qubits)):
        node = typical(node, count)  # SquidASM's generic nodes have no sites
        lines += [f"- name: node{index}", "  hardware: Generic"]
        lines += [f"  gate_fidelity: {node.error_free(CX)[0]:.12f}", "  qubits:"]
        time = f"{node.coherence_time or 0:.1f}"
        lines += (f"  - {{id: {qubit}, t1: {time}, t2: {time}}}" for qubit in range(count))
    lines.append("links:" if machine.links else "links: []")
    for link in machine.links:
        fidelity = machine.supply(link).fidelity
        lines += [f"- name: link_{link.a}_{link.b}"]
        lines += [f"  node_name1: node{link.a}", f"  node_name2: node{link.b}"]
        lines += [f"  noise_type: {'NoNoise' if fidelity == 1 else 'Depolarise'}"]
        lines += [f"  fidelity: {_unmixed_share(fidelity):.12f}"]
    return "\n".join(lines) + "\n"


def _unmixed_share(fidelity: float) -> float:
    """SquidASM takes 1 - `fidelity` as the chance of a fully mixed pair, which is 1/4 right."""
    if fidelity < 1 / 4:
        warn(f"SquidASM has no pairs of fidelity {fidelity:g}, so they are written as 0.25")
    return max(0, (4 * fidelity - 1) / 3)
