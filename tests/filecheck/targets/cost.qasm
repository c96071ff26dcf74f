// RUN: inquir-opt %s --distribute --strategy=baseline --topology=linear:2 --qubits-per-node=1 -t cost | filecheck %s

// The paper's telegate.
qreg q[2];
cx q[0], q[1];

// CHECK:      EPR pairs      1
// CHECK-NEXT: E-count        2
// CHECK-NEXT: C-count        4
// CHECK-NEXT: E-depth        1
// CHECK-NEXT: C-depth        2
// CHECK-NEXT: time (ns)  1,420
