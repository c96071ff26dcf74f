// RUN: ROUND_TRIP
// RUN: VIA_GENERIC

// Sites, at all three levels. With a site, half of a pair is an ordinary qubit.
circuit.program {
  %a = circuit.qubit "q[0]" on 2 at 5
  %b = circuit.qubit "q[1]" on 2 at 0 movable
}
remote.program {
  %a = remote.init on 0 at 4 "q[0]"
  %e, %f = remote.pair 0 to 1 at [3, 5]
  %z, %x = inquir.ent_swap %a, %e
  inquir.free %f : !inquir.qubit
}
inquir.system {
  inquir.process 0 {
    %a = inquir.init "q[0]" at 1
    %e = inquir.gen_ent 1 "l" at 2
    inquir.rcxc 1 "s" "k" %a, %e : !inquir.qubit
    %b = inquir.qrecv "s" "k" %a at 0
  }
}

// CHECK:      circuit.qubit "q[0]" on 2 at 5
// CHECK-NEXT: circuit.qubit "q[1]" on 2 at 0 movable
// CHECK:      %[[A:.*]] = remote.init on 0 at 4 "q[0]"
// CHECK-NEXT: %e, %f = remote.pair 0 to 1 at [3, 5]
// CHECK-NEXT: %z, %x = inquir.ent_swap %[[A]], %e
// CHECK-NEXT: inquir.free %f : !inquir.qubit
// CHECK:      %[[B:.*]] = inquir.init "q[0]" at 1
// CHECK-NEXT: %[[E:.*]] = inquir.gen_ent 1 "l" at 2
// CHECK-NEXT: inquir.rcxc 1 "s" "k" %[[B]], %[[E]] : !inquir.qubit
// CHECK-NEXT: inquir.qrecv "s" "k" %[[B]] at 0
