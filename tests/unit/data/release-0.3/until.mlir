builtin.module {
  circuit.program registers ["failed[2]", "result[1]"] {
    %0 = circuit.qubit "q[0]"
    %1 = circuit.qubit "q[1]"
    %2 = circuit.qubit "q[2]"
    circuit.gate h %2
    %3 = arith.constant true
    %4, %5 = circuit.do (%6 = %3, %7 = %3) {
      circuit.reset %0
      circuit.reset %1
      circuit.gate h %0
      circuit.gate h %1
      circuit.gate ccx %0, %1, %2
      circuit.gate s %2
      circuit.gate ccx %0, %1, %2
      circuit.gate z %2
      circuit.gate h %0
      circuit.gate h %1
      %8 = circuit.measure %0
      %9 = circuit.measure %1
      %10 = arith.xori %8, %3 : i1
      %11 = arith.xori %9, %3 : i1
      %12 = arith.andi %10, %11 : i1
      %13 = arith.xori %12, %3 : i1
      circuit.yield %13, %8, %9
    }
    circuit.gate h %2
    %14 = circuit.measure %2
    circuit.output "failed[0]" = %4
    circuit.output "failed[1]" = %5
    circuit.output "result[0]" = %14
  }
}

