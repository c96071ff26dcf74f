// Registers the dialects of Dialects.td with mlir-opt. They have only the generic syntax.

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"
#include "mlir/Tools/Plugins/DialectPlugin.h"
#include "mlir/Transforms/InliningUtils.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/JSON.h"

namespace mlir::OpTrait {
// It only says something about its operands, which may have been consumed.
template <typename Concrete> struct Remarks : TraitBase<Concrete, Remarks> {};

// The qubits among the operands, from the one at index `First` on, are not used again.
template <unsigned First> struct ConsumesQubits {
  template <typename Concrete> struct Impl : TraitBase<Concrete, Impl> {
    static LogicalResult verifyTrait(Operation *op) {
      for (Value qubit : op->getOperands().drop_front(std::min(First, op->getNumOperands())))
        for (Operation *user : qubit.getUsers()) {
          Operation *beside = op->getBlock()->findAncestorOpInBlock(*user);
          bool isUse = !qubit.getType().isInteger() && !user->hasTrait<Remarks>();
          if (isUse && beside && op->isBeforeInBlock(beside))
            return user->emitOpError("uses a qubit that has been consumed");
        }
      return success();
    }
  };
};
} // namespace mlir::OpTrait

#include "circuit.dialect.h.inc"
#include "inquir.dialect.h.inc"
#include "remote.dialect.h.inc"
#define GET_TYPEDEF_CLASSES
#include "circuit.typedef.h.inc"
#define GET_TYPEDEF_CLASSES
#include "inquir.typedef.h.inc"
#define GET_ATTRDEF_CLASSES
#include "circuit.attrdef.h.inc"
#define GET_ATTRDEF_CLASSES
#include "inquir.attrdef.h.inc"
#define GET_OP_CLASSES
#include "all.op.h.inc"

using namespace mlir;

namespace {
struct Gate {
  StringRef name;
  size_t angles, qubits;
  bool isNative;
};

const Gate gates[] = {
#include "Gates.inc"
};

// How many angles a list has. Commas in inner brackets or in quotes part none.
size_t countAngles(StringRef list) {
  size_t count = !list.trim().empty(), depth = 0;
  bool isQuoted = false;
  for (size_t at = 0; at < list.size(); ++at) {
    at += isQuoted && list[at] == '\\' ? 2 : 0;
    char sign = at < list.size() ? list[at] : ' ';
    isQuoted ^= sign == '"';
    depth += isQuoted ? 0 : (sign == '(') - (sign == ')');
    count += !isQuoted && depth == 0 && sign == ',';
  }
  return count;
}

// From text such as `h`, `rz(0.3)` or `ctrl(5) x`.
std::optional<Gate> readGate(StringRef text) {
  size_t controls = 0;
  text = text.trim();
  if (text.consume_front("ctrl(") && (text.consumeInteger(10, controls) || !text.consume_front(")")))
    return std::nullopt;
  auto [name, angles] = text.split('(');
  if (text.contains('(') && !angles.consume_back(")"))
    return std::nullopt;
  for (Gate gate : gates)
    if (name.trim().equals_insensitive(gate.name) && gate.angles == countAngles(angles)) {
      bool isCxOrCz = controls == 1 && (gate.name == "x" || gate.name == "z");
      return Gate{gate.name, gate.angles, gate.qubits + controls,
                  gate.isNative && (controls == 0 || isCxOrCz)};
    }
  return std::nullopt;
}

std::optional<Gate> gateOf(Operation &op) {
  auto gate = op.getAttrOfType<circuit::GateAttr>("gate");
  return gate ? readGate(gate.getText()) : std::nullopt;
}

StringRef roleOf(Attribute attribute) {
  auto role = dyn_cast_or_null<circuit::RoleAttr>(attribute);
  return role ? role.getText() : "";
}

bool fitsItsGate(Operation &op) {
  size_t qubits = llvm::count_if(op.getOperandTypes(), [](Type t) { return !t.isInteger(); });
  return gateOf(op) && gateOf(op)->qubits == qubits;
}

bool fitsItsName(Operation &op) {
  auto name = op.getAttrOfType<StringAttr>("gate");
  auto controls = op.getAttrOfType<IntegerAttr>("controls");
  int64_t extra = controls ? controls.getValue().getSExtValue() : 0;
  size_t angles = llvm::count_if(op.getOperandTypes(), [](Type t) { return t.isF64(); });
  size_t qubits = llvm::count_if(op.getOperandTypes(), llvm::IsaPred<circuit::WireType>);
  return name && extra >= 0 && llvm::any_of(gates, [&](Gate gate) {
           return gate.name == name.getValue() && gate.angles == angles &&
                  gate.qubits + extra == qubits;
         });
}

bool isInKernel(Operation &op) {
  Operation *parent = op.getParentOp();
  StringRef name = parent ? parent->getName().getStringRef() : "";
  return name == "circuit.program" || name == "func.func";
}

bool hasCount(Operation &op) {
  auto count = op.getAttrOfType<IntegerAttr>("count");
  return count && count.getValue().ule(1'000'000'000'000'000'000);
}

// Each result has an operand, an argument of the body, and a place in the yield after `conditions`.
bool carriesItsResults(Operation &op, size_t conditions) {
  size_t carried = op.getNumResults();
  if (op.getNumRegions() != 1 || op.getRegion(0).empty() || op.getNumOperands() < carried)
    return false;
  Block &body = op.getRegion(0).front();
  bool yields = !body.empty() && isa<circuit::YieldOp, inquir::YieldOp>(body.back());
  SmallVector<Type> wanted(conditions, IntegerType::get(op.getContext(), 1));
  llvm::append_range(wanted, op.getResultTypes());
  auto sizes = op.getAttrOfType<DenseI32ArrayAttr>("operandSegmentSizes");
  size_t initial = sizes && !sizes.empty() ? sizes[0] : op.getNumOperands();
  return initial == carried &&
         llvm::equal(op.getOperands().take_front(carried).getTypes(), op.getResultTypes()) &&
         llvm::equal(body.getArgumentTypes(), op.getResultTypes()) &&
         (yields ? llvm::equal(body.back().getOperandTypes(), wanted) : wanted.empty());
}

bool namesItsValues(Operation &op) {
  auto slots = op.getAttrOfType<ArrayAttr>("slots");
  return slots && slots.size() == op.getNumOperands();
}

bool hasNativeGate(Operation &op) { return gateOf(op) && gateOf(op)->isNative; }

bool hasBasis(Operation &op) { return llvm::is_contained({"z", "x"}, roleOf(op.getAttr("basis"))); }

bool hasRoles(Operation &op) {
  auto roles = op.getAttrOfType<ArrayAttr>("roles");
  return roles && !roles.empty() && roles.size() == op.getNumOperands() &&
         llvm::none_of(roles, [](Attribute role) { return roleOf(role).empty(); });
}

bool yieldsItsResults(Operation &op) {
  return llvm::all_of(op.getRegions(), [&](Region &arm) {
    bool yields = !arm.empty() && !arm.front().empty() && isa<inquir::YieldOp>(arm.front().back());
    return yields ? llvm::equal(arm.front().back().getOperandTypes(), op.getResultTypes())
                  : op.getNumResults() == 0;
  });
}

bool namesACounter(Operation *op) { return isa<circuit::RepeatOp>(op) && op->hasAttr("counter"); }

// Counters go by name, so inlining into or with a loop that has one could change what a name means.
// A qubit is declared outside all loops, where its call may not be. Such calls are left to inquir.
struct CircuitInliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;
  bool isLegalToInline(Operation *op, Region *into, bool, IRMapping &) const override {
    for (Operation *around = into->getParentOp(); around; around = around->getParentOp())
      if (namesACounter(around))
        return false;
    return !isa<circuit::QubitOp>(op) && !namesACounter(op);
  }
  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const override { return true; }
};

// Our attributes are kept as the text between their angle brackets.
template <typename Kind>
Attribute parseText(DialectAsmParser &parser, StringRef mnemonic, bool (*isValid)(StringRef)) {
  StringRef text = parser.getFullSymbolSpec();
  if (text.consume_front(mnemonic) && text.consume_front("<") && text.consume_back(">") &&
      isValid(text))
    return Kind::get(parser.getContext(), text);
  parser.emitError(parser.getNameLoc(), "expected a valid ") << mnemonic;
  return {};
}
} // namespace

#include "circuit.dialect.cpp.inc"
#include "inquir.dialect.cpp.inc"
#include "remote.dialect.cpp.inc"
#define GET_TYPEDEF_CLASSES
#include "circuit.typedef.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "circuit.attrdef.cpp.inc"
// The generated helpers of the second dialect would have the names of the first's.
#define generatedTypeParser inquirTypeParser
#define generatedTypePrinter inquirTypePrinter
#define GET_TYPEDEF_CLASSES
#include "inquir.typedef.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "inquir.attrdef.cpp.inc"
#define GET_OP_CLASSES
#include "all.op.cpp.inc"

Attribute circuit::CircuitDialect::parseAttribute(DialectAsmParser &parser, Type) const {
  StringRef role = parser.getFullSymbolSpec();
  if (role.consume_front("role ") && llvm::is_contained({"z", "x", "any"}, role))
    return RoleAttr::get(parser.getContext(), role);
  return parseText<GateAttr>(parser, "gate", [](StringRef text) { return !!readGate(text); });
}

void circuit::CircuitDialect::printAttribute(Attribute given, DialectAsmPrinter &printer) const {
  if (auto role = dyn_cast<RoleAttr>(given))
    printer << "role " << role.getText();
  else
    printer << "gate<" << cast<GateAttr>(given).getText() << ">";
}

Attribute inquir::InquirDialect::parseAttribute(DialectAsmParser &parser, Type) const {
  return parseText<MachineAttr>(parser, "machine", [](StringRef text) {
    return !llvm::errorToBool(llvm::json::parse(text).takeError());
  });
}

void inquir::InquirDialect::printAttribute(Attribute machine, DialectAsmPrinter &printer) const {
  printer << "machine<" << cast<MachineAttr>(machine).getText() << ">";
}

void circuit::CircuitDialect::initialize() {
  addTypes<WireType>();
  addInterfaces<CircuitInliner>();
  addAttributes<GateAttr, RoleAttr>();
  addOperations<
#define GET_OP_LIST
#include "circuit.op.cpp.inc"
      >();
}

void inquir::InquirDialect::initialize() {
  addTypes<DataType, CommType>();
  addAttributes<MachineAttr>();
  addOperations<
#define GET_OP_LIST
#include "inquir.op.cpp.inc"
      >();
}

void remote::RemoteDialect::initialize() {
  addOperations<
#define GET_OP_LIST
#include "remote.op.cpp.inc"
      >();
}

extern "C" LLVM_ATTRIBUTE_WEAK DialectPluginLibraryInfo mlirGetDialectPluginInfo() {
  return {MLIR_PLUGIN_API_VERSION, "inquir", LLVM_VERSION_STRING, [](DialectRegistry *registry) {
            registry->insert<circuit::CircuitDialect, remote::RemoteDialect, inquir::InquirDialect>();
          }};
}
