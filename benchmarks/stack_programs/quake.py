"""Has CUDA-Q write its kernels into a folder, with the distributions that its simulator gives."""

import json
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

import cudaq
import numpy as np

SHOTS = 4000
PROGRAMS = {}


def program(*arguments):
    def register(function):
        PROGRAMS[function.name] = function, arguments
        return function

    return register


@cudaq.kernel
def scramble(q: cudaq.qview):
    for i in range(q.size()):
        ry(0.3 + 0.4 * i, q[i])
        rz(0.9 - 0.2 * i, q[i])


@cudaq.kernel
def fourier(q: cudaq.qview):
    for i in range(len(q)):
        h(q[i])
        for j in range(i + 1, len(q)):
            r1.ctrl(np.pi / 2 ** (j - i), q[j], q[i])


@cudaq.kernel
def turn(a: cudaq.qubit, b: cudaq.qubit, angle: float):
    rx(angle, a)
    x.ctrl(a, b)
    t(b)
    rz(angle / 3, b)


@program(5)
@cudaq.kernel
def ghz(n: int):
    q = cudaq.qvector(n)
    h(q[0])
    for i in range(n - 1):
        x.ctrl(q[i], q[i + 1])
    mz(q)


@program()
@cudaq.kernel
def unmeasured():
    q = cudaq.qvector(4)
    scramble(q)
    cx(q[0], q[3])
    cz(q[1], q[2])
    h(q)


@program()
@cudaq.kernel
def plain_gates():
    q = cudaq.qvector(4)
    scramble(q)
    s(q[0])
    t(q[1])
    sdg(q[2])
    tdg(q[3])
    y(q[1])
    u3(0.3, 1.1, -0.7, q[2])
    r1(0.4, q[0])
    swap(q[0], q[3])
    cy(q[1], q[3])
    scramble(q)
    mz(q)


@program()
@cudaq.kernel
def controlled_gates():
    q = cudaq.qvector(4)
    scramble(q)
    h.ctrl(q[0], q[2])
    s.ctrl(q[1], q[3])
    t.ctrl([q[0], q[1]], q[2])
    rx.ctrl(0.8, q[3], q[0])
    ry.ctrl(1.1, [q[3], q[2]], q[1])
    rz.ctrl(1.9, q[2], q[0])
    u3.ctrl(0.9, 0.5, 1.7, q[1], q[3])
    swap.ctrl(q[0], q[1], q[3])
    scramble(q)
    mz(q)


@program()
@cudaq.kernel
def adjoint_gates():
    q = cudaq.qvector(3)
    scramble(q)
    s.adj(q[0])
    t.adj(q[1])
    rx.adj(0.7, q[2])
    x.ctrl(q[0], q[2])
    r1.adj(1.2, q[2])
    u3.adj(0.9, 0.5, 1.7, q[1])
    scramble(q)
    mz(q)


@program()
@cudaq.kernel
def negated_controls():
    q = cudaq.qvector(4)
    scramble(q)
    x.ctrl(~q[0], q[1], q[3])
    ry.ctrl(0.9, ~q[3], q[2])
    mz(q)


@program()
@cudaq.kernel
def register_as_control():
    controls, target = cudaq.qvector(3), cudaq.qubit()
    h(controls)
    x.ctrl(controls, target)
    mz(controls)
    mz(target)


@program()
@cudaq.kernel
def qft():
    q = cudaq.qvector(4)
    scramble(q)
    fourier(q)
    mz(q)


@program()
@cudaq.kernel
def inverse_qft():
    q = cudaq.qvector(4)
    scramble(q)
    cudaq.adjoint(fourier, q)
    mz(q)


@program()
@cudaq.kernel
def controlled_kernel():
    q = cudaq.qvector(4)
    scramble(q)
    cudaq.control(turn, q[0], q[1], q[2], 1.3)
    cudaq.control(turn, [q[1], q[2]], q[3], q[0], 2.1)
    scramble(q)
    mz(q)


@program()
@cudaq.kernel
def phase_estimation():
    count, state = cudaq.qvector(3), cudaq.qubit()
    x(state)
    h(count)
    for i in range(3):
        for _ in range(2**i):
            r1.ctrl(2 * np.pi * 0.3, count[i], state)
    cudaq.adjoint(fourier, count)
    mz(count)


@program()
@cudaq.kernel
def slices():
    q = cudaq.qvector(5)
    scramble(q[1:4])
    x.ctrl(q[1:3], q.back())
    h(q.front(2))
    x.ctrl(q[3], q.front())
    mz(q)


@program([0.3, 1.2, 0.7, 2.0])
@cudaq.kernel
def list_of_angles(angles: list[float]):
    q = cudaq.qvector(len(angles))
    for i, angle in enumerate(angles):
        ry(angle, q[i])
    for i in range(len(angles) - 1, 0, -1):
        x.ctrl(q[i], q[i - 1])
    mz(q)


@program([0, 1, 2, 0], [1, 2, 3, 2], 0.8, 0.4)
@cudaq.kernel
def qaoa(sources: list[int], targets: list[int], gamma: float, beta: float):
    q = cudaq.qvector(4)
    h(q)
    for edge in range(len(sources)):
        x.ctrl(q[sources[edge]], q[targets[edge]])
        rz(2 * gamma, q[targets[edge]])
        x.ctrl(q[sources[edge]], q[targets[edge]])
    for qubit in q:
        rx(2 * beta, qubit)
    mz(q)


@program()
@cudaq.kernel
def local_list():
    q = cudaq.qvector(3)
    angles = [0.2, 0.4, 0.9]
    angles[1] = angles[0] + np.sin(angles[2]) * np.sqrt(2.0)
    doubled = [2 * angle for angle in angles]
    for i in range(3):
        rx(doubled[i], q[i])
    x.ctrl(q[0], q[2])
    mz(q)


@program()
@cudaq.kernel
def while_loop():
    q = cudaq.qvector(4)
    i, angle = 0, 2.0
    while angle > 0.3:
        ry(angle, q[i % 4])
        x.ctrl(q[i % 4], q[(i + 1) % 4])
        angle /= 1.5
        i += 1
    mz(q)


@program()
@cudaq.kernel
def break_and_continue():
    q = cudaq.qvector(5)
    for i in range(10):
        if i == 1:
            continue
        if i >= 4:
            break
        ry(1.0 + i // 2, q[i])
        x.ctrl(q[i], q[i + 1])
    mz(q)


@program([True, False, True, True])
@cudaq.kernel
def bernstein_vazirani(secret: list[bool]):
    q, ancilla = cudaq.qvector(len(secret)), cudaq.qubit()
    x(ancilla)
    h(ancilla)
    h(q)
    for i, bit in enumerate(secret):
        if bit:
            x.ctrl(q[i], ancilla)
    h(q)
    mz(q)


@cudaq.kernel
def to_ones(q: cudaq.qview):
    h(q)
    x(q)


@cudaq.kernel
def flip_ones(q: cudaq.qview):
    z.ctrl(q.front(q.size() - 1), q.back())


@program()
@cudaq.kernel
def grover():
    q = cudaq.qvector(4)
    h(q)
    flip_ones(q)
    to_ones(q)
    flip_ones(q)
    cudaq.adjoint(to_ones, q)
    mz(q)


OFFSETS = [0.4, 1.1]


@cudaq.kernel
def layer(q: cudaq.qview, n: int):
    scramble(q)
    turn(q[n], q[2], OFFSETS[n])


@program(2)
@cudaq.kernel
def nested_calls(layers: int):
    q = cudaq.qvector(3)
    for n in range(layers):
        layer(q, n)
    cudaq.adjoint(scramble, q)
    mz(q)


@program()
@cudaq.kernel
def compute_and_act():
    q = cudaq.qvector(3)

    def compute():
        ry(0.8, q[0])
        x.ctrl(q[0], q[2])

    def action():
        rx(1.1, q[2])
        x.ctrl(q[2], q[1])
        t(q[0])

    cudaq.compute_action(compute, action)
    mz(q)


@program()
@cudaq.kernel
def pauli_exponentials():
    q = cudaq.qvector(4)
    scramble(q)
    exp_pauli(0.4, q, "XYZI")
    exp_pauli(-0.7, q, "ZIXY")
    scramble(q)
    mz(q)


@program()
@cudaq.kernel
def other_bases():
    q = cudaq.qvector(3)
    scramble(q)
    x.ctrl(q[0], q[2])
    mx(q[0])
    my(q[1])
    mz(q[2])


@program()
@cudaq.kernel
def measured_out_of_order():
    q = cudaq.qvector(4)
    scramble(q)
    x.ctrl(q[3], q[0])
    mz(q[3])
    mz(q[0])
    mz(q[2])


@dataclass(slots=True)
class Halves:
    left: cudaq.qview
    right: cudaq.qview


@cudaq.kernel
def entangle(halves: Halves):
    for i in range(halves.left.size()):
        x.ctrl(halves.left[i], halves.right[i])


@program()
@cudaq.kernel
def struct_of_registers():
    a, b = cudaq.qvector(2), cudaq.qvector(2)
    scramble(a)
    entangle(Halves(a, b))
    h(b[0])
    mz(a)
    mz(b)


@program()
@cudaq.kernel
def teleport() -> list[bool]:
    q = cudaq.qvector(3)
    ry(1.0, q[0])
    h(q[1])
    x.ctrl(q[1], q[2])
    x.ctrl(q[0], q[1])
    h(q[0])
    a, b = mz(q[0]), mz(q[1])
    if b:
        x(q[2])
    if a:
        z(q[2])
    return [a, b, mz(q[2])]


@program()
@cudaq.kernel
def else_and_logic() -> list[bool]:
    q = cudaq.qvector(4)
    scramble(q)
    h(q[0])
    h(q[1])
    a, b = mz(q[0]), mz(q[1])
    if a and not b:
        x.ctrl(q[2], q[3])
    elif a or b:
        ry(1.2, q[2])
    else:
        h(q[3])
    return mz(q)


@program()
@cudaq.kernel
def count_ones() -> int:
    q = cudaq.qvector(4)
    scramble(q)
    x.ctrl(q[3], q[0])
    total = 0
    for i in range(4):
        if mz(q[i]):
            total += 1
    return total


@program()
@cudaq.kernel
def reset_and_reuse() -> bool:
    q = cudaq.qvector(3)
    scramble(q)
    for _ in range(3):
        x.ctrl(q[2], q[0])
        if mz(q[0]):
            ry(0.9, q[2])
        reset(q[0])
    return mz(q[2])


@cudaq.kernel
def parity(a: cudaq.qubit, b: cudaq.qubit) -> bool:
    ancilla = cudaq.qubit()
    x.ctrl(a, ancilla)
    x.ctrl(b, ancilla)
    return mz(ancilla)


@program()
@cudaq.kernel
def repetition_code() -> list[bool]:
    q = cudaq.qvector(3)
    scramble(q)
    left, right = parity(q[0], q[1]), parity(q[1], q[2])
    if left and right:
        x(q[1])
    if left != right:
        if left:
            x(q[0])
        else:
            x(q[2])
    return mz(q)


@program()
@cudaq.kernel
def repeat_until_success() -> list[bool]:
    q = cudaq.qvector(2)
    for _ in range(3):
        ry(1.3, q[0])
        x.ctrl(q[0], q[1])
        if mz(q[0]):
            break
        rx(0.5, q[1])
    return mz(q)


@program()
@cudaq.kernel
def early_return() -> int:
    q = cudaq.qvector(3)
    scramble(q)
    for i in range(3):
        if mz(q[i]):
            return i
        h(q[(i + 1) % 3])
    return 3


@program()
@cudaq.kernel
def angle_from_outcomes() -> list[bool]:
    q = cudaq.qvector(3)
    h(q[0])
    h(q[1])
    outcomes = mz(q[0:2])
    angle = 0.3
    for i in range(2):
        if outcomes[i]:
            angle += 0.8 * (i + 1)
    ry(angle, q[2])
    return mz(q)


@program([cudaq.pauli_word("XYZI"), cudaq.pauli_word("ZZIX")], [0.4, -0.7])
@cudaq.kernel
def pauli_words(words: list[cudaq.pauli_word], angles: list[float]):
    q = cudaq.qvector(4)
    scramble(q)
    for i in range(len(words)):
        exp_pauli(angles[i], q, words[i])
    mz(q)


@dataclass(slots=True)
class Layer:
    angle: float
    qubit: int


@program([[0.3, 1.1], [2.0, 0.6]], Layer(0.8, 2))
@cudaq.kernel
def nested_data(table: list[list[float]], last: Layer):
    q = cudaq.qvector(3)
    for row in table:
        ry(row[0], q[0])
        ry.ctrl(row[1], q[0], q[2])
    layers = [Layer(0.5, 1), Layer(last.angle, last.qubit)]
    for layer in layers:
        rx(layer.angle, q[layer.qubit])
    mz(q)


cudaq.register_operation(
    "givens", np.array([[1, 0, 0, 0], [0, 0.6, -0.8j, 0], [0, 0.8, 0.6j, 0], [0, 0, 0, 1j]])
)


@program()
@cudaq.kernel
def own_operation():
    q = cudaq.qvector(3)
    scramble(q)
    givens(q[2], q[0])
    givens.ctrl(q[0], q[1], q[2])
    scramble(q)
    mz(q)


@program()
@cudaq.kernel
def for_else() -> tuple[bool, bool]:
    q = cudaq.qvector(3)
    scramble(q)
    for i in range(2):
        if mz(q[i]):
            break
    else:
        x(q[2])
    return mz(q[2]), mz(q[1])


@program(0.8, [0.3, 1.2, 0.7])
@cudaq.kernel
def free_angles(gamma: float, angles: list[float]):
    q = cudaq.qvector(3)
    scramble(q)
    for i in range(3):
        ry(angles[i] * np.cos(gamma), q[i])
        rx.ctrl(2 * gamma + i, q[i], q[(i + 1) % 3])
    cudaq.adjoint(turn, q[0], q[2], -gamma)
    mz(q)


@program()
@cudaq.kernel
def changed_after_measuring():
    q = cudaq.qvector(3)
    scramble(q)
    mz(q[0])
    x.ctrl(q[0], q[2])


@program()
@cudaq.kernel
def measured_after_a_reset():
    q = cudaq.qvector(3)
    x(q[0])
    mz(q[0])
    reset(q[0])
    scramble(q)
    mz(q[2])
    mz(q[1])


@cudaq.kernel
def own_qubit(angle: float):
    a = cudaq.qubit()
    ry(angle, a)
    mz(a)


@program()
@cudaq.kernel
def qubits_of_a_callee():
    own_qubit(2.4)
    q = cudaq.qvector(2)
    scramble(q)
    mz(q)
    own_qubit(1.5)


@program()
@cudaq.kernel
def call_beside_closures():
    q = cudaq.qvector(2)
    turn(q[0], q[1], 0.9)

    def compute():
        h(q[0])
        x.ctrl(q[0], q[1])

    def action():
        ry(0.7, q[1])

    cudaq.compute_action(compute, action)


def built_at_random(seed):
    """A kernel from CUDA-Q's other interface, the builder."""
    random, kernel = Random(seed), cudaq.make_kernel()
    q = kernel.qalloc(5)
    for _ in range(25):
        a, b, c = (q[n] for n in random.sample(range(5), 3))
        name = random.choice(("h", "t", "rx", "ry", "cx", "cz", "crz", "cr1", "swap", "cswap"))
        angles = [random.uniform(-3, 3)] * ("r" in name)
        qubits = (a, b, c)[: 1 + name.startswith("c") + name.endswith("swap")]
        getattr(kernel, name)(*angles, *qubits)
    kernel.for_loop(0, 4, lambda i: kernel.cx(q[i], q[i + 1]))
    kernel.mz(q)
    return kernel


def generic_text(kernel, arguments):
    """The recipe of the manual."""
    if isinstance(kernel, cudaq.PyKernel):
        return kernel.module.operation.get_asm(print_generic_op_form=True)
    captured = kernel.resolve_captured_arguments()
    for callee in (waiting := list(captured)):
        if hasattr(callee, "decorator"):
            kernel = kernel.merge_kernel(callee.decorator)
            waiting += callee.resolved
    whole = cudaq.synthesize(kernel, *arguments, *captured)
    return whole.qkeModule.operation.get_asm(print_generic_op_form=True)


def counts_of(kernel, arguments):
    """Keyed as inquir keys them, with the first bit last; a returned number is given as it is."""
    returns = getattr(kernel, "return_type", None)
    if returns is None:
        counts = cudaq.sample(kernel, *arguments, shots_count=SHOTS)
        return {key[::-1]: count for key, count in counts.items()}
    results = cudaq.run(kernel, *arguments, shots_count=SHOTS)
    return Counter(
        "".join(str(int(bit)) for bit in result[::-1])
        if type(result) in (list, tuple)
        else f"{result:b}"
        for result in results
    )


def main(folder, only=()):
    cudaq.set_target("qpp-cpu")
    cudaq.set_random_seed(1)
    PROGRAMS.update({f"built_{seed}": (built_at_random(seed), ()) for seed in range(4)})
    counts, values = {}, {}
    for name in only or PROGRAMS:
        kernel, arguments = PROGRAMS[name]
        counts[name] = counts_of(kernel, arguments)
        if name.startswith("free"):
            values[name] = {f"arg{n}": value for n, value in enumerate(arguments)}
            arguments = [None] * len(arguments)
        (folder / f"{name}.mlir").write_text(generic_text(kernel, arguments))
    (folder / "counts.json").write_text(json.dumps(counts, sort_keys=True) + "\n")
    (folder / "values.json").write_text(json.dumps(values) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
