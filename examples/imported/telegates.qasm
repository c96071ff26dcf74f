// original.qasm, as a tool with an operation of its own for a remote CX might write it.
OPENQASM 3.0;
include "stdgates.inc";
include "telegates.inc";
qubit[6] q;
bit[4] c;
ry(0.4) q[0];
cx q[2], q[3];
remote_cx q[0], q[2], q[4], q[5];
remote_cx q[1], q[2], q[4], q[5];
rz(0.3) q[2];
remote_cx q[1], q[2], q[4], q[5];
c = measure q[0:3];
