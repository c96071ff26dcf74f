// RUN: inquir-opt %s -p merge-toffolis | filecheck %s

// A Toffoli in Clifford+T is recognised, and four Toffolis that borrow %d are one gate.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]"
  %d = circuit.qubit "q[3]"
  %e = circuit.qubit "q[4]"
  circuit.gate h %e
  circuit.gate cx %d, %e
  circuit.gate tdg %e
  circuit.gate cx %c, %e
  circuit.gate t %e
  circuit.gate cx %d, %e
  circuit.gate tdg %e
  circuit.gate cx %c, %e
  circuit.gate t %d
  circuit.gate t %e
  circuit.gate h %e
  circuit.gate cx %c, %d
  circuit.gate t %c
  circuit.gate tdg %d
  circuit.gate cx %c, %d
  circuit.gate ccx %a, %b, %d
  circuit.gate ccx %c, %d, %e
  circuit.gate ccx %a, %b, %d
}

// CHECK:      circuit.program {
// CHECK-NEXT:   %a = circuit.qubit "q[0]"
// CHECK-NEXT:   %b = circuit.qubit "q[1]"
// CHECK-NEXT:   %c = circuit.qubit "q[2]"
// CHECK-NEXT:   %d = circuit.qubit "q[3]"
// CHECK-NEXT:   %e = circuit.qubit "q[4]"
// CHECK-NEXT:   circuit.gate c3x %a, %b, %c, %e
// CHECK-NEXT:   circuit.output "q[3]" = %d
// CHECK-NEXT: }
