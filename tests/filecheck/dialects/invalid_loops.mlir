// RUN: DIAGNOSTICS | filecheck %s

// CHECK: its body must yield one value of each result's type
circuit.program {
  %zero = arith.constant false
  %r = circuit.repeat 2 (%x = %zero) {}
}

// -----

// CHECK: its body must yield its condition, and then
circuit.program {
  circuit.do {}
}

// -----

// CHECK: the count must be from 0 to 10^18
circuit.program {
  circuit.repeat 1000000000000000001 {}
}

// -----

// CHECK: a loop around this one counts in 'k' too
circuit.program {
  circuit.repeat 2 as "k" {
    circuit.repeat 2 as "k" {}
  }
}

// -----

// CHECK: expects parent op 'circuit.program' or 'func.func'
circuit.program {
  circuit.repeat 2 {
    %a = circuit.qubit "q[0]"
  }
}

// -----

// CHECK: a gate whose angles are values is written with 'circuit.rotate'
circuit.program (%t: f64) {
  %a = circuit.qubit "q[0]"
  circuit.gate rz(%t) %a
}

// -----

// CHECK: 'circuit.rotate': gate 'u3' takes 3 angles, not 1
circuit.program (%t: f64) {
  %a = circuit.qubit "q[0]"
  circuit.rotate u3(%t) %a
}

// -----

// CHECK: invalid_loops.mlir:62:3: {{.*}}gate 'crz' acts on 2 qubits, not 1
func.func @kernel(%t: f64) {
  %a = circuit.qubit "q[0]"
  circuit.rotate crz(%t) %a
  return
}

// -----

// CHECK: 'circuit.program': its blocks take no arguments of i32
circuit.program (%n: i32) {}

// -----

// CHECK: invalid_loops.mlir:75:3: {{.*}}'scf.while' is malformed
func.func @kernel(%m: i1) {
  %r = scf.while (%x = %m) : (i1) -> i1 {
    scf.condition(%x) %x : i1
  } do {
    scf.yield %m : i1
  }
  return
}
