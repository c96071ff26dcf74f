"""What Catalyst programs return, against what Catalyst itself returned for them."""

import json

import pytest
from helpers import DATA

import inquir

CATALYST = DATA / "catalyst"
RETURNED = json.loads((CATALYST / "returned.json").read_text())


def only_outcome(source):
    (key,) = inquir.run(inquir.load(source, format="catalyst"), "linear:2", shots=4).counts
    return [int(digit) for digit in reversed(key)]


def text_of(name):
    return (CATALYST / f"{name}.mlir").read_text()


def test_returned_bits_arrays_and_numbers_become_outputs():
    row, number, *bits = RETURNED["measurements"]
    digits = [number >> place & 1 for place in range(3)]
    assert only_outcome(text_of("measurements")) == [*row, *digits, *bits]


def test_only_the_sampled_measurements_are_output_in_the_users_order():
    assert only_outcome(text_of("sampled")) == [shots[0] for shots in RETURNED["sampled"]]


@pytest.mark.parametrize("name", ["host", "unsized"])
def test_a_constant_branch_on_the_host_and_a_device_without_wires(name):
    (chances,) = RETURNED[name]
    bits = only_outcome(text_of(name))
    assert 2 ** len(bits) == len(chances)
    assert chances[int("".join(map(str, bits)), 2)] == pytest.approx(1)


def test_an_unknown_branch_on_the_host_warns():
    with pytest.warns(inquir.InquirWarning, match="depends on 'chlo.next'.*all branches"):
        module = inquir.load(text_of("host").replace("stablehlo.compare", "chlo.next"))
    assert len(module.body.block.ops) == 2


def test_a_returned_value_that_cannot_be_worked_out_leaves_its_bits():
    row, _, *bits = RETURNED["measurements"]
    text = text_of("measurements").replace("stablehlo.reduce", "chlo.other")
    with pytest.warns(inquir.InquirWarning, match="the measured bits that it depends on"):
        assert only_outcome(text) == [*row, *row[:3], row[13], *bits]


def test_errors_name_the_line_of_the_file_despite_debug_locations():
    text = text_of("host").replace('"RX"', '"Mystery"')
    with pytest.raises(inquir.InputError, match="'Mystery' is not supported") as caught:
        inquir.load(text)
    assert "Mystery" in text.splitlines()[caught.value.position.line - 1]


def test_the_custom_form_is_recognised_and_explained():
    text = """module @f { func.func @jit() { %0 = catalyst.launch_kernel @m::@f() : () -> i1
        %1 = quantum.alloc( 1) : !quantum.reg } }"""
    with pytest.raises(inquir.InputError, match="print_generic_op_form=True"):
        inquir.load(text)


def test_postselection_in_the_loop_over_shots_is_refused():
    text = text_of("sampled").replace("dense<false> : tensor<1x3", "dense<true> : tensor<1x3")
    with pytest.raises(inquir.InputError, match="postselection is not supported"):
        inquir.load(text)
