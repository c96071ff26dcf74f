// RUN: inquir-opt %s -p decompose --split-input-file | filecheck %s

// Each arm's operations get its condition, joined with any that they have already.
circuit.program {
  %a = circuit.qubit "q[0]"
  %m = circuit.measure %a
  %n = circuit.measure %a
  scf.if %m {
    scf.if %n {
      circuit.gate x %a
      circuit.gate h %a
    }
  } else {
    circuit.reset %a
  }
}

// CHECK:      %[[NOT:.*]] = arith.xori %m, %{{.*}} : i1
// CHECK:      %[[BOTH:.*]] = arith.andi %m, %n : i1
// CHECK-NEXT: circuit.gate x %a if %[[BOTH]]
// CHECK-NEXT: circuit.gate h %a if %[[BOTH]]
// CHECK-NEXT: circuit.reset %a if %[[NOT]]
// CHECK-NEXT: }

// -----

// A choice between two bits becomes logic.
circuit.program {
  %a = circuit.qubit "q[0]"
  %c = circuit.measure %a
  %t = circuit.measure %a
  %e = circuit.measure %a
  %r = arith.select %c, %t, %e : i1
  circuit.output "c[0]" = %r
}

// CHECK:      %[[DIFFER:.*]] = arith.xori %t, %e : i1
// CHECK-NEXT: %[[CHANGE:.*]] = arith.andi %c, %[[DIFFER]] : i1
// CHECK-NEXT: %[[CHOSEN:.*]] = arith.xori %e, %[[CHANGE]] : i1
// CHECK-NEXT: circuit.output "c[0]" = %[[CHOSEN]]
