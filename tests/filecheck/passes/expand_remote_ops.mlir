// RUN: inquir-opt %s -p expand-remote-ops | filecheck %s

// The four composite operations become their definitions.
inquir.system {
  inquir.process 0 {
    %a = inquir.init
    %e = inquir.gen_ent 1 "l"
    inquir.rcxc 1 "s" "l" %a, %e : !inquir.qubit
    %f = inquir.gen_ent 1 "l"
    inquir.rcxt 1 "s" "l" %a, %f : !inquir.qubit
    %g = inquir.gen_ent 1 "l"
    inquir.qsend 1 "s" "l" %a, %g : !inquir.qubit
    %h = inquir.gen_ent 1 "l"
    %b = inquir.qrecv "s" "l" %h
    inquir.gate h %b
  }
}

// CHECK:      inquir.system {
// CHECK-NEXT:   inquir.process 0 {
// CHECK-NEXT:     %a = inquir.init
// CHECK-NEXT:     %e = inquir.gen_ent 1 "l"
// CHECK-NEXT:     inquir.gate cx %a, %e
// CHECK-NEXT:     %0 = inquir.measure %e : !inquir.comm
// CHECK-NEXT:     inquir.free %e : !inquir.comm
// CHECK-NEXT:     inquir.send 1 "s" "l" %0
// CHECK-NEXT:     %1 = inquir.recv "s" "l"
// CHECK-NEXT:     inquir.gate z %a if %1
// CHECK-NEXT:     %f = inquir.gen_ent 1 "l"
// CHECK-NEXT:     inquir.gate cx %f, %a
// CHECK-NEXT:     inquir.gate h %f
// CHECK-NEXT:     %2 = inquir.measure %f : !inquir.comm
// CHECK-NEXT:     inquir.free %f : !inquir.comm
// CHECK-NEXT:     inquir.send 1 "s" "l" %2
// CHECK-NEXT:     %3 = inquir.recv "s" "l"
// CHECK-NEXT:     inquir.gate x %a if %3
// CHECK-NEXT:     %g = inquir.gen_ent 1 "l"
// CHECK-NEXT:     inquir.gate cx %a, %g
// CHECK-NEXT:     inquir.gate h %a
// CHECK-NEXT:     %4 = inquir.measure %a : !inquir.qubit
// CHECK-NEXT:     %5 = inquir.measure %g : !inquir.comm
// CHECK-NEXT:     inquir.send 1 "s" "l" %4
// CHECK-NEXT:     inquir.send 1 "s" "l" %5
// CHECK-NEXT:     inquir.free %a : !inquir.qubit
// CHECK-NEXT:     inquir.free %g : !inquir.comm
// CHECK-NEXT:     %h = inquir.gen_ent 1 "l"
// CHECK-NEXT:     %b = inquir.init
// CHECK-NEXT:     %6 = inquir.recv "s" "l"
// CHECK-NEXT:     %7 = inquir.recv "s" "l"
// CHECK-NEXT:     inquir.gate z %h if %6
// CHECK-NEXT:     inquir.gate x %h if %7
// CHECK-NEXT:     inquir.gate swap %b, %h
// CHECK-NEXT:     inquir.free %h : !inquir.comm
// CHECK-NEXT:     inquir.gate h %b
// CHECK-NEXT:   }
// CHECK-NEXT: }
