import pytest
from helpers import EXAMPLES, STRATEGIES, line, tool

import inquir


def bits(body):
    (key,) = inquir.run(f"0 {{ {body} }}", line(3), shots=4).counts
    return key


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("1 | 1 ^ 1", 1),
        ("1 ^ 1 & 0", 1),
        ("!0 & 0", 0),
        ("!(0 & 0)", 1),
        ("1 + 1", 0),
        ("0 || 1 + 0", 1),
        ("!!true", 1),
    ],
)
def test_precedence_and_both_spellings(expression, value):
    assert bits(f"output c[0] = {expression};") == str(value)


@pytest.mark.parametrize("flag", "01")
def test_names_bound_again_in_branches_survive_both_formats(flag):
    text = f"""0 {{ a = init(); b = 0; c = {flag};
        if c {{ free a; a = init(); X a; b = 1; }} else if b {{ stop;
        }} else {{ t = init(); free t; }}
        m = measure a; output r[0] = m; output r[1] = b; }}"""
    for _ in range(2):
        assert inquir.run(text, line(2), shots=2).counts == {flag * 2: 2}
        text = inquir.export(inquir.export(text, "mlir"), "inq")


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_printing_is_a_fixed_point_and_keeps_the_machine_and_registers(strategy):
    program = inquir.distribute(
        EXAMPLES / "adder.qasm", inquir.Machine("ring:4", 3, 2), strategy=strategy
    )
    text = inquir.export(program, "inq")
    assert inquir.export(text, "inq") == text
    assert inquir.cost(text) == inquir.cost(program)
    assert inquir.run(text, shots=3).counts == {"10001": 3}


@pytest.mark.parametrize("angle", [0.1 + 0.2, 1e-300, -5e-324, 1.2345678901234567e22])
def test_angles_round_trip_exactly(angle):
    text = inquir.export(inquir.export(f"0 {{ a = init(); Rz({angle!r}) a; }}", "mlir"), "inq")
    assert f"Rz({angle!r})" in text


def test_keywords_are_fine_as_names():
    assert (
        bits(
            "free = init(); X free; measure = measure free; free free; output output[0] = measure;"
        )
        == "1"
    )


def test_labels_that_inq_cannot_spell_get_distinct_names():
    module = """inquir.system { inquir.process 0 { inquir.open "a; b" [0]
        %0 = arith.constant true  %1 = arith.constant false
        inquir.send 0 "a; b" "t1" %1  inquir.send 0 "a; b" "x) //" %0
        %2 = inquir.recv "a; b" "x) //"  inquir.output "odd; \\"name[0]" = %2 } }"""
    assert inquir.run(inquir.export(module, "inq"), line(1), shots=1).counts == {"1": 1}


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        *(("H b;", "'b' is not defined"), ("Hh a;", "unknown gate"), ("CX a;", "takes 2 qubits")),
        *(("Rz a;", "takes 1 angle"), ("Rz(inf) a;", "finite"), ("X[a] a;", "expected a bit")),
        *(
            ("H a\nH a;", "expected ';'"),
            ("CX a a;", "same qubit is given twice"),
            ("e = genEnt[x](l);", "node"),
        ),
    ],
)
def test_mistakes_are_refused_at_their_line(statement, message):
    with pytest.raises(inquir.InputError, match=message) as caught:
        inquir.load(f"0 {{\n a = init();\n {statement}\n}}")
    assert caught.value.position.line == 3


def test_an_assignment_gives_a_qubit_a_second_name():
    text = """0 { a = init(); b = a; X b; m = measure a;
        if m { c = a; } else { c = b; } X c; n = measure a;
        output c[0] = m; output c[1] = n; %s }"""
    assert inquir.run(text % "free b;", shots=4).counts == {"01": 4}
    assert "after it is freed" in inquir.check(text % "free b; H a;", "linear:1").errors[0].message


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("if m { t = a; a = b; b = t; }", "a branch that chooses between two existing qubits"),
        ("repeat 2 { t = a; a = b; b = t; }", "a loop that exchanges two existing qubits"),
        ("repeat 2 { t = init(); CX a t; free a; a = t; }", "makes a qubit's heir before it frees"),
    ],
)
def test_what_needs_a_renamed_qubit_is_refused_at_its_line(body, message):
    text = f"0 {{ a = init(); b = init(); m = measure a;\n{body}\nH a; free a; free b; }}"
    with pytest.raises(inquir.InputError, match=message) as caught:
        inquir.export(text, "inq")
    assert caught.value.position.line == 2


@pytest.mark.parametrize("name", ["adder", "repetition", "trotter", "until"])
def test_the_text_is_the_same_with_and_without_ir_on_the_way(name):
    flags = ("--distribute", "--effort=0", "--topology=ring:4", EXAMPLES / f"{name}.qasm")
    direct = tool("inquir-opt", *flags, "-t", "inq").stdout
    assert "open[" in direct
    assert tool("inquir-opt", *flags, "--verify-each", "-t", "inq").stdout == direct
