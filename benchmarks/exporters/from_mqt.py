"""MQT Core 4 has no circuit builder, so it is given OpenQASM and writes it in its own way."""

import mqt.core
from mqt.core import mlir

import cases

GATES = {
    1: "x y z h s sdg t tdg sx sxdg rx(.3) ry(.3) rz(.3) p(.3) r(.3,1.1) u2(.3,1.1) U(.3,1.1,2)",
    2: "swap dcx ecr iswap iswapdg rxx(.3) ryy(.3) rzz(.3) rzx(.3) cu(.3,1.1,2,.5) "
    "xx_plus_yy(.3,1.1) xx_minus_yy(.3,1.1)",
    3: "rccx",
}
BODIES = {
    "bit": "if (c[0]) x q[2]; else h q[2];",
    "comparison": "if (uint[3](c) < 2) x q[2];",
    "switch": "switch (int[3](c)) { case 1, 2 { x q[2]; } default { z q[2]; } }",
    "loop": "for int i in [0:2] { ry(0.3 * i) q[i]; }",
}


def program(body):
    return f'OPENQASM 3.0; include "stdgates.inc"; {body}'


def written(text):
    return mlir.QCProgram.from_openqasm_str(text).to_openqasm3().source


def main():
    for width, names in GATES.items():
        for name, controls in ((name, n) for name in names.split() for n in range(2)):
            qubits = ", ".join(f"q[{n}]" for n in range(width + controls))
            given = program(f"qubit[{width + controls}] q; {'ctrl @ ' * controls}{name} {qubits};")
            cases.unitary(
                f"{'c' * controls}{name}",
                lambda: written(given),
                lambda: mlir.build_functionality(given),
                first_is_lowest=True,
            )
    for name, body in BODIES.items():
        start = 'qubit[3] q; bit[3] c = "000"; h q[0]; h q[1]; c[0:1] = measure q[0:1];'
        given = program(f"{start} {body} c[2] = measure q[2];")
        cases.counts(name, lambda: written(given), lambda: mlir.sample(given, cases.SHOTS, seed=1))
    cases.finish(mqt.core.__version__)


main()
