// RUN: inquir-opt %s --topology=linear:2 --set=gates=CZ+Rz+SX+X -p lower-to-native | filecheck %s

inquir.system {
  inquir.process 0 {
    %a = inquir.init
    %b = inquir.init
    inquir.gate t %a
    inquir.gate t %a
    inquir.gate h %b
    inquir.gate cx %a, %b
    %m = inquir.measure %b : !inquir.qubit
    inquir.gate z %a if %m
    inquir.free %a : !inquir.qubit
    inquir.free %b : !inquir.qubit
  }
}

// The two T gates merge, and the H cancels the one that makes the CX a CZ.
// CHECK:      [[A:%\w+]] = inquir.init
// CHECK-NEXT: [[B:%\w+]] = inquir.init
// CHECK-NEXT: inquir.gate rz(1.57{{\d+}}) [[A]]
// CHECK-NEXT: inquir.gate cz [[A]], [[B]]
// CHECK-NEXT: inquir.gate rz(1.57{{\d+}}) [[B]]
// CHECK-NEXT: inquir.gate sx [[B]]
// CHECK-NEXT: inquir.gate rz(1.57{{\d+}}) [[B]]
// CHECK-NEXT: [[M:%\w+]] = inquir.measure [[B]]
// CHECK-NEXT: inquir.gate rz(3.14{{\d+}}) [[A]] if [[M]]
// CHECK-NEXT: inquir.free
