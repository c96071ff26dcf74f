// Two rounds of QAOA for MaxCut on a ring of twelve vertices with six chords.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[12];
creg cut[12];

h q;

rzz(-0.49) q[0], q[1]; rzz(-0.49) q[1], q[2]; rzz(-0.49) q[2], q[3];
rzz(-0.49) q[3], q[4]; rzz(-0.49) q[4], q[5]; rzz(-0.49) q[5], q[6];
rzz(-0.49) q[6], q[7]; rzz(-0.49) q[7], q[8]; rzz(-0.49) q[8], q[9];
rzz(-0.49) q[9], q[10]; rzz(-0.49) q[10], q[11]; rzz(-0.49) q[11], q[0];
rzz(-0.49) q[0], q[6]; rzz(-0.49) q[1], q[4]; rzz(-0.49) q[2], q[9];
rzz(-0.49) q[3], q[7]; rzz(-0.49) q[5], q[10]; rzz(-0.49) q[8], q[11];
rx(1.11) q;

rzz(-0.9) q[0], q[1]; rzz(-0.9) q[1], q[2]; rzz(-0.9) q[2], q[3];
rzz(-0.9) q[3], q[4]; rzz(-0.9) q[4], q[5]; rzz(-0.9) q[5], q[6];
rzz(-0.9) q[6], q[7]; rzz(-0.9) q[7], q[8]; rzz(-0.9) q[8], q[9];
rzz(-0.9) q[9], q[10]; rzz(-0.9) q[10], q[11]; rzz(-0.9) q[11], q[0];
rzz(-0.9) q[0], q[6]; rzz(-0.9) q[1], q[4]; rzz(-0.9) q[2], q[9];
rzz(-0.9) q[3], q[7]; rzz(-0.9) q[5], q[10]; rzz(-0.9) q[8], q[11];
rx(0.59) q;

measure q -> cut;
