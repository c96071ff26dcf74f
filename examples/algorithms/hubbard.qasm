// The Fermi-Hubbard model on a square lattice, from the Néel state, in first-order Trotter steps.
// Under the Jordan-Wigner mapping there is a qubit for each site, row by row, and for each spin.
OPENQASM 3.0;
include "stdgates.inc";

const int side = 8;
const int steps = 1000;
const float dt = 0.02;
const float hopping = 1.0;
const float repulsion = 4.0;
const int sites = side * side;

// exp(i hopping dt (XX + YY) / 2), with both rotations in one layer.
gate hop a, b {
  sx a; sx b; cx a, b;
  rx(-hopping * dt) a; rz(-hopping * dt) b;
  cx a, b; inv @ sx a; inv @ sx b;
}

// A fermion changes its sign for each one that it passes.
def hop_across(qubit[sites] modes, int first, int last) {
  for int m in [first + 1:last - 1] { cz modes[m], modes[last]; }
  hop modes[first], modes[last];
  for int m in [first + 1:last - 1] { cz modes[m], modes[last]; }
}

def kinetic(qubit[sites] modes) {
  for int odd in [0:1] {
    for int i in [0:side - 1] {
      for int j in [odd:2:side - 2] { hop modes[side * i + j], modes[side * i + j + 1]; }
    }
  }
  for int odd in [0:1] {
    for int j in [odd:2:side - 2] {
      for int i in [0:side - 1] { hop_across(modes, side * j + i, side * (j + 1) + i); }
    }
  }
}

qubit[sites] up;
qubit[sites] down;

for int site in [0:sites - 1] {
  if ((site / side + site % side) % 2 == 0) { x up[site]; } else { x down[site]; }
}
for int k in [1:steps] {
  kinetic(up);
  kinetic(down);
  cp(-repulsion * dt) up, down;
}
bit[sites] ups = measure up;
bit[sites] downs = measure down;
