// Repeat until success: q[2] turns by arccos(3/5) once both ancillas read 0, five times in eight.
OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
bit[2] failed = "11";
h q[2];
while (failed != 0) {
  reset q[0:1];
  h q[0:1];
  ccx q[0], q[1], q[2];
  s q[2];
  ccx q[0], q[1], q[2];
  z q[2];
  h q[0:1];
  failed = measure q[0:1];
}
h q[2];
bit result = measure q[2];
