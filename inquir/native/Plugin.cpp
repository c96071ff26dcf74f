// Registers the dialects of Dialects.td with mlir-opt. They have only the generic syntax.

#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"
#include "mlir/Tools/Plugins/DialectPlugin.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/JSON.h"

namespace mlir::OpTrait {
// The qubits among the operands, from the one at index `First` on, are not used again.
template <unsigned First> struct ConsumesQubits {
  template <typename Concrete> struct Impl : TraitBase<Concrete, Impl> {
    static LogicalResult verifyTrait(Operation *op) {
      for (Value qubit : op->getOperands().drop_front(std::min(First, op->getNumOperands())))
        for (Operation *user : qubit.getUsers()) {
          Operation *beside = op->getBlock()->findAncestorOpInBlock(*user);
          if (!qubit.getType().isInteger() && beside && op->isBeforeInBlock(beside))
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
