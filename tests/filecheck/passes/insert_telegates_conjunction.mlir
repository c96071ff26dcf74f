// RUN: inquir-opt %s --topology=linear:2 -p insert-telegates | filecheck %s

// Two controls cross the link as their conjunction.
circuit.program {
  %a = circuit.qubit "q[0]" on 0
  %b = circuit.qubit "q[1]" on 0
  %c = circuit.qubit "q[2]" on 1
  %d = circuit.qubit "q[3]" on 1
  circuit.gate ctrl(3) z %a, %b, %c, %d
}

// CHECK:      remote.program width 4 {
// CHECK-NEXT:   %0 = remote.init on 0 "q[0]"
// CHECK-NEXT:   %1 = remote.init on 0 "q[1]"
// CHECK-NEXT:   %2 = remote.init on 1 "q[2]"
// CHECK-NEXT:   %3 = remote.init on 1 "q[3]"
// CHECK-NEXT:   %4, %5 = remote.pair 1 to 0 via []
// CHECK-NEXT:   remote.share "z" %2, %3 using %4, %5 : !inquir.qubit, !inquir.qubit
// CHECK-NEXT:   inquir.free %4 : !inquir.comm
// CHECK-NEXT:   inquir.gate cx %1, %5
// CHECK-NEXT:   inquir.gate tdg %5
// CHECK-NEXT:   inquir.gate cx %0, %5
// CHECK-NEXT:   inquir.gate t %5
// CHECK-NEXT:   inquir.gate cx %1, %5
// CHECK-NEXT:   inquir.gate tdg %5
// CHECK-NEXT:   inquir.gate cx %0, %5
// CHECK-NEXT:   inquir.gate t %1
// CHECK-NEXT:   inquir.gate t %5
// CHECK-NEXT:   inquir.gate cx %0, %1
// CHECK-NEXT:   inquir.gate t %0
// CHECK-NEXT:   inquir.gate tdg %1
// CHECK-NEXT:   inquir.gate cx %0, %1
// CHECK-NEXT:   remote.unshare "z" %5 from %2, %3 : !inquir.comm, !inquir.qubit, !inquir.qubit
// CHECK-NEXT:   inquir.free %5 : !inquir.comm
// CHECK-NEXT:   inquir.output "q[0]" = %0
// CHECK-NEXT:   inquir.output "q[1]" = %1
// CHECK-NEXT:   inquir.output "q[2]" = %2
// CHECK-NEXT:   inquir.output "q[3]" = %3
// CHECK-NEXT: }
