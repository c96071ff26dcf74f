// RUN: inquir-opt %s --distribute --strategy=baseline --topology=linear:2 --qubits-per-node=1 -t qasm3 | filecheck %s

// The paper's telegate as one dynamic circuit.
qreg q[2];
creg c[1];
cx q[0], q[1];
measure q[1] -> c[0];

// CHECK:      OPENQASM 3.0;
// CHECK-NEXT: include "stdgates.inc";
// CHECK-NEXT: bit[1] c;
// CHECK-NEXT: bit[2] outcomes;
// CHECK-NEXT: qubit[1] data0;
// CHECK-NEXT: qubit[1] comm0_1;
// CHECK-NEXT: qubit[1] data1;
// CHECK-NEXT: qubit[1] comm1_0;
// CHECK-NEXT: // "q[0]" starts in data0[0]
// CHECK-NEXT: // "q[1]" starts in data1[0]
// CHECK-NEXT: reset comm1_0[0];
// CHECK-NEXT: reset comm0_1[0];
// CHECK-NEXT: h comm1_0[0];
// CHECK-NEXT: cx comm1_0[0], comm0_1[0];
// CHECK-NEXT: cx comm1_0[0], data1[0];
// CHECK-NEXT: h comm1_0[0];
// CHECK-NEXT: outcomes[0] = measure comm1_0[0];
// CHECK-NEXT: cx data0[0], comm0_1[0];
// CHECK-NEXT: outcomes[1] = measure comm0_1[0];
// CHECK-NEXT: if (outcomes[0]) { z data0[0]; }
// CHECK-NEXT: // "q[0]" ends in data0[0]
// CHECK-NEXT: if (outcomes[1]) { x data1[0]; }
// CHECK-NEXT: c[0] = measure data1[0];
// CHECK-NEXT: // "q[1]" ends in data1[0]
