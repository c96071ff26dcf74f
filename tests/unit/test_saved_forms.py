"""Files as editors and operating systems save them give what the clean file gives."""

import codecs
import json
import re

import pytest
from helpers import EXAMPLES

import inquir

FORMS = {
    "mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "latin-1 comment": lambda text: f"// Schrödinger\x85 ±\n{text}".encode("latin-1"),
    "shift-jis comment": lambda text: f"// 量子ソフト表\n{text}".encode("shift_jis"),
    "odd spacing": lambda text: re.sub(r"(?<!//!) ", " \t ", text).replace("\n", " \n\n").encode(),
    "no-break spaces": lambda text: text.replace("\n  ", "\n\xa0\xa0").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "no version line": lambda text: re.sub("OPENQASM.*\n", "", text).encode(),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "name", ["adder.qasm", "ghz.mlir", "paper/swapping.inq", "machines/four-small.json"]
)
def test_each_format_in_each_form(name, form, tmp_path):
    def meaning(path):
        if name.endswith("json"):
            return str(inquir.distribute("qreg q[1];", path))
        return str(inquir.load(path))

    clean = EXAMPLES / name
    (saved := tmp_path / clean.name.upper()).write_bytes(FORMS[form](clean.read_text()))
    assert meaning(saved) == meaning(clean)


def test_version_3_is_recognised_without_its_version_line():
    assert inquir.run("qubit[2] q; bit[2] c; x q[1]; c = measure q;", shots=1).counts == {"10": 1}


def test_legacy_bytes_outside_a_comment_are_named(tmp_path):
    (path := tmp_path / "c.qasm").write_bytes("qreg é[1];".encode("latin-1"))
    with pytest.raises(inquir.InputError, match="1:6: bytes that are not UTF-8"):
        inquir.load(path)


def test_a_machine_may_write_whole_numbers_as_floats():
    machine = json.loads(
        '{"nodes": [{"num_of_qubits": 2.0, "measure_cost": 1e2}], "connections": []}'
    )
    assert inquir.cost("0 { a = init(); m = measure a; }", machine).total_time == 130
