// Made by `make native` from the definitions in inquir/dialects. Do not edit.

include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/OpBase.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

class Consumes<string first> : ParamNativeOpTrait<"ConsumesQubits", first>;

defvar attributeHooks = [{
  Attribute parseAttribute(DialectAsmParser &, Type) const override;
  void printAttribute(Attribute, DialectAsmPrinter &) const override;
}];

def Circuit_Dialect : Dialect {
  let name = "circuit";
  let cppNamespace = "::mlir::circuit";
  let useDefaultTypePrinterParser = 1;
  let extraClassDeclaration = attributeHooks;
}

def Circuit_WireType : TypeDef<Circuit_Dialect, "Wire"> {
  let description = [{A qubit of a circuit, which has no place yet.}];
  let mnemonic = "qubit";
}

def Circuit_GateAttr : AttrDef<Circuit_Dialect, "Gate"> {
  let description = [{A gate with its angles, and any extra controls: `h`, `rz("2*theta")`, `ctrl(5) x`.}];
  let attrName = "circuit.gate";
  let parameters = (ins StringRefParameter<>:$text);
}

def Circuit_RoleAttr : AttrDef<Circuit_Dialect, "Role"> {
  let description = [{A qubit's role in a block, or the basis of a copy: `z`, `x` or `any`.}];
  let attrName = "circuit.role";
  let parameters = (ins StringRefParameter<>:$text);
}

def Remote_Dialect : Dialect {
  let name = "remote";
  let cppNamespace = "::mlir::remote";
}

def Inquir_Dialect : Dialect {
  let name = "inquir";
  let cppNamespace = "::mlir::inquir";
  let useDefaultTypePrinterParser = 1;
  let extraClassDeclaration = attributeHooks;
}

def Inquir_DataType : TypeDef<Inquir_Dialect, "Data"> {
  let description = [{A data qubit, from its node's pool; on a laid-out machine, the qubit at any site.}];
  let mnemonic = "qubit";
}

def Inquir_CommType : TypeDef<Inquir_Dialect, "Comm"> {
  let description = [{A communication qubit, from the pool of one end of a link.}];
  let mnemonic = "comm";
}

def Inquir_MachineAttr : AttrDef<Inquir_Dialect, "Machine"> {
  let description = [{A machine, written as in its JSON file.}];
  let attrName = "inquir.machine";
  let parameters = (ins StringRefParameter<>:$text);
}

def Circuit_ProgramOp : Op<Circuit_Dialect, "program", [
    IsolatedFromAbove,
    NoTerminator,
    SingleBlock]> {
  let description = [{One circuit. A module may hold several, among operations of other dialects.}];
  let arguments = (ins OptionalAttr<StrArrayAttr>:$registers, OptionalAttr<StrAttr>:$sym_name, OptionalAttr<I64Attr>:$width);
  let regions = (region SizedRegion<1>:$body);
}

def Circuit_QubitOp : Op<Circuit_Dialect, "qubit", [
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it stands in a circuit or a function", CPred<"isInKernel($_op)">>]> {
  let description = [{Declares a qubit, whose input state is arbitrary.}];
  let arguments = (ins UnitAttr:$movable, OptionalAttr<I64Attr>:$node, OptionalAttr<I64Attr>:$site, StrAttr:$slot);
  let results = (outs Circuit_WireType:$qubit);
}

def Circuit_GateOp : Op<Circuit_Dialect, "gate", [
    AttrSizedOperandSegments,
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it has as many qubits as its gate acts on", CPred<"fitsItsGate($_op)">>]> {
  let description = [{Applies any gate of `qelib1.inc`, with extra controls (first) and a condition if wanted.}];
  let arguments = (ins Variadic<Circuit_WireType>:$qubits, Optional<I1>:$condition, Circuit_GateAttr:$gate);
}

def Circuit_MeasureOp : Op<Circuit_Dialect, "measure", [
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it has a condition and an else bit, or neither", CPred<"$_op.getNumOperands() == 1 || $_op.getNumOperands() == 3">>]> {
  let description = [{Measures a qubit in the Z basis. Under a false condition it gives the `else` bit instead.}];
  let arguments = (ins Circuit_WireType:$qubit, Variadic<I1>:$guard);
  let results = (outs I1:$bit);
}

def Circuit_ResetOp : Op<Circuit_Dialect, "reset", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Puts a qubit in state 0.}];
  let arguments = (ins Circuit_WireType:$qubit, Optional<I1>:$condition);
}

def Circuit_BarrierOp : Op<Circuit_Dialect, "barrier", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Keeps the optimiser from merging, cancelling or reordering gates across it.}];
  let arguments = (ins Variadic<Circuit_WireType>:$qubits);
}

def Circuit_OutputOp : Op<Circuit_Dialect, "output", [
    Consumes<"0">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Gives a classical bit's final value, or says which wire a qubit ends on.}];
  let arguments = (ins AnyTypeOf<[Circuit_WireType, I1]>:$value, StrAttr:$slot);
}

def Circuit_BlockOp : Op<Circuit_Dialect, "block", [
    NoTerminator,
    RecursiveMemoryEffects,
    SingleBlock,
    PredOpTrait<"it gives each qubit a role: z, x or any", CPred<"hasRoles($_op)">>]> {
  let description = [{Gates that run together on one node, with the role of each qubit.}];
  let arguments = (ins Variadic<Circuit_WireType>:$qubits, ArrayAttr:$roles);
  let regions = (region SizedRegion<1>:$body);
}

def Circuit_RotateOp : Op<Circuit_Dialect, "rotate", [
    AttrSizedOperandSegments,
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it has as many angles and qubits as its gate takes", CPred<"fitsItsName($_op)">>]> {
  let description = [{A gate whose angles are `f64` values. It becomes a `circuit.gate` once they are worked out.}];
  let arguments = (ins Variadic<F64>:$angles, Variadic<Circuit_WireType>:$qubits, Optional<I1>:$condition, OptionalAttr<I64Attr>:$controls, StrAttr:$gate);
}

def Circuit_RepeatOp : Op<Circuit_Dialect, "repeat", [
    MemoryEffects<[MemRead, MemWrite]>,
    NoTerminator,
    SingleBlock,
    PredOpTrait<"it has a count from 0 to 10^18, and carries values of its results' types", CPred<"hasCount($_op) && carriesItsResults($_op, 0)">>]> {
  let description = [{Runs its body so many times. The counter, from 0, may stand in angles and in bits' indices.}];
  let arguments = (ins Variadic<I1>:$initial, I64Attr:$count, OptionalAttr<StrAttr>:$counter);
  let results = (outs Variadic<I1>:$final);
  let regions = (region SizedRegion<1>:$body);
}

def Circuit_DoOp : Op<Circuit_Dialect, "do", [
    AttrSizedOperandSegments,
    MemoryEffects<[MemRead, MemWrite]>,
    NoTerminator,
    SingleBlock,
    PredOpTrait<"it yields its condition, and carries values of its results' types", CPred<"carriesItsResults($_op, 1)">>]> {
  let description = [{Runs its body, and again while the first bit that it yields is 1. An `if` may skip it.}];
  let arguments = (ins Variadic<I1>:$initial, Optional<I1>:$condition);
  let results = (outs Variadic<I1>:$final);
  let regions = (region SizedRegion<1>:$body);
}

def Circuit_YieldOp : Op<Circuit_Dialect, "yield", [
    Terminator]> {
  let description = [{Ends a turn of a loop, and gives the bits that the next one starts with.}];
  let arguments = (ins Variadic<I1>:$values);
}

def Remote_ProgramOp : Op<Remote_Dialect, "program", [
    IsolatedFromAbove,
    NoTerminator,
    SingleBlock]> {
  let description = [{One placed circuit.}];
  let arguments = (ins OptionalAttr<StrArrayAttr>:$registers, OptionalAttr<StrAttr>:$sym_name, OptionalAttr<I64Attr>:$width);
  let regions = (region SizedRegion<1>:$body);
}

def Remote_InitOp : Op<Remote_Dialect, "init", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Takes a data qubit on a node, in state 0 or as the named qubit of the source.}];
  let arguments = (ins I64Attr:$node, OptionalAttr<I64Attr>:$site, OptionalAttr<StrAttr>:$slot);
  let results = (outs Inquir_DataType:$qubit);
}

def Remote_PairOp : Op<Remote_Dialect, "pair", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{An EPR pair between two nodes. `via` gives the nodes between them, if the route is chosen.}];
  let arguments = (ins OptionalAttr<DenseI64ArrayAttr>:$sites, I64Attr:$source, I64Attr:$target, OptionalAttr<DenseI64ArrayAttr>:$via);
  let results = (outs AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$near, AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$far);
}

def Remote_CxOp : Op<Remote_Dialect, "cx", [
    Consumes<"2">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{A CX across nodes, which spends and frees a pair.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$control, AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$target, Inquir_CommType:$near, Inquir_CommType:$far);
}

def Remote_TeleportOp : Op<Remote_Dialect, "teleport", [
    Consumes<"0">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Moves a qubit into a new data qubit at the pair's far end. It frees the qubit and the pair.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$qubit, Inquir_CommType:$near, Inquir_CommType:$far);
  let results = (outs Inquir_DataType:$moved);
}

def Remote_ExchangeOp : Op<Remote_Dialect, "exchange", [
    Consumes<"0">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Teleports two qubits into each other's room, so that both nodes may be full.}];
  let arguments = (ins Inquir_DataType:$first, Inquir_CommType:$first_near, Inquir_CommType:$first_far, Inquir_DataType:$second, Inquir_CommType:$second_near, Inquir_CommType:$second_far);
  let results = (outs Inquir_DataType:$first_moved, Inquir_DataType:$second_moved);
}

def Remote_ShareOp : Op<Remote_Dialect, "share", [
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it has the basis z or x", CPred<"hasBasis($_op)">>]> {
  let description = [{The cat-entangler: makes the pair's far half a linked copy of a qubit, in the Z or X basis.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType]>>:$sources, Inquir_CommType:$near, Inquir_CommType:$far, Circuit_RoleAttr:$basis);
}

def Remote_UnshareOp : Op<Remote_Dialect, "unshare", [
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it has the basis z or x", CPred<"hasBasis($_op)">>]> {
  let description = [{The cat-disentangler: measures a linked copy away, and corrects the qubit that remains.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType]>>:$sources, AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$copy, Circuit_RoleAttr:$basis);
}

def Inquir_SystemOp : Op<Inquir_Dialect, "system", [
    IsolatedFromAbove,
    NoTerminator,
    SingleBlock]> {
  let description = [{Processes that run concurrently. `width` is the number of qubits that the source declared.}];
  let arguments = (ins OptionalAttr<StrArrayAttr>:$registers, OptionalAttr<StrAttr>:$sym_name, OptionalAttr<I64Attr>:$width);
  let regions = (region SizedRegion<1>:$body);
}

def Inquir_ProcessOp : Op<Inquir_Dialect, "process", [
    HasParent<"SystemOp">,
    IsolatedFromAbove,
    NoTerminator,
    SingleBlock]> {
  let description = [{A process at a node. A node may hold several.}];
  let arguments = (ins I64Attr:$node);
  let regions = (region SizedRegion<1>:$body);
}

def Inquir_OpenOp : Op<Inquir_Dialect, "open", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Meets one process at each listed node, and gives each node a mailbox.}];
  let arguments = (ins DenseI64ArrayAttr:$nodes, StrAttr:$session);
}

def Inquir_CloseOp : Op<Inquir_Dialect, "close", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Drops this node's mailbox.}];
  let arguments = (ins StrAttr:$session);
}

def Inquir_StopOp : Op<Inquir_Dialect, "stop", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Ends the process, also from inside a branch.}];
}

def Inquir_InitOp : Op<Inquir_Dialect, "init", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Takes a data qubit, waiting for one. It is in state 0, or is the named qubit of the source.}];
  let arguments = (ins OptionalAttr<I64Attr>:$site, OptionalAttr<StrAttr>:$slot);
  let results = (outs Inquir_DataType:$qubit);
}

def Inquir_FreeOp : Op<Inquir_Dialect, "free", [
    Consumes<"0">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Traces a qubit out and returns it to its pool.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$qubit);
}

def Inquir_GateOp : Op<Inquir_Dialect, "gate", [
    AttrSizedOperandSegments,
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it has as many qubits as its gate acts on", CPred<"fitsItsGate($_op)">>,
    PredOpTrait<"it applies a gate of InQuIR", CPred<"hasNativeGate($_op)">>]> {
  let description = [{Applies id, x, y, z, h, s, sdg, t, tdg, sx, sxdg, rx, ry, rz, p, u, cx, cz, ecr or swap.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType]>>:$qubits, Optional<I1>:$condition, Circuit_GateAttr:$gate);
}

def Inquir_MeasureOp : Op<Inquir_Dialect, "measure", [
    MemoryEffects<[MemRead, MemWrite]>,
    PredOpTrait<"it has a qubit", CPred<"$_op.getNumOperands() > 0">>]> {
  let description = [{Measures the parity of qubits in the Z basis. They stay allocated.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType]>>:$qubits);
  let results = (outs I1:$bit);
}

def Inquir_GenEntOp : Op<Inquir_Dialect, "gen_ent", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Makes an EPR pair with the `gen_ent` of the same label at a neighbour.}];
  let arguments = (ins StrAttr:$label, I64Attr:$peer, OptionalAttr<I64Attr>:$site);
  let results = (outs AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$qubit);
}

def Inquir_EntSwapOp : Op<Inquir_Dialect, "ent_swap", [
    Consumes<"0">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Joins two pairs into one and frees both halves. One far end needs Z if `%z`, one X if `%x`.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$first, AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$second);
  let results = (outs I1:$z_bit, I1:$x_bit);
}

def Inquir_SendOp : Op<Inquir_Dialect, "send", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Puts a bit in a node's mailbox. It never waits for the receiver.}];
  let arguments = (ins I1:$bit, StrAttr:$label, I64Attr:$peer, StrAttr:$session);
}

def Inquir_RecvOp : Op<Inquir_Dialect, "recv", [
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Takes the oldest bit with this label from the mailbox, waiting for one.}];
  let arguments = (ins StrAttr:$label, StrAttr:$session);
  let results = (outs I1:$bit);
}

def Inquir_RcxcOp : Op<Inquir_Dialect, "rcxc", [
    Consumes<"1">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{The control's side of a remote CX. It frees the half.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$qubit, AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$half, StrAttr:$label, I64Attr:$peer, StrAttr:$session);
}

def Inquir_RcxtOp : Op<Inquir_Dialect, "rcxt", [
    Consumes<"1">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{The target's side of a remote CX. It frees the half.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$qubit, AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$half, StrAttr:$label, I64Attr:$peer, StrAttr:$session);
}

def Inquir_QsendOp : Op<Inquir_Dialect, "qsend", [
    Consumes<"0">,
    Consumes<"1">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Teleports a qubit away. It frees the qubit and the half.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$qubit, AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$half, StrAttr:$label, I64Attr:$peer, StrAttr:$session);
}

def Inquir_QrecvOp : Op<Inquir_Dialect, "qrecv", [
    Consumes<"0">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Receives a teleported qubit into a new data qubit. It frees the half.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, Inquir_CommType]>:$half, StrAttr:$label, StrAttr:$session, OptionalAttr<I64Attr>:$site);
  let results = (outs Inquir_DataType:$qubit);
}

def Inquir_OutputOp : Op<Inquir_Dialect, "output", [
    Consumes<"0">,
    MemoryEffects<[MemRead, MemWrite]>]> {
  let description = [{Says where a qubit of the source ends, and consumes it; or gives a bit's final value.}];
  let arguments = (ins AnyTypeOf<[Inquir_DataType, I1]>:$value, StrAttr:$slot);
}

def Inquir_IfOp : Op<Inquir_Dialect, "if", [
    NoTerminator,
    SingleBlock,
    PredOpTrait<"it yields a value for each result", CPred<"yieldsItsResults($_op)">>]> {
  let description = [{Runs one of two branches. Without results, `inquir.yield` and `else` may be left out.}];
  let arguments = (ins I1:$condition);
  let results = (outs Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>>:$values);
  let regions = (region SizedRegion<1>:$then, SizedRegion<1>:$otherwise);
}

def Inquir_YieldOp : Op<Inquir_Dialect, "yield", [
    Terminator]> {
  let description = [{Ends a branch or a turn, giving the results of its `inquir.if` or the next turn's values.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>>:$values);
}

def Inquir_UnboundOp : Op<Inquir_Dialect, "unbound", []> {
  let description = [{What a branch yields for a name that only the other branch binds. Using it is an error.}];
  let results = (outs AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>:$value);
}

def Inquir_RepeatOp : Op<Inquir_Dialect, "repeat", [
    MemoryEffects<[MemRead, MemWrite]>,
    NoTerminator,
    SingleBlock,
    PredOpTrait<"it has a count from 0 to 10^18, and carries values of its results' types", CPred<"hasCount($_op) && carriesItsResults($_op, 0)">>]> {
  let description = [{Runs its body so many times. The counter, from 0, may stand in angles and in bits' indices.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>>:$initial, I64Attr:$count, OptionalAttr<StrAttr>:$counter);
  let results = (outs Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>>:$final);
  let regions = (region SizedRegion<1>:$body);
}

def Inquir_DoOp : Op<Inquir_Dialect, "do", [
    AttrSizedOperandSegments,
    MemoryEffects<[MemRead, MemWrite]>,
    NoTerminator,
    SingleBlock,
    PredOpTrait<"it yields its condition, and carries values of its results' types", CPred<"carriesItsResults($_op, 1)">>]> {
  let description = [{Runs its body, and again while the first bit that it yields is 1. `if` can skip it.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>>:$initial, Optional<I1>:$condition);
  let results = (outs Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>>:$final);
  let regions = (region SizedRegion<1>:$body);
}

def Inquir_CheckpointOp : Op<Inquir_Dialect, "checkpoint", [
    MemoryEffects<[MemRead, MemWrite]>,
    NativeOpTrait<"Remarks">,
    PredOpTrait<"it has a name for each value", CPred<"namesItsValues($_op)">>]> {
  let description = [{Follows a loop, and hints to `verify` what of the circuit each value holds between turns.}];
  let arguments = (ins Variadic<AnyTypeOf<[Inquir_DataType, Inquir_CommType, I1]>>:$values, StrArrayAttr:$slots);
}
