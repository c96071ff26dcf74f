builtin.module {
  circuit.program registers ["c[6]"] attributes {inquir.parameters = ["theta"]} {
    %0 = circuit.qubit "q[0]"
    %1 = circuit.qubit "q[1]"
    %2 = circuit.qubit "q[2]"
    %3 = circuit.qubit "q[3]"
    %4 = circuit.qubit "q[4]"
    %5 = circuit.qubit "q[5]"
    circuit.gate h %0
    circuit.gate h %1
    circuit.gate h %2
    circuit.gate h %3
    circuit.gate h %4
    circuit.gate h %5
    circuit.repeat 100000 as "k" {
      circuit.gate cx %0, %1
      circuit.gate rz("0.001*k + theta") %1
      circuit.gate cx %0, %1
      circuit.gate cx %1, %2
      circuit.gate rz("0.001*k + theta") %2
      circuit.gate cx %1, %2
      circuit.gate cx %2, %3
      circuit.gate rz("0.001*k + theta") %3
      circuit.gate cx %2, %3
      circuit.gate cx %3, %4
      circuit.gate rz("0.001*k + theta") %4
      circuit.gate cx %3, %4
      circuit.gate cx %4, %5
      circuit.gate rz("0.001*k + theta") %5
      circuit.gate cx %4, %5
      circuit.gate rx(0.3) %0
      circuit.gate rx(0.3) %1
      circuit.gate rx(0.3) %2
      circuit.gate rx(0.3) %3
      circuit.gate rx(0.3) %4
      circuit.gate rx(0.3) %5
    }
    %6 = circuit.measure %0
    %7 = circuit.measure %1
    %8 = circuit.measure %2
    %9 = circuit.measure %3
    %10 = circuit.measure %4
    %11 = circuit.measure %5
    circuit.output "c[0]" = %6
    circuit.output "c[1]" = %7
    circuit.output "c[2]" = %8
    circuit.output "c[3]" = %9
    circuit.output "c[4]" = %10
    circuit.output "c[5]" = %11
  }
}

