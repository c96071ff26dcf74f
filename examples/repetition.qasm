// Finds and mends one flipped qubit of a three-qubit repetition code.
OPENQASM 3.0;
include "stdgates.inc";

def parity(qubit[2] pair, qubit ancilla) -> bit {
  reset ancilla;
  cx pair, ancilla;
  return measure ancilla;
}

qubit[3] data;
qubit ancilla;
output uint[2] syndrome;
output bit[3] result;

x data[1];
for int i in [0:1] {
  syndrome[i] = parity(data[i:i + 1], ancilla);
}
switch (syndrome) {
  case 1 { x data[0]; }
  case 3 { x data[1]; }
  case 2 { x data[2]; }
}
result = measure data;
