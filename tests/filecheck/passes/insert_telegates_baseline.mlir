// RUN: inquir-opt %s --topology=linear:2 -p 'insert-telegates{strategy=baseline}' | filecheck %s

// One pair for each remote gate.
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
// CHECK-NEXT:   %3, %4 = remote.pair 0 to 1
// CHECK-NEXT:   remote.cx %0, %1 using %3, %4 : !inquir.qubit, !inquir.qubit
// CHECK-NEXT:   inquir.gate h %2
// CHECK-NEXT:   %5, %6 = remote.pair 0 to 1
// CHECK-NEXT:   remote.cx %0, %2 using %5, %6 : !inquir.qubit, !inquir.qubit
// CHECK-NEXT:   inquir.gate h %2
// CHECK-NEXT:   inquir.output "q[0]" = %0
// CHECK-NEXT:   inquir.output "q[1]" = %1
// CHECK-NEXT:   inquir.output "q[2]" = %2
// CHECK-NEXT: }
