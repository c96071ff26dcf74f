// RUN: inquir-opt %s -p decompose --split-input-file | filecheck %s

// A counted loop under a condition takes its turns anyway, with the condition on each operation.
// A loop on a measurement is entered only if the condition holds.
circuit.program {
  %a = circuit.qubit "q[0]"
  %m = circuit.measure %a
  %n = circuit.measure %a
  scf.if %m {
    circuit.repeat 1000000 {
      circuit.gate h %a
      circuit.do if %n {
        circuit.gate x %a
        %again = circuit.measure %a
        circuit.yield %again
      }
    }
  }
}

// CHECK:      circuit.repeat 1000000 {
// CHECK-NEXT:   circuit.gate h %a if %m
// CHECK-NEXT:   %[[BOTH:.*]] = arith.andi %m, %n : i1
// CHECK-NEXT:   circuit.do if %[[BOTH]] {
// CHECK-NEXT:     circuit.gate x %a{{$}}
// CHECK-NEXT:     %again = circuit.measure %a{{$}}
// CHECK-NEXT:     circuit.yield %again

// -----

// A branch inside a loop.
circuit.program {
  %a = circuit.qubit "q[0]"
  %zero = arith.constant 0 : index
  %one = arith.constant 1 : index
  %end = arith.constant 1000000 : index
  scf.for %i = %zero to %end step %one {
    %m = circuit.measure %a
    scf.if %m {
      circuit.gate h %a
    }
  }
}

// CHECK:      circuit.repeat 1000000 {
// CHECK-NEXT:   %m = circuit.measure %a
// CHECK-NOT:    scf.if
// CHECK:        circuit.gate h %a if %m
// CHECK-NEXT: }
