// RUN: ROUND_TRIP
// RUN: VIA_GENERIC

circuit.program {
  %a = circuit.qubit "q[0]"
  %zero = arith.constant false
  %last = circuit.repeat 1000000000000000000 (%before = %zero) {
    circuit.repeat 4 as "k" {
      circuit.gate rz("0.5*k") %a if %before
      %m = circuit.measure %a
      circuit.output "c[2*k + 1]" = %m
    }
    %bit = circuit.measure %a
    circuit.yield %bit
  }
  %end = circuit.do if %last (%old = %last) {
    %again = circuit.measure %a
    circuit.yield %again, %old
  }
}

// CHECK:      %last = circuit.repeat 1000000000000000000 (%before = %zero) {
// CHECK-NEXT:   circuit.repeat 4 as "k" {
// CHECK-NEXT:     circuit.gate rz("0.5*k") %a if %before
// CHECK-NEXT:     %m = circuit.measure %a
// CHECK-NEXT:     circuit.output "c[2*k + 1]" = %m
// CHECK-NEXT:   }
// CHECK-NEXT:   %bit = circuit.measure %a
// CHECK-NEXT:   circuit.yield %bit
// CHECK-NEXT: }
// CHECK-NEXT: %end = circuit.do if %last (%old = %last) {
// CHECK-NEXT:   %again = circuit.measure %a
// CHECK-NEXT:   circuit.yield %again, %old

inquir.system {
  inquir.process 0 {
    %first = inquir.init "q[0]"
    %final = inquir.repeat 5 as "k" (%now = %first) {
      inquir.free %now : !inquir.qubit
      %new = inquir.init
      inquir.yield %new : !inquir.qubit
    }
    inquir.checkpoint ["q[0]"] = %final : !inquir.qubit
    inquir.do {
      %more = inquir.measure %final : !inquir.qubit
      inquir.yield %more : i1
    }
  }
}

// CHECK:      %final = inquir.repeat 5 as "k" (%now = %first) {
// CHECK:        inquir.yield %new : !inquir.qubit
// CHECK-NEXT: }
// CHECK-NEXT: inquir.checkpoint ["q[0]"] = %final : !inquir.qubit
// CHECK-NEXT: inquir.do {
// CHECK:        inquir.yield %more : i1
