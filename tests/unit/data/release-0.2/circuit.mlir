builtin.module {
  circuit.program registers ["c[2]"] attributes {inquir.parameters = ["w[0]", "w[1]", "\CE\B8"]} {
    %0 = circuit.qubit "q[0]"
    %1 = circuit.qubit "q[1]"
    %2 = circuit.qubit "q[2]"
    %3 = circuit.qubit "q[3]"
    %4 = circuit.qubit "q[4]"
    circuit.gate h %0
    circuit.gate h %1
    circuit.gate h %2
    circuit.gate h %3
    circuit.gate h %4
    circuit.gate ry("2.0*θ + 0.5") %0
    circuit.gate cx %0, %3
    circuit.gate crz("(sin(w[0]))*w[1]") %1, %4
    circuit.gate ccx %0, %2, %4
    circuit.gate cx %1, %2
    circuit.gate cx %3, %1
    %5 = circuit.measure %0
    circuit.gate rx("w[1]") %3 if %5
    %6 = circuit.measure %3
    circuit.output "c[0]" = %5
    circuit.output "c[1]" = %6
  }
}

