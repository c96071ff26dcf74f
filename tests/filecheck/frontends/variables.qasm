// RUN: inquir-opt %s | filecheck %s

// Known values leave nothing behind, and measured ones only the logic that is used.
OPENQASM 3.0;
qubit[2] q;
bit[2] m = measure q;
output bool odd;
uint[8] unused = 3 * uint[8](m);
int turns = 0;
while (turns < 2) { turns += 1; }
odd = m[0] != m[1];
if (odd) rz(turns) q[0];

// CHECK:      circuit.program registers ["odd[1]"] {
// CHECK-NEXT:   %0 = circuit.qubit "q[0]"
// CHECK-NEXT:   %1 = circuit.qubit "q[1]"
// CHECK-NEXT:   %2 = circuit.measure %0
// CHECK-NEXT:   %3 = circuit.measure %1
// CHECK-NEXT:   %4 = arith.xori %2, %3 : i1
// CHECK-NEXT:   circuit.gate rz(2.0) %0 if %4
// CHECK-NEXT:   circuit.output "odd[0]" = %4
// CHECK-NEXT: }
