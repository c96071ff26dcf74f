// RUN: inquir-opt %s -p set-machine | filecheck %s
// RUN: xdsl-opt %s -p 'distribute{topology="linear:2"}' | filecheck %s --check-prefix=XDSL
// RUN: inquir-opt %s --kernel=second --bind=t=0.25 | filecheck %s --check-prefix=ONE

// Arguments become free parameters, in their order, and the returned bits become outputs.
func.func @first(%z: f64, %a: f64) -> (i1, i1) {
  %p = circuit.qubit "q[0]"
  %q = circuit.qubit "q[1]"
  %sine = math.sin %a : f64
  %angle = arith.subf %z, %sine : f64
  circuit.rotate crz(%angle) %p, %q
  %m = circuit.measure %p
  %n = circuit.measure %q
  return %n, %m : i1, i1
}

// CHECK:      circuit.program @first registers ["c[2]"] attributes {inquir.parameters = ["z", "a"]} {
// CHECK:        circuit.gate crz("-sin(a) + z") %p, %q
// CHECK:        circuit.output "c[0]" = %n
// CHECK-NEXT:   circuit.output "c[1]" = %m

circuit.program @second registers ["c[1]"] (%t: f64) {
  %r = circuit.qubit "q[0]"
  circuit.rotate ry(%t) %r
  %bit = circuit.measure %r
  circuit.yield %bit
}

// CHECK:      circuit.program @second registers ["c[1]", "c1[1]"] attributes {inquir.parameters = ["t"]} {
// CHECK:        circuit.output "c1[0]" = %bit

// XDSL: inquir.system @first
// XDSL: inquir.system @second

// ONE-NOT: @first
// ONE:     circuit.program @second
// ONE:     circuit.gate ry(0.25) %r
