// RUN: inquir-opt %s --allow-unregistered-dialect --distribute --topology=linear:2 | filecheck %s
// RUN: inquir-opt %s --allow-unregistered-dialect --distribute --topology=linear:2 -t cost-json | filecheck %s --check-prefix=COST

// Several circuits are compiled where they stand, and other dialects' operations are kept.
func.func @host(%x: i32) -> i32 {
  %y = arith.addi %x, %x : i32
  circuit.program @first {
    %a = circuit.qubit "q[0]" on 0
    %b = circuit.qubit "q[1]" on 1
    "other.note"() : () -> ()
    circuit.gate cx %a, %b
  }
  func.return %y : i32
}
"other.wrapper"() ({
  circuit.program @second {
    %a = circuit.qubit "q[0]"
    circuit.gate h %a
  }
}) : () -> ()

// CHECK:      %y = arith.addi %x, %x : i32
// CHECK-NEXT: "other.note"
// CHECK-NEXT: inquir.system @first {{.*}}epr_pairs = 1
// CHECK:      func.return %y
// CHECK:      "other.wrapper"
// CHECK-NEXT: inquir.system @second {{.*}}epr_pairs = 0
// COST:       [{"name": "first", "epr_pairs": 1, {{.*}}}, {"name": "second", "epr_pairs": 0,
