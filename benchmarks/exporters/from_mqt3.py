import mqt.core
from mqt.core import dd
from mqt.core.ir import QuantumComputation

import cases

# The names of the gates, by their numbers of angles and of targets.
GATES = {
    (0, 1): "i x y z h s sdg t tdg sx sxdg v vdg",
    (1, 1): "rx ry rz p",
    (2, 1): "u2 r",
    (3, 1): "u",
    (0, 2): "swap dcx ecr iswap iswapdg peres peresdg",
    (1, 2): "rxx ryy rzz rzx",
    (2, 2): "xx_plus_yy xx_minus_yy",
    (0, 3): "rccx",
}


def unitary(name, circuit):
    """MQT writes `peres` as a `cx` and an `x` that it does not itself find equal to `peres`."""
    if name.startswith("peres"):
        circuit = QuantumComputation.from_qasm_str(circuit.qasm3_str())
    return dd.build_unitary(circuit)


def main():
    for (count, width), names in GATES.items():
        for name, controls in ((name, n) for name in names.split() for n in range(3)):
            circuit = QuantumComputation(width + controls)
            add = getattr(circuit, f"mc{name}")
            add(*cases.ANGLES[:count], set(range(width, width + controls)), *range(width))
            for version, export in ((2, circuit.qasm2_str), (3, circuit.qasm3_str)):
                cases.unitary(
                    f"{'c' * controls}{name} in {version}",
                    export,
                    lambda: unitary(name, circuit),
                    first_is_lowest=True,
                )
    cases.finish(mqt.core.__version__)


main()
