"""Any input gives a result or a diagnostic. INQUIR_TEST_SCALE makes the search longer."""

import re
from random import Random

import pytest
from helpers import DATA, EXAMPLES, HEADER_3, SCALE

import inquir
from inquir.dialects import circuit, remote
from inquir.dialects.modules import units

ROUNDS = 120 * SCALE
STORED = DATA / "release-0.1"
SEEDS = {
    "qasm": (EXAMPLES / "adder.qasm").read_text() + "if(sum==1) rz(pi/2^2) a; reset b; barrier a;",
    "qasm3": f"""{HEADER_3} const int n = 3; qubit[n] q; bit[2] c;
        gate g(t) a {{ pow(t) @ rx(t) a; }}
        for int i in [0:1] {{ ctrl @ inv @ g(i + 0.5) q[i], q[i + 1]; }} c = measure q[0:1];
        if (c[0] && !c[1] || c == 2) {{ negctrl(2) @ x q[0], q[1], q[2];
        }} else reset q[{{0, 2}}];""",
    "classical.qasm3": f"""{HEADER_3} qubit[3] q; output bit[2] c; uint[4] n = 2; angle[4] a = pi;
        array[float[32], 2] w = {{0.5, 1}}; let r = q[2] ++ q[0:1]; duration d = 5ns;
        def f(qubit t, int k) -> bit {{ h t; if (k < 1) return 0; return measure t; }}
        gate g a, b {{ for int i in {{1, 2}} xy(i) a, b; }}
        while (n > 0) {{ n -= 1; c[n] = f(r[n], n + 1); if (n == 7) break; }}
        #pragma braket unitary([[0, 1.0im], [1.0, 0]]) q[0]
        switch (int[2](c) * 3 >> 1) {{ case 0, 1 {{ rz(-a / 2 + w[1]) q; }}
        default {{ box {{ delay[d] q; g r[0], r[1]; }} c ^= rotl("01", 1); }} }}""",
    "pytket.qasm": """OPENQASM 2.0; include "hqslib1.inc"; qreg q[2]; creg a[2]; creg b[3];
        U1q(0.5*pi, 0) q; ZZ q[0], q[1]; measure q -> a; b = ((a + 1) << 1) - a / 2;
        if(b>=2) a[0] = (b[0] ^ (~ a[1])); if(a[0]!=0) cr(1, 2) q[0], q[1];""",
    "inq": (EXAMPLES / "paper" / "swapping.inq").read_text()
    + (
        "0 { a = init(); m = measure a; if m & !0 { free a; "
        "a = init(); b = 1; } else { b = m; } Rz(0.5)[b] a; stop; }"
    ),
    "circuit.mlir": (STORED / "circuit.mlir").read_text(),
    "remote.mlir": (STORED / "remote.mlir").read_text(),
    "program.mlir": (STORED / "program.mlir").read_text(),
    "catalyst": (DATA / "catalyst" / "loops.mlir").read_text(),
    "quake": (DATA / "quake" / "early_return.mlir").read_text(),
    "lists.quake": (DATA / "quake" / "nested_data.mlir").read_text(),
    "mqt": (DATA / "mqt" / "switch.qco.mlir").read_text(),
    "json": (STORED / "machine.json").read_text(),
}
ODD = [
    "0",
    "-1",
    "7",
    "1e999",
    "9" * 30,
    "0.5",
    '""',
    "\x00",
    "é",
    "(",
    "}",
    ";",
    "[]",
    "null",
    "true",
]


def mutated(random, text):
    tokens = re.findall(r"[%!#]?[\w.]+|\s+|.", text)
    solid = [n for n, token in enumerate(tokens) if not token.isspace()]
    for _ in range(random.choice((1, 1, 1, 2, 4))):
        at = random.choice(solid)
        alike = [
            t
            for t in tokens
            if t[:1].isdigit() == tokens[at][:1].isdigit()
            and (t[:1] == "%") == (tokens[at][:1] == "%")
        ]
        tokens[at] = random.choice(("", random.choice(ODD), *random.choices(alike, k=3)))
    lines = "".join(tokens if random.random() < 0.7 else text).split("\n")
    if random.random() < 0.4:
        lines[random.randrange(len(lines))] = random.choice(("", random.choice(lines)))
    return "\n".join(lines)


def use(kind, text, folder, seen):
    if kind == "json":
        (path := folder / "machine.json").write_text(text)
        inquir.cost(
            inquir.distribute("qreg q[3]; ccx q[0], q[1], q[2];", path, effort=0), samples=2
        )
        return
    module = inquir.load(text + "\n", format=kind.rpartition(".")[2])
    module.verify()
    if (printed := str(module)) in seen:  # the damage was to a comment, or changed nothing
        return
    seen.add(printed)
    if units(module, circuit.ProgramOp) or units(module, remote.ProgramOp):
        module = inquir.distribute(module, effort=int(kind == "circuit.mlir"))
    assert str(inquir.load(inquir.export(module), format="mlir")) == str(module)
    if inquir.check(module).verdict == "safe":
        assert inquir.cost(inquir.export(module, "inq")) == inquir.cost(module)
        inquir.run(module, shots=2, trace=True)
        inquir.export(module, "qasm3")


@pytest.mark.filterwarnings("ignore::inquir.errors.InquirWarning")
@pytest.mark.parametrize("kind", SEEDS)
def test_damaged_input(kind, tmp_path, monkeypatch):
    monkeypatch.setenv("INQUIR_MAX_STEPS", "500")  # damage can make a loop endless
    seen, refused = set(), 0
    use(kind, SEEDS[kind], tmp_path, seen)
    for seed in range(ROUNDS // (5 if kind.endswith(("catalyst", "quake", "mqt")) else 1)):
        text = mutated(Random(seed), SEEDS[kind])
        try:
            use(kind, text, tmp_path, seen)
        except inquir.InquirError:
            refused += 1
        except BaseException as error:
            error.add_note(f"seed {seed}")
            raise
    assert refused


@pytest.mark.parametrize("name", ["qasm", "inq", "mlir", "catalyst", "quake", "mqt"])
def test_random_bytes(name, tmp_path):
    for seed in range(60):
        (path := tmp_path / "noise").write_bytes(Random(seed).randbytes(40))
        with pytest.raises(inquir.InputError):
            inquir.load(path, format=name)
