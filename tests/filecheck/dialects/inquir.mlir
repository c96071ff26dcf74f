// RUN: ROUND_TRIP
// RUN: VIA_GENERIC

// Every operation, in custom and generic form.
inquir.system @all width 2 registers ["c[1]"] {
  inquir.process 0 {
    inquir.open "s" [0, 1]
    %a = inquir.init "q[0]"
    %b = inquir.init
    %e = inquir.gen_ent 1 "l"
    %f = inquir.gen_ent 1 "l"
    %z, %x = inquir.ent_swap %e, %f
    %m = inquir.measure %a, %b : !inquir.qubit, !inquir.qubit
    inquir.gate rz(0.25) %a if %m
    inquir.send 1 "s" "k" %m
    %r = inquir.recv "s" "k"
    inquir.rcxc 1 "s" "k" %a, %e : !inquir.qubit
    inquir.rcxt 1 "s" "k" %a, %e : !inquir.qubit
    inquir.qsend 1 "s" "k" %b, %f : !inquir.qubit
    %c = inquir.qrecv "s" "k" %e
    %v = inquir.if %r -> (i1) {
      inquir.yield %z : i1
    } else {
      %u = inquir.unbound : i1
      inquir.yield %u : i1
    }
    inquir.if %x {
      inquir.free %c : !inquir.qubit
      inquir.stop
    }
    inquir.close "s"
    inquir.output "q[0]" = %a
    inquir.output "c[0]" = %v
  }
  inquir.process 0 {
  }
}

// CHECK:      inquir.system @all width 2 registers ["c[1]"] {
// CHECK-NEXT:   inquir.process 0 {
// CHECK-NEXT:     inquir.open "s" [0, 1]
// CHECK-NEXT:     %a = inquir.init "q[0]"
// CHECK-NEXT:     %b = inquir.init
// CHECK-NEXT:     %e = inquir.gen_ent 1 "l"
// CHECK-NEXT:     %f = inquir.gen_ent 1 "l"
// CHECK-NEXT:     %z, %x = inquir.ent_swap %e, %f
// CHECK-NEXT:     %m = inquir.measure %a, %b : !inquir.qubit, !inquir.qubit
// CHECK-NEXT:     inquir.gate rz(0.25) %a if %m
// CHECK-NEXT:     inquir.send 1 "s" "k" %m
// CHECK-NEXT:     %r = inquir.recv "s" "k"
// CHECK-NEXT:     inquir.rcxc 1 "s" "k" %a, %e : !inquir.qubit
// CHECK-NEXT:     inquir.rcxt 1 "s" "k" %a, %e : !inquir.qubit
// CHECK-NEXT:     inquir.qsend 1 "s" "k" %b, %f : !inquir.qubit
// CHECK-NEXT:     %c = inquir.qrecv "s" "k" %e
// CHECK-NEXT:     %v = inquir.if %r -> (i1) {
// CHECK-NEXT:       inquir.yield %z : i1
// CHECK-NEXT:     } else {
// CHECK-NEXT:       %u = inquir.unbound : i1
// CHECK-NEXT:       inquir.yield %u : i1
// CHECK-NEXT:     }
// CHECK-NEXT:     inquir.if %x {
// CHECK-NEXT:       inquir.free %c : !inquir.qubit
// CHECK-NEXT:       inquir.stop
// CHECK-NEXT:     }
// CHECK-NEXT:     inquir.close "s"
// CHECK-NEXT:     inquir.output "q[0]" = %a
// CHECK-NEXT:     inquir.output "c[0]" = %v
// CHECK-NEXT:   }
// CHECK-NEXT:   inquir.process 0 {
// CHECK-NEXT:   }
// CHECK-NEXT: }
