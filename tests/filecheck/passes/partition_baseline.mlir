// RUN: inquir-opt %s --topology=linear:2 -p 'partition{strategy=baseline}' | filecheck %s

// Nodes fill in order, around a pinned qubit.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]" on 1
  %d = circuit.qubit "q[3]"
  circuit.gate cx %a, %c
  circuit.gate h %a
  circuit.gate cx %a, %c
  circuit.gate cx %b, %d
}

// CHECK:      circuit.program {
// CHECK-NEXT:   %a = circuit.qubit "q[0]" on 0 movable
// CHECK-NEXT:   %b = circuit.qubit "q[1]" on 0 movable
// CHECK-NEXT:   %c = circuit.qubit "q[2]" on 1
// CHECK-NEXT:   %d = circuit.qubit "q[3]" on 1 movable
// CHECK-NEXT:   circuit.gate cx %a, %c
// CHECK-NEXT:   circuit.gate h %a
// CHECK-NEXT:   circuit.gate cx %a, %c
// CHECK-NEXT:   circuit.gate cx %b, %d
// CHECK-NEXT: }
