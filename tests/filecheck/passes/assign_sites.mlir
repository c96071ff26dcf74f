// RUN: inquir-opt %s --split-input-file -p assign-sites | filecheck %s

// The pinned qubit is two sites from the port, so the pair's half moves to the empty one between.
builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 3, "coupling": [[0, 1], [1, 2]]}, {"num_of_qubits": 2}], "connections": [[0, 1, 1, {"sites": [[2, 0]]}]]}>} {
  remote.program {
    %a = remote.init on 0 at 0 "q[0]"
    %b = remote.init on 1 "q[1]"
    %e, %f = remote.pair 0 to 1
    remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
    inquir.output "q[0]" = %a
    inquir.output "q[1]" = %b
  }
}

// CHECK:      remote.program {
// CHECK-NEXT: %0 = remote.init on 0 at 0 "q[0]"
// CHECK-NEXT: %1 = remote.init on 1 at 1 "q[1]"
// CHECK-NEXT: %2, %3 = remote.pair 0 to 1 at [2, 0]
// CHECK-NEXT: %4 = remote.init on 0 at 1
// CHECK-NEXT: inquir.gate cx %2, %4
// CHECK-NEXT: inquir.gate cx %4, %2
// CHECK-NEXT: inquir.free %2 : !inquir.qubit
// CHECK-NEXT: inquir.gate cx %0, %4
// CHECK-NEXT: %5 = inquir.measure %4 : !inquir.qubit
// CHECK-NEXT: inquir.gate x %3 if %5
// CHECK-NEXT: inquir.free %4 : !inquir.qubit
// CHECK-NEXT: inquir.gate cx %3, %1

// -----

// A triangle of gates on a line needs one swap, which merges with the gate before it.
builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 3, "coupling": [[0, 1], [1, 2]]}], "connections": []}>} {
  remote.program {
    %a = remote.init on 0 "q[0]"
    %b = remote.init on 0 "q[1]"
    %c = remote.init on 0 "q[2]"
    inquir.gate cx %a, %b
    inquir.gate cx %b, %c
    inquir.gate cx %c, %a
    %m = inquir.measure %b : !inquir.qubit
    inquir.output "c[0]" = %m
  }
}

// CHECK:      remote.program {
// CHECK-NEXT: %0 = remote.init on 0 at {{[02]}} "q[0]"
// CHECK-NEXT: %1 = remote.init on 0 at 1 "q[1]"
// CHECK-NEXT: %2 = remote.init on 0 at {{[02]}} "q[2]"
// CHECK-NEXT: inquir.gate cx %0, %1
// CHECK-NEXT: inquir.gate cx %2, %1
// CHECK-NEXT: inquir.gate cx %1, %2
// CHECK-NEXT: inquir.gate cx %1, %0
// CHECK-NEXT: %m = inquir.measure %2 : !inquir.qubit

// -----

// A swap in the program is only a change of names.
builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 3, "coupling": [[0, 1], [1, 2]]}], "connections": []}>} {
  remote.program {
    %a = remote.init on 0 at 0 "q[0]"
    %b = remote.init on 0 at 2 "q[1]"
    inquir.gate swap %a, %b
    inquir.gate h %a
  }
}

// CHECK:      remote.program {
// CHECK-NEXT: %0 = remote.init on 0 at 0 "q[0]"
// CHECK-NEXT: %1 = remote.init on 0 at 2 "q[1]"
// CHECK-NEXT: inquir.gate h %1

// -----

// A machine that is not laid out needs no sites.
builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 1}], "connections": []}>} {
  remote.program {
    %a = remote.init on 0 "q[0]"
  }
}

// CHECK:      remote.program {
// CHECK-NEXT: %a = remote.init on 0 "q[0]"
