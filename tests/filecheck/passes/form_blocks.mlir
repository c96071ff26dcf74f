// RUN: inquir-opt %s -p form-blocks | filecheck %s

// Two interleaved blocks: one diagonal, one that commutes with nothing.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]"
  %d = circuit.qubit "q[3]"
  circuit.gate cx %a, %b
  circuit.gate cx %c, %d
  circuit.gate rz(0.5) %b
  circuit.gate ry(1.0) %c
  circuit.gate cx %a, %b
  circuit.gate rx(1.0) %d
  circuit.gate cx %d, %c
}

// CHECK:      circuit.program {
// CHECK-NEXT:   %a = circuit.qubit "q[0]"
// CHECK-NEXT:   %b = circuit.qubit "q[1]"
// CHECK-NEXT:   %c = circuit.qubit "q[2]"
// CHECK-NEXT:   %d = circuit.qubit "q[3]"
// CHECK-NEXT:   circuit.block z %a, z %b {
// CHECK-NEXT:     circuit.gate cx %a, %b
// CHECK-NEXT:     circuit.gate rz(0.5) %b
// CHECK-NEXT:     circuit.gate cx %a, %b
// CHECK-NEXT:   }
// CHECK-NEXT:   circuit.block any %c, any %d {
// CHECK-NEXT:     circuit.gate cx %c, %d
// CHECK-NEXT:     circuit.gate rx(1.0) %d
// CHECK-NEXT:     circuit.gate ry(1.0) %c
// CHECK-NEXT:     circuit.gate cx %d, %c
// CHECK-NEXT:   }
// CHECK-NEXT: }
