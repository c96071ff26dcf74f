circuit.program {
  %0 = circuit.qubit "q[0]" on 0 at 1
  %1 = circuit.qubit "q[1]" on 2
  circuit.gate ctrl(1) p(0.001) %0, %1
  circuit.gate h %0
  circuit.gate cx %0, %1
}
