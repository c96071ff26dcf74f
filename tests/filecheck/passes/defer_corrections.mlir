// RUN: inquir-opt %s --topology=linear:2 -p expand-shares,defer-corrections | filecheck %s

// The copy's X correction moves through the CX, as far as the T that cannot do without it.
remote.program {
  %a = remote.init on 0
  %b = remote.init on 1
  %e, %f = remote.pair 0 to 1
  remote.share "z" %a using %e, %f : !inquir.qubit
  inquir.free %e : !inquir.comm
  inquir.gate cx %f, %b
  remote.unshare "z" %f from %a : !inquir.comm, !inquir.qubit
  inquir.free %f : !inquir.comm
  inquir.gate t %b
}

// CHECK:      remote.program {
// CHECK-NEXT:   %a = remote.init on 0
// CHECK-NEXT:   %b = remote.init on 1
// CHECK-NEXT:   %e, %f = remote.pair 0 to 1
// CHECK-NEXT:   inquir.gate cx %a, %e
// CHECK-NEXT:   %0 = inquir.measure %e : !inquir.comm
// CHECK-NEXT:   inquir.free %e : !inquir.comm
// CHECK-NEXT:   inquir.gate cx %f, %b
// CHECK-NEXT:   inquir.gate h %f
// CHECK-NEXT:   %1 = inquir.measure %f : !inquir.comm
// CHECK-NEXT:   inquir.free %f : !inquir.comm
// CHECK-NEXT:   inquir.gate x %b if %0
// CHECK-NEXT:   inquir.gate t %b
// CHECK-NEXT: }
