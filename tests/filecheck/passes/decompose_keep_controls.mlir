// RUN: inquir-opt %s -p 'decompose{keep-controls=true}' | filecheck %s

// Controlled x, z and p stay whole.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]"
  circuit.gate cswap %a, %b, %c
  circuit.gate ctrl(2) t %a, %b, %c
}

// CHECK:      circuit.program {
// CHECK-NEXT:   %a = circuit.qubit "q[0]"
// CHECK-NEXT:   %b = circuit.qubit "q[1]"
// CHECK-NEXT:   %c = circuit.qubit "q[2]"
// CHECK-NEXT:   circuit.gate cx %c, %b
// CHECK-NEXT:   circuit.gate ccx %a, %b, %c
// CHECK-NEXT:   circuit.gate cx %c, %b
// CHECK-NEXT:   circuit.gate ctrl(2) p(0.7853981633974483) %a, %b, %c
// CHECK-NEXT: }
