// RUN: inquir-opt %s -p decompose | filecheck %s

// Native gates stay, and a condition goes onto every part.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  circuit.gate cx %a, %b
  circuit.gate cp(1.0) %a, %b
  %m = circuit.measure %a
  circuit.gate rzz(0.5) %a, %b if %m
}

// CHECK:      circuit.program {
// CHECK-NEXT:   %a = circuit.qubit "q[0]"
// CHECK-NEXT:   %b = circuit.qubit "q[1]"
// CHECK-NEXT:   circuit.gate cx %a, %b
// CHECK-NEXT:   circuit.gate p(0.5) %b
// CHECK-NEXT:   circuit.gate cx %a, %b
// CHECK-NEXT:   circuit.gate p(-0.5) %b
// CHECK-NEXT:   circuit.gate cx %a, %b
// CHECK-NEXT:   circuit.gate p(0.5) %a
// CHECK-NEXT:   %m = circuit.measure %a
// CHECK-NEXT:   circuit.gate cx %a, %b if %m
// CHECK-NEXT:   circuit.gate rz(0.5) %b if %m
// CHECK-NEXT:   circuit.gate cx %a, %b if %m
// CHECK-NEXT: }
