// A billion Trotter steps of the Ising model on a ring, with a field that is slowly turned off.
OPENQASM 3.0;
include "stdgates.inc";
qubit[8] q;
h q;
for int k in [1:1000000000] {
  for int i in [0:7] {
    cx q[i], q[(i + 1) % 8];
    rz(0.1) q[(i + 1) % 8];
    cx q[i], q[(i + 1) % 8];
  }
  rx(0.1 - 1e-10 * k) q;
}
bit[8] c = measure q;
