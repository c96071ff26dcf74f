// RUN: DIAGNOSTICS | filecheck %s

// CHECK: invalid.mlir:6:3: 'circuit.gate': gate 'cx' acts on 2 qubits, not 1
circuit.program {
  %a = circuit.qubit "q[0]"
  circuit.gate cx %a
}

// -----

// CHECK: the same qubit is given twice
circuit.program {
  %a = circuit.qubit "q[0]"
  circuit.gate cx %a, %a
}

// -----

// CHECK: unknown gate 'cnot'
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  circuit.gate cnot %a, %b
}

// -----

// CHECK: gate 'rz' takes 1 angle, not 0
circuit.program {
  %a = circuit.qubit "q[0]"
  circuit.gate rz %a
}

// -----

// CHECK: %b is not defined before this use
circuit.program {
  %a = circuit.qubit "q[0]"
  circuit.gate h %b
}

// -----

// CHECK: q[0] is declared twice
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[0]"
}

// -----

// CHECK: expected a name with an index
circuit.program {
  %a = circuit.qubit "q"
}

// -----

// CHECK: a qubit is used after it is output at line
circuit.program {
  %a = circuit.qubit "q[0]"
  circuit.output "q[0]" = %a
  circuit.gate h %a
}

// -----

// CHECK: q[1] must be a qubit that is itself output
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  circuit.output "q[1]" = %a
}

// -----

// CHECK: holds only unconditional gates on the qubits that it lists
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  circuit.block z %a {
    circuit.gate h %b
  }
}

// -----

// CHECK: the gates do not commute with Z on operand 1
circuit.program {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  circuit.block z %a, z %b {
    circuit.gate cx %a, %b
  }
}

// -----

// CHECK: 'inquir.stop': cannot stand in 'circuit.program'
circuit.program {
  inquir.stop
}

// -----

// CHECK: 'circuit.qubit' expects parent op 'circuit.program'
%a = circuit.qubit "q[0]"

// -----

// CHECK: needs on one node qubits of nodes 0 and 2
remote.program {
  %a = remote.init on 0
  %b = remote.init on 2
  inquir.gate cx %a, %b
}

// -----

// CHECK: a route visits each node once
remote.program {
  %a = remote.init on 0
  %b = remote.init on 2
  %e, %f = remote.pair 0 to 2 via [0]
}

// -----

// CHECK: needs on one node qubits of nodes 0 and 2
remote.program {
  %a = remote.init on 0
  %b = remote.init on 2
  %e, %f = remote.pair 2 to 0
  remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
}

// -----

// CHECK: InQuIR has no gate 'ch'
inquir.system {
  inquir.process 0 {
    %a = inquir.init
    %b = inquir.init
    inquir.gate ch %a, %b
  }
}

// -----

// CHECK: each branch must yield one value
inquir.system {
  inquir.process 0 {
    %a = inquir.init
    %m = inquir.measure %a : !inquir.qubit
    %v = inquir.if %m -> (i1) {
      inquir.yield %m : i1
    }
  }
}

// -----

// CHECK: a node is listed twice
inquir.system {
  inquir.process 0 {
    %a = inquir.init
    inquir.open "s" [0, 0]
  }
}

// -----

// CHECK: 'inquir.process' expects parent op 'inquir.system'
inquir.process 0 {
}

// -----

// CHECK: the machine is disconnected
builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 1}, {"num_of_qubits": 1}], "connections": []}>} {
}

// -----

// CHECK: 'inquir.gate': a qubit is used after it is freed
remote.program {
  %a = remote.init on 0
  inquir.free %a : !inquir.qubit
  inquir.gate h %a
}

// -----

// CHECK: 'inquir.gate': a qubit is used after it is output
inquir.system {
  inquir.process 0 {
    %a = inquir.init
    inquir.gate h %a
    inquir.output "q[0]" = %a
    inquir.gate h %a
  }
}

// -----

// CHECK: 'remote.teleport': its two halves are of different pairs
remote.program {
  %a = remote.init on 0
  %e, %f = remote.pair 0 to 1
  %g, %h = remote.pair 1 to 2
  %i, %j = remote.pair 1 to 2
  %z, %x = inquir.ent_swap %f, %g
  %b = remote.teleport %a using %e, %j : !inquir.qubit
}

// -----

// CHECK: 'arith.addi': uses a value not defined before it in 'circuit.program'
%outside = arith.constant 1 : i32
circuit.program {
  "test.op"() ({
    %sum = arith.addi %outside, %outside : i32
    "test.termop"() : () -> ()
  }) : () -> ()
}

// -----

// CHECK: 'circuit.gate': the same qubit is given twice
circuit.program {
  %a = circuit.qubit "q[0]"
  %m = circuit.measure %a
  scf.if %m {
    circuit.gate cx %a, %a
  }
}
