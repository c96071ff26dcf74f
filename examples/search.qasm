// Finds the first qubit that is 1, and stops measuring there.
OPENQASM 3.0;
include "stdgates.inc";

qubit[4] q;
output uint[3] first;

x q[2];
cx q[2], q[3];
first = 0;
for int i in [0:3] {
  bit found = measure q[i];
  if (found) break;
  first += 1;
}
