// RUN: inquir-opt %s -p set-machine --split-input-file | filecheck %s

// A counted loop is kept, with its induction variable in terms of the counter.
circuit.program {
  %a = circuit.qubit "q[0]"
  %one = arith.constant 1 : index
  %three = arith.constant 3 : index
  %million = arith.constant 1000000 : index
  %end = arith.muli %million, %million : index
  %half = arith.constant 0.5 : f64
  %zero = arith.constant false
  %parity, %same = scf.for %i = %one to %end step %three iter_args(%p = %zero, %q = %a) -> (i1, !circuit.qubit) {
    %whole = arith.index_cast %i : index to i64
    %real = arith.sitofp %whole : i64 to f64
    %angle = arith.mulf %real, %half : f64
    circuit.rotate rx(%angle) %q
    %m = circuit.measure %q
    %next = arith.xori %p, %m : i1
    scf.yield %next, %q : i1, !circuit.qubit
  }
  circuit.gate x %same if %parity
}

// CHECK:      %[[ZERO:.*]] = arith.constant false
// CHECK-NEXT: %[[PARITY:.*]] = circuit.repeat 333333333333 as "k" (%[[P:.*]] = %[[ZERO]]) {
// CHECK-NEXT:   circuit.gate rx("1.5*k + 0.5") %a
// CHECK-NEXT:   %m = circuit.measure %a
// CHECK-NEXT:   %[[NEXT:.*]] = arith.xori %[[P]], %m : i1
// CHECK-NEXT:   circuit.yield %[[NEXT]]
// CHECK-NEXT: }
// CHECK-NEXT: circuit.gate x %a if %[[PARITY]]

// -----

// Calls are inlined. Counters differ from each other and from the free parameter `k`, and an angle
// that grows by the same amount in each turn follows from the counter.
func.func private @sweep(%q: !circuit.qubit, %from: f64, %turns: i32) -> i1 {
  %zero = arith.constant 0 : i32
  %one = arith.constant 1 : i32
  %step = arith.constant 0.25 : f64
  %to = scf.for %i = %zero to %turns step %one iter_args(%angle = %from) -> (f64) : i32 {
    circuit.rotate rz(%angle) %q
    %next = arith.addf %angle, %step : f64
    scf.yield %next : f64
  }
  circuit.rotate ry(%to) %q
  circuit.gate rx("k") %q
  %m = circuit.measure %q
  return %m : i1
}
circuit.program {
  %a = circuit.qubit "q[0]"
  %zero = arith.constant 0 : i32
  %one = arith.constant 1 : i32
  %eight = arith.constant 8 : i32
  scf.for %i = %zero to %eight step %one : i32 {
    %from = arith.sitofp %i : i32 to f64
    %m = func.call @sweep(%a, %from, %eight) : (!circuit.qubit, f64, i32) -> i1
    circuit.gate x %a if %m
  }
}

// CHECK-NOT:  func.func
// CHECK:      circuit.repeat 8 as "k1" {
// CHECK-NEXT:   circuit.repeat 8 as "k2" {
// CHECK-NEXT:     circuit.gate rz("k1 + 0.25*k2") %a
// CHECK-NEXT:   }
// CHECK-NEXT:   circuit.gate ry("k1 + 2.0") %a
// CHECK-NEXT:   circuit.gate rx("k") %a
// CHECK-NEXT:   %m = circuit.measure %a
// CHECK-NEXT:   circuit.gate x %a if %m
// CHECK-NEXT: }

// -----

// A loop whose turns act on different qubits is unrolled, and a loop inside it is still kept.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %zero = arith.constant 0 : index
  %one = arith.constant 1 : index
  %two = arith.constant 2 : index
  %r:2 = scf.for %i = %zero to %two step %one iter_args(%c = %a, %t = %b) -> (!circuit.qubit, !circuit.qubit) {
    scf.for %j = %zero to %two step %one {
      circuit.gate cx %c, %t
    }
    scf.yield %t, %c : !circuit.qubit, !circuit.qubit
  }
}

// CHECK:      circuit.repeat 2 {
// CHECK-NEXT:   circuit.gate cx %a, %b
// CHECK-NEXT: }
// CHECK-NEXT: circuit.repeat 2 {
// CHECK-NEXT:   circuit.gate cx %b, %a
// CHECK-NEXT: }
// CHECK-NEXT: }

// -----

// With the work in the first region, the loop is always entered. Its count of tries goes unused.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %zero = arith.constant 0 : i32
  %one = arith.constant 1 : i32
  %tries, %sign = scf.while (%n = %zero) : (i32) -> (i32, i1) {
    %failed = circuit.measure %a
    %s = circuit.measure %b
    scf.condition(%failed) %n, %s : i32, i1
  } do {
  ^bb0(%n: i32, %s: i1):
    %more = arith.addi %n, %one : i32
    scf.yield %more : i32
  }
  circuit.gate z %b if %sign
}

// CHECK:      %[[SIGN:.*]] = circuit.do (%{{.*}} = %{{.*}}) {
// CHECK-NEXT:   %failed = circuit.measure %a
// CHECK-NEXT:   %s = circuit.measure %b
// CHECK-NEXT:   circuit.yield %failed, %s
// CHECK-NEXT: }
// CHECK-NEXT: circuit.gate z %b if %[[SIGN]]

// -----

// With the work in the second region, the first test becomes the condition for entering.
circuit.program {
  %a = circuit.qubit "q[0]"
  %first = circuit.measure %a
  scf.while (%failed = %first) : (i1) -> () {
    scf.condition(%failed)
  } do {
    circuit.gate h %a
    %again = circuit.measure %a
    scf.yield %again : i1
  }
}

// CHECK:      %first = circuit.measure %a
// CHECK-NEXT: circuit.do if %first {
// CHECK-NEXT:   circuit.gate h %a
// CHECK-NEXT:   %again = circuit.measure %a
// CHECK-NEXT:   circuit.yield %again
// CHECK-NEXT: }
