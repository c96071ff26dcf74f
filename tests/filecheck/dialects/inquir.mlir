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
    %g = inquir.gen_ent 1 "l"
    inquir.rcxc 1 "s" "k" %a, %g : !inquir.qubit
    %h = inquir.gen_ent 1 "l"
    inquir.rcxt 1 "s" "k" %a, %h : !inquir.qubit
    %i = inquir.gen_ent 1 "l"
    inquir.qsend 1 "s" "k" %b, %i : !inquir.qubit
    %j = inquir.gen_ent 1 "l"
    %c = inquir.qrecv "s" "k" %j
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
    inquir.output "c[0]" = %r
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
// CHECK-NEXT:     %g = inquir.gen_ent 1 "l"
// CHECK-NEXT:     inquir.rcxc 1 "s" "k" %a, %g : !inquir.qubit
// CHECK-NEXT:     %h = inquir.gen_ent 1 "l"
// CHECK-NEXT:     inquir.rcxt 1 "s" "k" %a, %h : !inquir.qubit
// CHECK-NEXT:     %i = inquir.gen_ent 1 "l"
// CHECK-NEXT:     inquir.qsend 1 "s" "k" %b, %i : !inquir.qubit
// CHECK-NEXT:     %j = inquir.gen_ent 1 "l"
// CHECK-NEXT:     %c = inquir.qrecv "s" "k" %j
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
// CHECK-NEXT:     inquir.output "c[0]" = %r
// CHECK-NEXT:   }
// CHECK-NEXT:   inquir.process 0 {
// CHECK-NEXT:   }
// CHECK-NEXT: }
