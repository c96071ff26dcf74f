// A GHZ state, with its first and last qubits pinned to opposite corners of a cube.
circuit.program @ghz registers ["c[3]"] {
  %a = circuit.qubit "q[0]" on 0
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]" on 5
  circuit.gate h %a
  circuit.gate cx %a, %b
  circuit.gate cx %a, %c
  %0 = circuit.measure %a
  %1 = circuit.measure %b
  %2 = circuit.measure %c
  circuit.output "c[0]" = %0
  circuit.output "c[1]" = %1
  circuit.output "c[2]" = %2
}
