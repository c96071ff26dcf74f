// RUN: inquir-opt %s --distribute --strategy=baseline --topology=linear:2 --qubits-per-node=1 -t inq | filecheck %s

// The paper's telegate.
qreg q[2];
cx q[0], q[1];

// CHECK:      0 {
// CHECK-NEXT:   world = open[0,1];
// CHECK-NEXT:   q0 = init(q[0]);
// CHECK-NEXT:   e0 = genEnt[1](l0_1);
// CHECK-NEXT:   rcxc[1](world, m0_1, q0, e0);
// CHECK-NEXT:   output q[0] = q0;
// CHECK-NEXT: }
// CHECK-NEXT: 1 {
// CHECK-NEXT:   world = open[0,1];
// CHECK-NEXT:   q1 = init(q[1]);
// CHECK-NEXT:   e1 = genEnt[0](l0_1);
// CHECK-NEXT:   rcxt[0](world, m0_1, q1, e1);
// CHECK-NEXT:   output q[1] = q1;
// CHECK-NEXT: }
