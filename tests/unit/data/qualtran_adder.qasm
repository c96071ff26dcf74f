OPENQASM 3.0;
include "stdgates.inc";
// a0, a1, a2, ancilla_0, ancilla_1, b0, b1, b2
qubit[8] q;
bit m;
for int k in [1:2] {
  ccx q[2], q[7], q[3];
  cx q[3],q[1];
  cx q[3],q[6];
  ccx q[1], q[6], q[4];
  cx q[3],q[4];
  cx q[4],q[5];
  cx q[0],q[5];
  cx q[3],q[4];
  h q[4]; m = measure q[4]; if (m) { cz q[1], q[6]; x q[4]; }
  cx q[3],q[1];
  h q[3]; m = measure q[3]; if (m) { cz q[2], q[7]; x q[3]; }
  cx q[1],q[6];
  cx q[2],q[7];
}
