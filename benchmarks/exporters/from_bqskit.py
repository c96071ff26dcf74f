import contextlib
from importlib.metadata import version

from bqskit import Circuit
from bqskit.ir import gates

import cases


def every_gate():
    for name in gates.__all__:
        with contextlib.suppress(TypeError):
            found = getattr(gates, name)
            if found is not gates.Reset:
                yield found if isinstance(found, gates.FrozenParameterGate) else found()
    yield from (kind(3) for kind in (gates.DiagonalGate, gates.MPRYGate, gates.MPRZGate))
    for gate in (gates.U1Gate(), gates.U2Gate(), gates.U3Gate(), gates.SwapGate()):
        yield gates.ControlledGate(gate)
    yield from (gates.ControlledGate(gates.XGate(), count) for count in (3, 4))


def main():
    for gate in every_gate():
        if hasattr(gate, "_num_qudits") or isinstance(gate, gates.ControlledGate):
            circuit = Circuit(gate.num_qudits, gate.radixes)
            circuit.append_gate(gate, range(gate.num_qudits), (cases.ANGLES * 2)[: gate.num_params])
            cases.unitary(str(gate), lambda: circuit.to("qasm"), circuit.get_unitary)
    cases.finish(version("bqskit"))


main()
