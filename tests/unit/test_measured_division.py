"""Division by a measured number, which may be 0 as far as the reader knows."""

import pytest

import inquir


@pytest.mark.parametrize(
    ("operation", "dividend", "expected"),
    [("ceildivsi", 7, 4), ("ceildivsi", -7, -3), ("ceildivsi", 8, 4), ("ceildivui", -7, 125)],
)
def test_a_quotient_is_rounded_up(operation, dividend, expected):
    kernel = f"""func.func @main() -> i1 {{
      %a = circuit.qubit "q[0]"
      circuit.gate x %a
      %outcome = circuit.measure %a
      %dividend = arith.constant {dividend} : i8
      %expected = arith.constant {expected} : i8
      %one = arith.extui %outcome : i1 to i8
      %two = arith.addi %one, %one : i8
      %quotient = arith.{operation} %dividend, %two : i8
      %same = arith.cmpi eq, %quotient, %expected : i8
      return %same : i1
    }}"""
    assert inquir.run(kernel, shots=1).counts == {"1": 1}
