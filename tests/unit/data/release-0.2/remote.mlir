builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 4, "local_cx_error": 0.001, "coupling": [[0, 1], [1, 2], [2, 3]]}, {"num_of_qubits": 2, "measure_error": 0.01, "repeater": true}, {"num_of_qubits": 4, "coherence_time": 1000000, "coupling": [[0, 1], [0, 2], [0, 3]]}], "connections": [[0, 1, 1, {"fidelity": 0.99, "sites": [[3, 0]]}], [1, 2, 1, {"latency": 50, "sites": [[1, 2]]}]]}>} {
  remote.program width 5 registers ["c[2]"] attributes {inquir.parameters = ["w[0]", "w[1]", "\CE\B8"]} {
    %0 = remote.init on 0 "q[0]"
    %1 = remote.init on 0 "q[1]"
    %2 = remote.init on 2 "q[2]"
    %3 = remote.init on 0 "q[3]"
    %4 = remote.init on 2 "q[4]"
    inquir.gate h %0
    inquir.gate h %1
    inquir.gate h %2
    inquir.gate h %3
    inquir.gate h %4
    inquir.gate ry("2.0*θ + 0.5") %0
    inquir.gate rz("0.5*((sin(w[0]))*w[1])") %4
    inquir.gate t %2
    inquir.gate t %0
    inquir.gate cx %0, %3
    %5, %6 = remote.pair 0 to 2 via [1]
    remote.share "z" %1 using %5, %6 : !inquir.qubit
    inquir.free %5 : !inquir.comm
    inquir.gate cx %6, %4
    inquir.gate rz("-0.5*((sin(w[0]))*w[1])") %4
    inquir.gate cx %6, %4
    inquir.gate h %4
    inquir.gate cx %2, %4
    inquir.gate tdg %4
    %7, %8 = remote.pair 0 to 2 via [1]
    remote.share "z" %0 using %7, %8 : !inquir.qubit
    inquir.free %7 : !inquir.comm
    inquir.gate cx %8, %4
    inquir.gate t %4
    inquir.gate cx %2, %4
    inquir.gate tdg %4
    inquir.gate cx %8, %4
    inquir.gate t %4
    inquir.gate h %4
    inquir.gate cx %8, %2
    inquir.gate tdg %2
    inquir.gate cx %8, %2
    remote.unshare "z" %8 from %0 : !inquir.comm, !inquir.qubit
    inquir.free %8 : !inquir.comm
    %9 = inquir.measure %0 : !inquir.qubit
    inquir.gate cx %6, %2
    remote.unshare "z" %6 from %1 : !inquir.comm, !inquir.qubit
    inquir.free %6 : !inquir.comm
    inquir.gate cx %3, %1
    inquir.gate rx("w[1]") %3 if %9
    %10 = inquir.measure %3 : !inquir.qubit
    inquir.output "c[0]" = %9
    inquir.output "c[1]" = %10
    inquir.output "q[0]" = %0
    inquir.output "q[1]" = %1
    inquir.output "q[2]" = %2
    inquir.output "q[3]" = %3
    inquir.output "q[4]" = %4
  }
}

