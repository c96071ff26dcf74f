// RUN: inquir-opt %s --topology=linear:3 --link-capacity=2 -p 'insert-telegates{strategy=teledata}' | filecheck %s

// An operand moves to a node that has room; full nodes exchange two qubits.
circuit.program {
  %a = circuit.qubit "q[0]" on 0 movable
  %b = circuit.qubit "q[1]" on 1 movable
  %c = circuit.qubit "q[2]" on 1 movable
  %d = circuit.qubit "q[3]" on 2 movable
  %e = circuit.qubit "q[4]" on 2 movable
  circuit.gate cx %a, %b
  circuit.gate cx %a, %d
  circuit.gate h %c
  circuit.gate h %e
}

// CHECK:      remote.program width 5 {
// CHECK-NEXT:   %0 = remote.init on 0 "q[0]"
// CHECK-NEXT:   %1 = remote.init on 1 "q[1]"
// CHECK-NEXT:   %2 = remote.init on 1 "q[2]"
// CHECK-NEXT:   %3 = remote.init on 2 "q[3]"
// CHECK-NEXT:   %4 = remote.init on 2 "q[4]"
// CHECK-NEXT:   %5, %6 = remote.pair 1 to 0 via []
// CHECK-NEXT:   %7 = remote.teleport %1 using %5, %6 : !inquir.qubit
// CHECK-NEXT:   inquir.gate cx %0, %7
// CHECK-NEXT:   %8, %9 = remote.pair 0 to 2 via [1]
// CHECK-NEXT:   %10, %11 = remote.pair 2 to 0 via [1]
// CHECK-NEXT:   %12, %13 = remote.exchange %0 using %8, %9 and %4 using %10, %11
// CHECK-NEXT:   inquir.gate cx %12, %3
// CHECK-NEXT:   inquir.gate h %2
// CHECK-NEXT:   inquir.gate h %13
// CHECK-NEXT:   inquir.output "q[0]" = %12
// CHECK-NEXT:   inquir.output "q[1]" = %7
// CHECK-NEXT:   inquir.output "q[2]" = %2
// CHECK-NEXT:   inquir.output "q[3]" = %3
// CHECK-NEXT:   inquir.output "q[4]" = %13
// CHECK-NEXT: }
