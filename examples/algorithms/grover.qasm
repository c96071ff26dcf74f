// Grover search for the one state from which a nonlinear shift register reaches all ones.
OPENQASM 3.0;
include "stdgates.inc";

const int n = 40;
const int turns = int(floor(pi / 4 * 2.0 ** (n / 2.0)));

qubit[n] key;
qubit[n - 2] all;

def shift(qubit[n] q, int i) {
  ccx q[(i + 1) % n], q[(i + 2) % n], q[i];
  cx q[(i + 3) % n], q[i];
  x q[i];
}

// Changes the sign of the state with all ones.
def mark(qubit[n] q, qubit[n - 2] so_far) {
  ccx q[0], q[1], so_far[0];
  for int i in [1:n - 3] { ccx so_far[i - 1], q[i + 1], so_far[i]; }
  cz so_far[n - 3], q[n - 1];
  for int i in [n - 3:-1:1] { ccx so_far[i - 1], q[i + 1], so_far[i]; }
  ccx q[0], q[1], so_far[0];
}

h key;
for int k in [1:turns] {
  for int i in [0:n - 1] { shift(key, i); }
  mark(key, all);
  for int i in [n - 1:-1:0] { shift(key, i); }
  h key; x key;
  mark(key, all);
  x key; h key;
}
bit[n] found = measure key;
