// RUN: inquir-opt %s --print-op-generic | filecheck %s
// RUN: inquir-opt %s --print-op-generic | inquir-opt --print-op-generic | filecheck %s

// Generic text from releases 0.1 and 0.2 has roles and bases as strings.
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  "circuit.block"(%a, %b) <{roles = "z any"}> ({
    circuit.gate ch %a, %b
  }) : (!circuit.qubit, !circuit.qubit) -> ()
}

// CHECK: <{roles = [#circuit<role z>, #circuit<role any>]}>

remote.program {
  %a = remote.init on 0
  %e, %f = remote.pair 0 to 1
  "remote.share"(%a, %e, %f) <{basis = "x"}> : (!inquir.qubit, !inquir.comm, !inquir.comm) -> ()
}

// CHECK: "remote.share"{{.*}} <{basis = #circuit<role x>}>
