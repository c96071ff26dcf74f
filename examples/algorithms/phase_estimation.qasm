// Phase estimation of the ground energy of an Ising chain, H = -J sum ZZ - sum X.
// One control qubit reads the digits from the last to the first. The result is -E dt / (2 pi).
OPENQASM 3.0;
include "stdgates.inc";

const int n = 32;
const int digits = 12;
const float dt = 0.1;
const float J = 0.4;

qubit control;
qubit[n] spins;
bit[digits] phase;

gate bond c, a, b { cx a, b; crz(-2 * J * dt) c, b; cx a, b; }

h spins;  // close to the ground state, where the field is strong
for int digit in [0:digits - 1] {
  reset control;
  h control;
  for int k in [1:2 ** (digits - 1 - digit)] {
    for int i in [0:n - 2] { bond control, spins[i], spins[i + 1]; }
    for int i in [0:n - 1] { crx(-2 * dt) control, spins[i]; }
  }
  for int known in [0:digit - 1] {
    if (phase[known]) { p(-pi / 2 ** (digit - known)) control; }
  }
  h control;
  phase[digit] = measure control;
}
