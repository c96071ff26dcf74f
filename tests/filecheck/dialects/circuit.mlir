// RUN: ROUND_TRIP
// RUN: VIA_GENERIC

// Every operation, in custom and generic form.
circuit.program @"a name" registers ["c[2]"] attributes {note = "kept"} {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]" on 1
  %c = circuit.qubit "q[2]" on 2 movable
  circuit.gate h %a
  circuit.gate CX %a, %b
  circuit.gate rz(-1.0e-05) %a
  circuit.gate u3(1, 2, 0.1) %b
  circuit.gate ctrl(2) x %a, %b, %c
  circuit.gate ctrl(2) rz(0.5) %a, %b, %c
  %0 = circuit.measure %a
  %1 = circuit.measure %b if %0 else %0
  %2 = arith.xori %0, %1 : i1
  circuit.gate swap %a, %b if %2 {note}
  circuit.reset %a
  circuit.reset %b if %2
  circuit.barrier %a, %c
  circuit.block z %a, any %b {
    circuit.gate ch %a, %b
  }
  circuit.output "c[1]" = %2
  circuit.output "q[0]" = %b
  circuit.output "q[1]" = %a
}

// CHECK:      circuit.program @"a name" registers ["c[2]"] attributes {note = "kept"} {
// CHECK-NEXT:   %a = circuit.qubit "q[0]"
// CHECK-NEXT:   %b = circuit.qubit "q[1]" on 1
// CHECK-NEXT:   %c = circuit.qubit "q[2]" on 2 movable
// CHECK-NEXT:   circuit.gate h %a
// CHECK-NEXT:   circuit.gate cx %a, %b
// CHECK-NEXT:   circuit.gate rz(-1.0e-05) %a
// CHECK-NEXT:   circuit.gate u(1.0, 2.0, 0.1) %b
// CHECK-NEXT:   circuit.gate ccx %a, %b, %c
// CHECK-NEXT:   circuit.gate ctrl(2) rz(0.5) %a, %b, %c
// CHECK-NEXT:   %0 = circuit.measure %a
// CHECK-NEXT:   %1 = circuit.measure %b if %0 else %0
// CHECK-NEXT:   %2 = arith.xori %0, %1 : i1
// CHECK-NEXT:   circuit.gate swap %a, %b if %2 {note}
// CHECK-NEXT:   circuit.reset %a
// CHECK-NEXT:   circuit.reset %b if %2
// CHECK-NEXT:   circuit.barrier %a, %c
// CHECK-NEXT:   circuit.block z %a, any %b {
// CHECK-NEXT:     circuit.gate ch %a, %b
// CHECK-NEXT:   }
// CHECK-NEXT:   circuit.output "c[1]" = %2
// CHECK-NEXT:   circuit.output "q[0]" = %b
// CHECK-NEXT:   circuit.output "q[1]" = %a
// CHECK-NEXT: }
