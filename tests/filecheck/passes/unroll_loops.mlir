// RUN: inquir-opt %s -p unroll-loops --split-input-file | filecheck %s

// Each turn gets the counter's value and the bits of the turn before. A loop on a measurement stays.
circuit.program {
  %a = circuit.qubit "q[0]"
  %first = circuit.measure %a
  %last = circuit.repeat 2 as "k" (%before = %first) {
    circuit.gate rz("0.5*k + 1.0") %a if %before
    %m = circuit.measure %a
    circuit.output "c[2*k + 1]" = %m
    circuit.yield %m
  }
  circuit.do if %last {
    circuit.repeat 2 {
      circuit.gate t %a
    }
    %again = circuit.measure %a
    circuit.yield %again
  }
}

// CHECK:      circuit.gate rz(1.0) %a if %first
// CHECK-NEXT: %[[M0:.*]] = circuit.measure %a
// CHECK-NEXT: circuit.output "c[1]" = %[[M0]]
// CHECK-NEXT: circuit.gate rz(1.5) %a if %[[M0]]
// CHECK-NEXT: %[[M1:.*]] = circuit.measure %a
// CHECK-NEXT: circuit.output "c[3]" = %[[M1]]
// CHECK-NEXT: circuit.do if %[[M1]] {
// CHECK-NEXT:   circuit.gate t %a
// CHECK-NEXT:   circuit.gate t %a
// CHECK-NEXT:   %again = circuit.measure %a

// -----

func.func @kernel() {
  %a = circuit.qubit "q[0]"
  %zero = arith.constant 0 : index
  %one = arith.constant 1 : index
  %two = arith.constant 2 : index
  scf.for %i = %zero to %two step %one {
    circuit.gate s %a
  }
  return
}

// CHECK:      circuit.program @kernel {
// CHECK-NEXT:   %a = circuit.qubit "q[0]"
// CHECK-NEXT:   circuit.gate s %a
// CHECK-NEXT:   circuit.gate s %a
// CHECK-NEXT: }

// -----

// Each turn makes a pair of its own.
remote.program {
  %a = remote.init on 0 "q[0]"
  %b = remote.init on 1 "q[1]"
  inquir.repeat 2 {
    %e, %f = remote.pair 0 to 1
    remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
  }
}

// CHECK:      %[[E0:.*]], %[[F0:.*]] = remote.pair 0 to 1
// CHECK-NEXT: remote.cx %a, %b using %[[E0]], %[[F0]]
// CHECK-NEXT: %[[E1:.*]], %[[F1:.*]] = remote.pair 0 to 1
// CHECK-NEXT: remote.cx %a, %b using %[[E1]], %[[F1]]
// CHECK-NEXT: }

// -----

// A qubit that each turn replaces is handed on, and the hint for the loop goes with the loop.
inquir.system {
  inquir.process 0 {
    %first = inquir.init "q[0]"
    %final = inquir.repeat 2 (%now = %first) {
      inquir.free %now : !inquir.qubit
      %new = inquir.init
      inquir.yield %new : !inquir.qubit
    }
    inquir.checkpoint ["q[0]"] = %final : !inquir.qubit
    inquir.gate h %final
  }
}

// CHECK:      %first = inquir.init "q[0]"
// CHECK-NEXT: inquir.free %first
// CHECK-NEXT: %[[SECOND:.*]] = inquir.init
// CHECK-NEXT: inquir.free %[[SECOND]]
// CHECK-NEXT: %[[THIRD:.*]] = inquir.init
// CHECK-NEXT: inquir.gate h %[[THIRD]]
