// A quench of the Ising model H = -J sum ZZ - g sum X on a square lattice, from all spins up.
// It takes second-order Trotter steps, whose halves of the field merge from one to the next.
OPENQASM 3.0;
include "stdgates.inc";

const int side = 10;
const int steps = 1000;
const float dt = 0.02;
const float J = 1.0;
const float g = 0.7;

gate bond a, b { cx a, b; rz(-2 * J * dt) b; cx a, b; }

qubit[side * side] q;

rx(g * dt) q;
for int k in [1:steps] {
  rx(-2 * g * dt) q;
  // The even bonds and then the odd ones, so that the rotations make few layers.
  for int odd in [0:1] {
    for int i in [0:side - 1] {
      for int j in [odd:2:side - 2] { bond q[side * i + j], q[side * i + j + 1]; }
    }
  }
  for int odd in [0:1] {
    for int i in [0:side - 1] {
      for int j in [odd:2:side - 2] { bond q[side * j + i], q[side * (j + 1) + i]; }
    }
  }
}
rx(-g * dt) q;
bit[side * side] spins = measure q;
