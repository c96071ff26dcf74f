// RUN: ROUND_TRIP
// RUN: VIA_GENERIC

// Without a pass, kernels stay as they are written.
circuit.program @turned (%theta: f64, %phi: f64) {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %m = circuit.measure %a
  circuit.rotate rz(%theta) %a
  circuit.rotate ctrl(1) u3(%theta, %phi, %phi) %a, %b if %m
  circuit.yield %m
}

// CHECK:      circuit.program @turned (%theta: f64, %phi: f64) {
// CHECK:        circuit.rotate rz(%theta) %a
// CHECK-NEXT:   circuit.rotate ctrl(1) u3(%theta, %phi, %phi) %a, %b if %m
// CHECK-NEXT:   circuit.yield %m

func.func @until() {
  %q = circuit.qubit "q[0]"
  scf.while : () -> () {
    %again = circuit.measure %q
    scf.condition(%again)
  } do {
    scf.yield
  }
  return
}

// CHECK:      func.func @until() {
// CHECK-NEXT:   %q = circuit.qubit "q[0]"
// CHECK-NEXT:   scf.while
