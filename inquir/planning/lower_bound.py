"""The fewest pairs with which any plan can do a workload's tasks."""

from inquir.machine.model import Machine
from inquir.planning.workload import Workload


def fewest_pairs(workload: Workload, machine: Machine) -> int:
    """Wires that tasks join start on at least k nodes, and joining k nodes takes k - 1 pairs."""
    joined = [{wire} for wire in range(workload.width)]
    for wires in (workload.items[index].qubits for index in workload.tasks):
        if len(joined[wires[0]]) == workload.width:
            break
        *others, whole = sorted((joined[wire] for wire in wires), key=len)
        for part in others:
            if part is not whole:
                whole |= part
                for wire in part:
                    joined[wire] = whole
    room = max(1, *(node.num_of_qubits for node in machine.nodes))
    return sum((len(part) - 1) // room for part in {id(part): part for part in joined}.values())
