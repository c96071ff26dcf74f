// The bulk of Shor's algorithm: power = base^exponent mod N, for all exponents at once.
//
// The adders are those of Cuccaro et al., and the modular adder that of Vedral et al. So that all
// turns are alike, the registers rotate past their first qubit, and the powers of the base are
// worked out in registers too. That takes about three times the gates of a circuit with the
// constants built in. The registers that are reset hold plain numbers, so nothing is lost.
OPENQASM 3.0;
include "stdgates.inc";

const int n = 32;
const int N = 4292870399;
const int base = 7;
const int inverse = 613267200;  // of the base, mod N
const int w = n + 1;  // with a sign

qubit[2 * n] exponent;
qubit[w] power;
qubit[w] sum;
qubit[w] term;
qubit[w] modulus;
qubit[w] factor;
qubit[w] square;
qubit[w] inverse_square;
qubit carry;
qubit flag;
qubit both;
qubit one;

gate majority c, b, a { cx a, b; cx a, c; ccx c, b, a; }
gate unmajority c, b, a { ccx c, b, a; cx a, c; cx c, b; }

def load(qubit[w] q, int value) {
  for int i in [0:n - 1] { if (((value >> i) & 1) == 1) { x q[i]; } }
}

// b += a
def add(qubit[w] a, qubit[w] b, qubit c) {
  majority c, b[0], a[0];
  for int i in [1:w - 1] { majority a[i - 1], b[i], a[i]; }
  for int i in [w - 1:-1:1] { unmajority a[i - 1], b[i], a[i]; }
  unmajority c, b[0], a[0];
}

// Takes N from b unless that is less than N, in which case it sets `less`.
def reduce(qubit[w] b, qubit[w] m, qubit c, qubit less) {
  load(m, N); x b; add(m, b, c); x b; load(m, N);
  cx b[n], less;
  for int i in [0:n - 1] { if (((N >> i) & 1) == 1) { cx less, m[i]; } }
  add(m, b, c);
  for int i in [0:n - 1] { if (((N >> i) & 1) == 1) { cx less, m[i]; } }
}

// b += f y mod N, where `on` is 1. It leaves f at 0.
def multiply(qubit on, qubit[w] f, qubit[w] y, qubit[w] b, qubit[w] t, qubit[w] m, qubit c,
             qubit less, qubit adds) {
  for int k in [1:w] {
    ccx on, y[0], adds; ccx adds, f, t;
    add(t, b, c);
    reduce(b, m, c, less);
    x b; add(t, b, c); cx b[n], less; x b; add(t, b, c);
    ccx adds, f, t; ccx on, y[0], adds;
    for int i in [0:w - 2] { swap y[i], y[i + 1]; }
    for int i in [w - 2:-1:0] { swap f[i], f[i + 1]; }
    reduce(f, m, c, less);
    cx f[0], less; x less;
  }
  reset f;
}

// b = N - 1 - b, between two of which an addition subtracts.
def reflect(qubit[w] b, qubit[w] m, qubit c) { x b; load(m, N); add(m, b, c); load(m, N); }

h exponent;
x power[0];
x one;
load(square, base);
load(inverse_square, inverse);
for int k in [1:2 * n] {
  cx square, factor;
  multiply(exponent[0], factor, power, sum, term, modulus, carry, flag, both);
  cswap exponent[0], power, sum;
  cx inverse_square, factor;
  reflect(sum, modulus, carry);
  multiply(exponent[0], factor, power, sum, term, modulus, carry, flag, both);
  reflect(sum, modulus, carry);

  cx square, factor;
  multiply(one, factor, square, sum, term, modulus, carry, flag, both);
  swap square, sum; reset sum;
  cx inverse_square, factor;
  multiply(one, factor, inverse_square, sum, term, modulus, carry, flag, both);
  swap inverse_square, sum; reset sum;
  for int i in [0:2 * n - 2] { swap exponent[i], exponent[i + 1]; }
}
bit[2 * n] e = measure exponent;
bit[w] result = measure power;
