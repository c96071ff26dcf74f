// RUN: inquir-opt %s --topology=ring:4 -p 'route-entanglement{swaps=sequential}' | filecheck %s

// A given route is kept, and each swap waits for the correction before it.
remote.program {
  %a = remote.init on 0
  %b = remote.init on 3
  %e, %f = remote.pair 0 to 3 via [1, 2]
  remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
}

// CHECK:      remote.program {
// CHECK-NEXT:   %a = remote.init on 0
// CHECK-NEXT:   %b = remote.init on 3
// CHECK-NEXT:   %e, %0 = remote.pair 0 to 1
// CHECK-NEXT:   %1, %2 = remote.pair 1 to 2
// CHECK-NEXT:   %3, %f = remote.pair 2 to 3
// CHECK-NEXT:   %4, %5 = inquir.ent_swap %0, %1
// CHECK-NEXT:   inquir.gate z %e if %4
// CHECK-NEXT:   inquir.gate x %2 if %5
// CHECK-NEXT:   %6, %7 = inquir.ent_swap %2, %3
// CHECK-NEXT:   inquir.gate z %e if %6
// CHECK-NEXT:   inquir.gate x %f if %7
// CHECK-NEXT:   remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
// CHECK-NEXT: }
