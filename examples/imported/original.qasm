// The circuit that the other files here distribute.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[4];
creg c[4];
ry(0.4) q[0];
cx q[2], q[3];
cx q[0], q[2];
cx q[1], q[2];
rz(0.3) q[2];
cx q[1], q[2];
measure q -> c;
