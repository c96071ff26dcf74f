import contextlib

import pytket
from pytket import Circuit, OpType
from pytket.circuit import reg_eq, reg_geq, reg_gt, reg_leq, reg_lt, reg_neq
from pytket.circuit.clexpr import wired_clexpr_from_logic_exp
from pytket.circuit.logic_exp import BitNot, RegNot
from pytket.qasm import circuit_to_qasm_str
from pytket_pecos import Emulator

import cases


def gates():
    """Each type of operation, in the first shapes that pytket takes as a gate."""
    for kind in OpType.__members__.values():
        widths = (1, 2, 3, 4, 5) if kind == OpType.CnX else (1, 2, 3)
        for width, count in ((width, count) for width in widths for count in range(5)):
            with contextlib.suppress(RuntimeError, ValueError, TypeError, IndexError):
                circuit = Circuit(width).add_gate(kind, cases.ANGLES[:count], range(width))
                circuit.get_unitary()
                yield f"{kind.name} on {width}", circuit


def dynamic(body):
    circuit = Circuit(5)
    a, b, c = (circuit.add_c_register(name, size) for name, size in zip("abc", (2, 2, 3)))
    for qubit, bit in enumerate([*a.to_list(), *b.to_list()]):
        circuit.H(qubit).Measure(circuit.qubits[qubit], bit)
    body(circuit, a, b, c)
    return circuit


def computed(expression, *, bit=False):
    def body(circuit, a, b, c):
        target = [c[0]] if bit else c.to_list()
        circuit.add_clexpr(*wired_clexpr_from_logic_exp(expression(a, b), target))

    return body


def flip_if(condition):
    return lambda circuit, a, b, c: circuit.X(4, condition=condition(a, b)).Measure(
        circuit.qubits[4], c[0]
    )


BODIES = {
    "measure and reset": lambda k, a, b, c: k.Reset(0).Measure(k.qubits[0], c[1]),
    "conditional measure": lambda k, a, b, c: k.Measure(k.qubits[0], b[0], condition=a[1]),
    "set": lambda k, a, b, c: k.add_c_setreg(5, c).add_c_setbits([True], [a[0]], condition=b[0]),
    "copy": lambda k, a, b, c: k.add_c_copybits([a[0], b[1]], [c[2], c[0]]).add_c_copyreg(a, b),
    "if bit": flip_if(lambda a, b: a[1]),
    "if xor": flip_if(lambda a, b: a[0] ^ b[1]),
    "if sum": flip_if(lambda a, b: reg_eq(a ^ b, 2)),
    **{
        f"if {compare.__name__}": flip_if(lambda a, b, compare=compare: compare(a, 2))
        for compare in (reg_eq, reg_neq, reg_lt, reg_leq, reg_gt, reg_geq)
    },
    "bit logic": computed(lambda a, b: (a[0] & b[0]) | (a[1] ^ b[1]), bit=True),
    "bit not": computed(lambda a, b: BitNot(a[0]), bit=True),
    "register logic": computed(lambda a, b: (a & b) | (a ^ 1)),
    "register not": computed(lambda a, b: RegNot(a)),
    "add": computed(lambda a, b: a + b),
    "subtract": computed(lambda a, b: a - b),
    "multiply": computed(lambda a, b: a * b),
    "shift": computed(lambda a, b: (a << 1) ^ (b >> 1)),
}


def emulated(circuit):
    """On the local emulator, which gives each register with a sign. Scratch bits are left out."""
    emulator = Emulator(circuit, qsim="stabilizer", seed=1)
    found = emulator.engine.run(emulator.phir, shots=cases.SHOTS // 2)
    for shot in zip(*(found[name] for name in "cba")):
        yield " ".join(f"{int(bits, 2) % 2**n:0{n}b}" for bits, n in zip(shot, (3, 2, 2)))


def main():
    for header in ("qelib1", "hqslib1"):
        for name, circuit in gates():
            cases.unitary(
                f"{name} in {header}",
                lambda: circuit_to_qasm_str(circuit, header),
                circuit.get_unitary,
            )
        for name, body in BODIES.items():
            circuit = dynamic(body)
            cases.counts(
                f"{name} in {header}",
                lambda: circuit_to_qasm_str(circuit, header),
                lambda: emulated(circuit),
            )
    cases.finish(pytket.__version__)


main()
