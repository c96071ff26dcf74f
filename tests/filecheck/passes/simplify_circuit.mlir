// RUN: inquir-opt %s -p simplify-circuit | filecheck %s

// Inverses cancel, but not across a barrier; a swap renames; `rz sx rz` is an H.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]"
  circuit.gate cx %a, %b
  circuit.gate t %b
  circuit.gate tdg %b
  circuit.gate cx %a, %b
  circuit.gate x %c
  circuit.barrier %c
  circuit.gate x %c
  circuit.gate swap %a, %b
  circuit.gate rz(1.5707963267948966) %a
  circuit.gate sx %a
  circuit.gate rz(1.5707963267948966) %a
  circuit.gate cx %a, %c
  circuit.gate rz(1.0e-30) %b
}

// CHECK:      circuit.program {
// CHECK-NEXT:   %a = circuit.qubit "q[0]"
// CHECK-NEXT:   %b = circuit.qubit "q[1]"
// CHECK-NEXT:   %c = circuit.qubit "q[2]"
// CHECK-NEXT:   circuit.gate x %c
// CHECK-NEXT:   circuit.barrier %c
// CHECK-NEXT:   circuit.gate h %b
// CHECK-NEXT:   circuit.gate x %c
// CHECK-NEXT:   circuit.gate cx %b, %c
// CHECK-NEXT:   circuit.gate rz(1.0e-30) %a
// CHECK-NEXT:   circuit.output "q[0]" = %b
// CHECK-NEXT:   circuit.output "q[1]" = %a
// CHECK-NEXT: }
