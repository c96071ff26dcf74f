// Two Toffoli gates, and a CX gate between them, a million times over.
OPENQASM 3.0;
include "stdgates.inc";

qubit[3] a;
qubit[3] b;
for int k in [1:1000000] {
  ccx a[0], a[1], a[2];
  cx a[2], b[0];
  ccx b[0], b[1], b[2];
}
