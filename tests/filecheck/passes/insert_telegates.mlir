// RUN: inquir-opt %s --topology=linear:2 -p insert-telegates | filecheck %s

// One copy serves both gates.
circuit.program {
  %a = circuit.qubit "q[0]" on 0 movable
  %b = circuit.qubit "q[1]" on 1 movable
  %c = circuit.qubit "q[2]" on 1 movable
  circuit.gate cx %a, %b
  circuit.gate cz %a, %c
}

// CHECK:      remote.program width 3 {
// CHECK-NEXT:   %0 = remote.init on 0 "q[0]"
// CHECK-NEXT:   %1 = remote.init on 1 "q[1]"
// CHECK-NEXT:   %2 = remote.init on 1 "q[2]"
// CHECK-NEXT:   %3, %4 = remote.pair 0 to 1 via []
// CHECK-NEXT:   remote.share "z" %0 using %3, %4 : !inquir.qubit
// CHECK-NEXT:   inquir.free %3 : !inquir.comm
// CHECK-NEXT:   inquir.gate cz %4, %2
// CHECK-NEXT:   inquir.gate cx %4, %1
// CHECK-NEXT:   remote.unshare "z" %4 from %0 : !inquir.comm, !inquir.qubit
// CHECK-NEXT:   inquir.free %4 : !inquir.comm
// CHECK-NEXT:   inquir.output "q[0]" = %0
// CHECK-NEXT:   inquir.output "q[1]" = %1
// CHECK-NEXT:   inquir.output "q[2]" = %2
// CHECK-NEXT: }
