import inspect
from importlib.metadata import version

from braket.circuits import Circuit, Gate, Instruction, gates
from braket.circuits.serialization import IRType
from braket.devices import LocalSimulator
from braket.experimental_capabilities import EnableExperimentalCapability
from scipy.stats import unitary_group

import cases


def every_gate():
    for kind in vars(gates).values():
        if inspect.isclass(kind) and kind.__module__ == gates.__name__ and issubclass(kind, Gate):
            if kind is gates.Unitary:
                yield from (kind(unitary_group.rvs(size, random_state=1)) for size in (2, 4, 8))
            elif kind is not gates.PulseGate:
                yield kind(*cases.ANGLES[: len(inspect.signature(kind).parameters)])


def written(circuit):
    return circuit.to_ir(IRType.OPENQASM).source


def simulated(circuit):
    backend = "braket_dm" if "noise" in written(circuit) else "braket_sv"
    counts = LocalSimulator(backend).run(circuit, shots=cases.SHOTS).result().measurement_counts
    return {key[::-1]: count for key, count in counts.items()}


def main():
    for gate in every_gate():
        width = gate.qubit_count
        forms = {"plain": {}, "controlled": {"control": [width, width + 1], "control_state": "00"}}
        forms |= {"power -2": {"power": -2}} | ({"power 0.3": {"power": 0.3}} if width == 1 else {})
        for form, modifiers in forms.items() if gate.name != "Unitary" else [("plain", {})]:
            circuit = Circuit().h(range(width + 2 * ("control" in modifiers)))
            circuit.add(Instruction(gate, range(width), **modifiers))
            cases.unitary(
                f"{gate.name} on {width}, {form}", lambda: written(circuit), circuit.to_unitary
            )
    bell = Circuit().h(0).cnot(0, 1)
    for name, circuit in {
        "result": bell.copy().probability(),
        "verbatim": Circuit().add_verbatim_box(bell),
        "root of swap": bell.copy().swap(0, 1, power=0.5),
    }.items():
        cases.unitary(name, lambda: written(circuit), circuit.to_unitary)
    with EnableExperimentalCapability():
        for name, circuit in {
            "measure": bell.copy().ry(2, 1.0).measure([2, 0]),
            # `to_unitary` reverses a mixed control state, so the simulator judges this one.
            "mixed controls": Circuit().h([0, 1]).x(2, control=[0, 1], control_state="01"),
            "noise": bell.copy().bit_flip(0, 0.3),
            "feed-forward": Circuit().h(0).measure_ff(0, 0).cc_prx(1, 2.0, 0.3, 0),
        }.items():
            cases.counts(name, lambda: written(circuit), lambda: simulated(circuit))
    cases.finish(version("amazon-braket-sdk"))


main()
