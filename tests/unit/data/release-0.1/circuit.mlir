circuit.program @stored registers ["c[2]"] {
  %a = circuit.qubit "q[0]" on 0
  %b = circuit.qubit "q[1]" on 2 movable
  %c = circuit.qubit "q[2]"
  %d = circuit.qubit "q[3]"
  circuit.gate h %a
  circuit.block z %a, z %b {
    circuit.gate cx %a, %b
    circuit.gate rz(0.25) %b
    circuit.gate cx %a, %b
  }
  circuit.gate ctrl(2) ry(1.5) %a, %b, %c
  circuit.barrier %a, %c
  %0 = circuit.measure %a
  circuit.gate cx %b, %d if %0
  circuit.reset %c if %0
  %1 = circuit.measure %d if %0 else %0
  circuit.output "c[0]" = %0
  circuit.output "c[1]" = %1
}
