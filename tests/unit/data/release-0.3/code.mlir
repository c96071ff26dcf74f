builtin.module {
  circuit.program registers ["rec[103]", "qec.detector[102]", "qec.observable[1]"] attributes {inquir.coordinates = "DETECTOR(1, 0)\0ADETECTOR(3, 0)\0AREPEAT 49 {\0ASHIFT_COORDS(0, 1)\0ADETECTOR(1, 0)\0ADETECTOR(3, 0)\0A}\0ADETECTOR(1, 1)\0ADETECTOR(3, 1)"} {
    %0 = circuit.qubit "q[0]"
    %1 = circuit.qubit "q[1]"
    %2 = circuit.qubit "q[2]"
    %3 = circuit.qubit "q[3]"
    %4 = circuit.qubit "q[4]"
    circuit.reset %0
    circuit.reset %1
    circuit.reset %2
    circuit.reset %3
    circuit.reset %4
    circuit.gate cx %0, %1
    circuit.gate cx %2, %3
    circuit.gate cx %2, %1
    circuit.gate cx %4, %3
    %5 = circuit.measure %1
    circuit.output "rec[0]" = %5
    circuit.reset %1
    %6 = circuit.measure %3
    circuit.output "rec[1]" = %6
    circuit.reset %3
    circuit.output "qec.detector[0]" = %5
    circuit.output "qec.detector[1]" = %6
    %7, %8 = circuit.repeat 49 as "k" (%9 = %6, %10 = %5) {
      circuit.gate cx %0, %1
      circuit.gate cx %2, %3
      circuit.gate cx %2, %1
      circuit.gate cx %4, %3
      %11 = circuit.measure %1
      circuit.output "rec[2*k + 2]" = %11
      circuit.reset %1
      %12 = circuit.measure %3
      circuit.output "rec[2*k + 3]" = %12
      circuit.reset %3
      %13 = arith.xori %11, %10 : i1
      circuit.output "qec.detector[2*k + 2]" = %13
      %14 = arith.xori %12, %9 : i1
      circuit.output "qec.detector[2*k + 3]" = %14
      circuit.yield %12, %11
    }
    %15 = circuit.measure %0
    circuit.output "rec[100]" = %15
    %16 = circuit.measure %2
    circuit.output "rec[101]" = %16
    %17 = circuit.measure %4
    circuit.output "rec[102]" = %17
    %18 = arith.xori %16, %15 : i1
    %19 = arith.xori %18, %8 : i1
    circuit.output "qec.detector[100]" = %19
    %20 = arith.xori %17, %16 : i1
    %21 = arith.xori %20, %7 : i1
    circuit.output "qec.detector[101]" = %21
    circuit.output "qec.observable[0]" = %17
  }
}

