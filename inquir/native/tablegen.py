"""Restates the dialects' xDSL definitions as TableGen. Running it rewrites the files beside it."""

from collections.abc import Iterator
from inspect import cleandoc
from pathlib import Path
from typing import Any

from xdsl import irdl, traits
from xdsl.dialects import builtin
from xdsl.ir import Attribute, Dialect, Operation, TypeAttribute

from inquir.dialects import attributes, circuit, inquir, remote
from inquir.dialects.common import GateLikeOp
from inquir.dialects.loops import DoLikeOp, RepeatLikeOp
from inquir.dialects.traits import (
    Acts,
    Consumes,
    OnOneNode,
    Remarks,
    Repeats,
    SpendsPair,
    Stops,
    Unbinds,
)
from inquir.dialects.verifier import Isolated
from inquir.gates.table import BASES, INQ_NAME, NAMES, Gate

DIALECTS = (circuit.Circuit, remote.Remote, inquir.Inquir)
_NOTICE = "// Made by `make native` from the definitions in inquir/dialects. Do not edit.\n"

# A constraint is translated by what it accepts among these.
_TYPES: dict[str, Attribute] = {
    "Circuit_WireType": attributes.WIRE,
    "Inquir_DataType": attributes.DATA,
    "Inquir_CommType": attributes.COMM,
    "I1": builtin.i1,
    "F64": builtin.f64,
}
_PROPERTIES: dict[str, Attribute] = {
    "I64Attr": attributes.int_attr(1),
    "StrAttr": builtin.StringAttr("name"),
    "StrArrayAttr": builtin.ArrayAttr([builtin.StringAttr("name")]),
    "UnitAttr": builtin.UnitAttr(),
    "DenseI64ArrayAttr": attributes.nodes_attr((1,)),
    "Circuit_GateAttr": attributes.GateAttr(Gate("x")),
    "Circuit_RoleAttr": attributes.ROLE_ATTRS["z"],
    "ArrayAttr": builtin.ArrayAttr([attributes.ROLE_ATTRS["z"]]),
}
_PLAIN_TRAITS: dict[type[traits.OpTrait], str] = {
    traits.NoTerminator: "NoTerminator",
    traits.IsTerminator: "Terminator",
    traits.RecursiveMemoryEffect: "RecursiveMemoryEffects",
    Remarks: 'NativeOpTrait<"Remarks">',
    Isolated: "IsolatedFromAbove",
    Acts: "MemoryEffects<[MemRead, MemWrite]>",
}
_NOT_IN_TABLEGEN = (
    traits.OptionalSymbolOpInterface,
    SpendsPair,
    OnOneNode,
    Repeats,
    Stops,
    Unbinds,
)
"""Which node a qubit is on, and which values may be used after a turn or a branch, take a walk over
the whole program, which only inquir makes."""
# What the operations' own verifiers check of one operation alone, as conditions in C++.
_RULES: dict[type[Operation], tuple[str, str]] = {
    GateLikeOp: ("has as many qubits as its gate acts on", "fitsItsGate($_op)"),
    circuit.RotateOp: ("has as many angles and qubits as its gate takes", "fitsItsName($_op)"),
    circuit.QubitOp: ("stands in a circuit or a function", "isInKernel($_op)"),
    RepeatLikeOp: (
        "has a count from 0 to 10^18, and carries values of its results' types",
        "hasCount($_op) && carriesItsResults($_op, 0)",
    ),
    DoLikeOp: (
        "yields its condition, and carries values of its results' types",
        "carriesItsResults($_op, 1)",
    ),
    inquir.CheckpointOp: ("has a name for each value", "namesItsValues($_op)"),
    inquir.GateOp: ("applies a gate of InQuIR", "hasNativeGate($_op)"),
    inquir.MeasureOp: ("has a qubit", "$_op.getNumOperands() > 0"),
    inquir.IfOp: ("yields a value for each result", "yieldsItsResults($_op)"),
    circuit.MeasureOp: (
        "has a condition and an else bit, or neither",
        "$_op.getNumOperands() == 1 || $_op.getNumOperands() == 3",
    ),
    circuit.BlockOp: ("gives each qubit a role: z, x or any", "hasRoles($_op)"),
    remote.SharingOp: ("has the basis z or x", "hasBasis($_op)"),
}


def _record(kind: Any) -> str:
    return f"{kind.name.partition('.')[0].title()}_{kind.__name__}"


def _summary(kind: type) -> str:
    first = cleandoc(kind.__doc__ or "").partition("\n\n")[0].replace("\n", " ")
    return f"  let description = [{{{first}}}];"


def _value(definition: Any) -> str:
    accepted = [name for name, sample in _TYPES.items() if definition.constr.verifies([sample])]
    one = accepted[0] if len(accepted) == 1 else f"AnyTypeOf<[{', '.join(accepted)}]>"
    if isinstance(definition, irdl.OptionalDef):
        return f"Optional<{one}>"
    return f"Variadic<{one}>" if isinstance(definition, irdl.VariadicDef) else one


def _property(definition: Any) -> str:
    (name,) = (name for name, sample in _PROPERTIES.items() if definition.constr.verifies(sample))
    is_optional = isinstance(definition, irdl.OptionalDef) and name != "UnitAttr"
    return f"OptionalAttr<{name}>" if is_optional else name


def _traits(kind: Any) -> Iterator[str]:
    for trait in kind.traits:
        if isinstance(trait, traits.HasParent):
            yield f'HasParent<"{trait.op_types[0].__name__}">'
        elif isinstance(trait, Consumes):
            yield from (_PLAIN_TRAITS[Acts], f'Consumes<"{trait.first}">')
        elif not isinstance(trait, _NOT_IN_TABLEGEN):
            yield _PLAIN_TRAITS[type(trait)]
    definition = kind.get_irdl_definition()
    if definition.regions:
        yield "SingleBlock"
    if any(isinstance(option, irdl.AttrSizedOperandSegments) for option in definition.options):
        yield "AttrSizedOperandSegments"


def _operation(kind: Any) -> list[str]:
    definition = kind.get_irdl_definition()
    dialect, _, mnemonic = kind.name.partition(".")
    rules = [
        f'PredOpTrait<"it {meaning}", CPred<"{condition}">>'
        for parent, (meaning, condition) in _RULES.items()
        if issubclass(kind, parent)
    ]
    listed = ",".join(f"\n    {trait}" for trait in sorted(set(_traits(kind))) + rules)
    properties = {k: v for k, v in definition.properties.items() if k != "operandSegmentSizes"}
    parts = {
        "arguments = (ins": [f"{_value(d)}:${name}" for name, d in definition.operands]
        + [f"{_property(d)}:${name}" for name, d in sorted(properties.items())],
        "results = (outs": [f"{_value(d)}:${name}" for name, d in definition.results],
        "regions = (region": [f"SizedRegion<1>:${name}" for name, _ in definition.regions],
    }
    return [
        f'def {_record(kind)} : Op<{dialect.title()}_Dialect, "{mnemonic}", [{listed}]> {{',
        _summary(kind),
        *(f"  let {head} {', '.join(members)});" for head, members in parts.items() if members),
        "}\n",
    ]


def _declarations(dialect: Dialect) -> Iterator[str]:
    title = dialect.name.title()
    yield f"def {title}_Dialect : Dialect {{"
    yield f'  let name = "{dialect.name}";'
    yield f'  let cppNamespace = "::mlir::{dialect.name}";'
    if kinds := list(dialect.attributes):
        yield "  let useDefaultTypePrinterParser = 1;"
        yield "  let extraClassDeclaration = attributeHooks;"
    yield "}\n"
    for kind in kinds:
        is_type, mnemonic = issubclass(kind, TypeAttribute), kind.name.partition(".")[2]
        base, short = "TypeDef" if is_type else "AttrDef", kind.__name__[: -len("Type")]
        yield f'def {_record(kind)} : {base}<{title}_Dialect, "{short}"> {{'
        yield _summary(kind)
        if is_type:
            yield f'  let mnemonic = "{mnemonic}";'
        else:
            yield f'  let attrName = "{kind.name}";'
            yield "  let parameters = (ins StringRefParameter<>:$text);"
        yield "}\n"


def definitions() -> str:
    lines = [
        _NOTICE,
        'include "mlir/IR/AttrTypeBase.td"',
        'include "mlir/IR/OpBase.td"',
        'include "mlir/Interfaces/SideEffectInterfaces.td"\n',
        'class Consumes<string first> : ParamNativeOpTrait<"ConsumesQubits", first>;\n',
        "defvar attributeHooks = [{",
        "  Attribute parseAttribute(DialectAsmParser &, Type) const override;",
        "  void printAttribute(Attribute, DialectAsmPrinter &) const override;",
        "}];\n",
        *(line for dialect in DIALECTS for line in _declarations(dialect)),
        *(line for dialect in DIALECTS for op in dialect.operations for line in _operation(op)),
    ]
    return "\n".join(lines)


def gate_table() -> str:
    rows = (
        f'{{"{name}", {BASES[base].angles}, {BASES[base].qubits + controls}, '
        f"{str((base, controls) in INQ_NAME).lower()}}},\n"
        for name, (base, controls) in NAMES.items()
    )
    return (
        _NOTICE
        + "// The name, the angles, the qubits, and whether InQuIR has it.\n"
        + "".join(rows)
    )


GENERATED = {"Dialects.td": definitions, "Gates.inc": gate_table}

if __name__ == "__main__":
    for file, text in GENERATED.items():
        Path(__file__).with_name(file).write_text(text())
