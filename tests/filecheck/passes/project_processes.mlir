// RUN: inquir-opt %s -p project-processes | filecheck %s

// A bit is sent once to the node that uses it.
remote.program {
  %a = remote.init on 0
  %b = remote.init on 1
  %e, %f = remote.pair 0 to 1
  remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
  %m = inquir.measure %a : !inquir.qubit
  %n = inquir.measure %b : !inquir.qubit
  %both = arith.andi %m, %n : i1
  inquir.gate x %b if %both
  inquir.gate z %b if %m
}

// CHECK:      inquir.system {
// CHECK-NEXT:   inquir.process 0 {
// CHECK-NEXT:     inquir.open "world" [0, 1]
// CHECK-NEXT:     %a = inquir.init
// CHECK-NEXT:     %e = inquir.gen_ent 1 "l0_1"
// CHECK-NEXT:     inquir.rcxc 1 "world" "m0_1" %a, %e : !inquir.qubit
// CHECK-NEXT:     %m = inquir.measure %a : !inquir.qubit
// CHECK-NEXT:     inquir.send 1 "world" "m0_1" %m
// CHECK-NEXT:   }
// CHECK-NEXT:   inquir.process 1 {
// CHECK-NEXT:     inquir.open "world" [0, 1]
// CHECK-NEXT:     %b = inquir.init
// CHECK-NEXT:     %f = inquir.gen_ent 0 "l0_1"
// CHECK-NEXT:     inquir.rcxt 0 "world" "m0_1" %b, %f : !inquir.qubit
// CHECK-NEXT:     %n = inquir.measure %b : !inquir.qubit
// CHECK-NEXT:     %0 = inquir.recv "world" "m0_1"
// CHECK-NEXT:     %1 = arith.andi %0, %n : i1
// CHECK-NEXT:     inquir.gate x %b if %1
// CHECK-NEXT:     inquir.gate z %b if %0
// CHECK-NEXT:   }
// CHECK-NEXT: }
