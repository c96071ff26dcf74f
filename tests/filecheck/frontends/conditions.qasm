// RUN: inquir-opt %s  | filecheck %s

// A condition is a formula over the bits measured so far.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[2];
creg c[2];
measure q[0] -> c[1];
if (c == 2) h q;
if (c == 0) measure q[1] -> c[1];

// CHECK:      circuit.program registers ["c[2]"] {
// CHECK-NEXT:   %0 = circuit.qubit "q[0]"
// CHECK-NEXT:   %1 = circuit.qubit "q[1]"
// CHECK-NEXT:   %2 = circuit.measure %0
// CHECK-NEXT:   circuit.gate h %0 if %2
// CHECK-NEXT:   circuit.gate h %1 if %2
// CHECK-NEXT:   %3 = arith.constant true
// CHECK-NEXT:   %4 = arith.xori %2, %3 : i1
// CHECK-NEXT:   %5 = circuit.measure %1 if %4 else %2
// CHECK-NEXT:   circuit.output "c[1]" = %5
// CHECK-NEXT: }
