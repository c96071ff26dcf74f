// RUN: inquir-opt %s -p 'set-machine{topology="linear:2"}' | filecheck %s
// RUN: inquir-opt %s --topology=linear:2 | inquir-opt --link-capacity=3 | filecheck %s --check-prefix=WIDER

circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]"
  %d = circuit.qubit "q[3]"
  %e = circuit.qubit "q[4]"
}

// CHECK: "nodes": [{"num_of_qubits": 3}, {"num_of_qubits": 3}], "connections": [{{.}}0, 1, 1]]
// WIDER: "nodes": [{"num_of_qubits": 3}, {"num_of_qubits": 3}], "connections": [{{.}}0, 1, 3]]
