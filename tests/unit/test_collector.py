import gc

import pytest

import inquir


@pytest.mark.parametrize("is_on", [True, False])
def test_the_collector_is_left_as_it_was_found(is_on):
    (gc.enable if is_on else gc.disable)()
    try:
        inquir.cost(inquir.distribute("qreg q[2]; cx q[0], q[1];", "linear:2"))
        assert gc.isenabled() == is_on
        with pytest.raises(inquir.InputError):
            inquir.load("qreg q[2]; cx q[0];")
        assert gc.isenabled() == is_on
    finally:
        gc.enable()
