// RUN: inquir-opt %s --topology=linear:2 -p schedule-processes | filecheck %s

// Node 1 waits for the pair, so node 0 makes it before its own gates.
inquir.system {
  inquir.process 0 {
    %a = inquir.init
    inquir.gate h %a
    inquir.free %a : !inquir.qubit
    %e = inquir.gen_ent 1 "l"
    inquir.free %e : !inquir.comm
  }
  inquir.process 1 {
    %f = inquir.gen_ent 0 "l"
    %m = inquir.measure %f : !inquir.comm
    inquir.free %f : !inquir.comm
  }
}

// CHECK:      inquir.process 0 {
// CHECK-NEXT:   inquir.gen_ent 1 "l"
// CHECK:        inquir.init
// CHECK-NEXT:   inquir.gate h
// CHECK:      inquir.process 1 {
// CHECK-NEXT:   inquir.gen_ent 0 "l"
