// RUN: ROUND_TRIP
// RUN: VIA_GENERIC

// Every operation, in custom and generic form.
remote.program width 3 {
  %a = remote.init on 0 "q[0]"
  %b = remote.init on 2
  %c = remote.init on 0
  %e, %f = remote.pair 0 to 2
  remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
  %g, %h = remote.pair 0 to 2 via [1]
  remote.share "z" %a, %c using %g, %h : !inquir.qubit, !inquir.qubit
  remote.unshare "z" %h from %a, %c : !inquir.comm, !inquir.qubit, !inquir.qubit
  %i, %j = remote.pair 0 to 1
  %moved = remote.teleport %c using %i, %j : !inquir.qubit
  %k, %l = remote.pair 0 to 2
  %m, %n = remote.pair 2 to 0
  %x, %y = remote.exchange %a using %k, %l and %b using %m, %n
  inquir.output "q[0]" = %x
}

// CHECK:      remote.program width 3 {
// CHECK-NEXT:   %a = remote.init on 0 "q[0]"
// CHECK-NEXT:   %b = remote.init on 2
// CHECK-NEXT:   %c = remote.init on 0
// CHECK-NEXT:   %e, %f = remote.pair 0 to 2
// CHECK-NEXT:   remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
// CHECK-NEXT:   %g, %h = remote.pair 0 to 2 via [1]
// CHECK-NEXT:   remote.share "z" %a, %c using %g, %h : !inquir.qubit, !inquir.qubit
// CHECK-NEXT:   remote.unshare "z" %h from %a, %c : !inquir.comm, !inquir.qubit, !inquir.qubit
// CHECK-NEXT:   %i, %j = remote.pair 0 to 1
// CHECK-NEXT:   %moved = remote.teleport %c using %i, %j : !inquir.qubit
// CHECK-NEXT:   %k, %l = remote.pair 0 to 2
// CHECK-NEXT:   %m, %n = remote.pair 2 to 0
// CHECK-NEXT:   %x, %y = remote.exchange %a using %k, %l and %b using %m, %n
// CHECK-NEXT:   inquir.output "q[0]" = %x
// CHECK-NEXT: }
