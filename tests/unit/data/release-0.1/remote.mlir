builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 1, "measure_cost": 500, "ent_swap_cost": 330, "single_gate_error": 0.0001}, {"num_of_qubits": 2, "single_gate_cost": 20, "local_cx_cost": 80, "local_cx_error": 0.001}, {"num_of_qubits": 1, "classical_comm_cost": 10, "gen_ent_cost": 1500, "measure_error": 0.01, "coherence_time": 1000000}], "connections": [[0, 1, 2], [1, 2, 1, {"gen_ent_cost": 800, "fidelity": 0.99, "latency": 50}]]}>} {
  remote.program @stored width 4 registers ["c[2]"] {
    %0 = remote.init on 0 "q[0]"
    %1 = remote.init on 2 "q[1]"
    %2 = remote.init on 1 "q[2]"
    %3 = remote.init on 1 "q[3]"
    inquir.gate h %0
    inquir.gate ry(0.75) %2
    %4, %5 = remote.pair 0 to 1 via []
    remote.share "z" %0 using %4, %5 : !inquir.qubit
    inquir.free %4 : !inquir.comm
    %6, %7 = remote.pair 2 to 1 via []
    remote.share "z" %1 using %6, %7 : !inquir.qubit
    inquir.free %6 : !inquir.comm
    inquir.gate cx %5, %7
    inquir.gate rz(0.25) %7
    inquir.gate cx %5, %7
    inquir.gate h %2
    inquir.gate cx %7, %2
    inquir.gate tdg %2
    inquir.gate cx %5, %2
    inquir.gate t %2
    inquir.gate cx %7, %2
    inquir.gate tdg %2
    inquir.gate cx %5, %2
    inquir.gate t %7
    inquir.gate t %2
    inquir.gate h %2
    inquir.gate cx %5, %7
    inquir.gate t %5
    inquir.gate tdg %7
    inquir.gate cx %5, %7
    inquir.gate ry(-0.75) %2
    inquir.gate h %2
    inquir.gate cx %7, %2
    inquir.gate tdg %2
    inquir.gate cx %5, %2
    inquir.gate t %2
    inquir.gate cx %7, %2
    inquir.gate tdg %2
    inquir.gate cx %5, %2
    inquir.gate t %7
    inquir.gate t %2
    inquir.gate h %2
    inquir.gate cx %5, %7
    inquir.gate t %5
    inquir.gate tdg %7
    inquir.gate cx %5, %7
    remote.unshare "z" %5 from %0 : !inquir.comm, !inquir.qubit
    inquir.free %5 : !inquir.comm
    %8 = inquir.measure %0 : !inquir.qubit
    inquir.gate cx %7, %3 if %8
    remote.unshare "z" %7 from %1 : !inquir.comm, !inquir.qubit
    inquir.free %7 : !inquir.comm
    inquir.if %8 {
      %9 = inquir.measure %2 : !inquir.qubit
      inquir.gate x %2 if %9
    }
    %10 = inquir.if %8 -> (i1) {
      %11 = inquir.measure %3 : !inquir.qubit
      inquir.yield %11 : i1
    } else {
      inquir.yield %8 : i1
    }
    inquir.output "c[0]" = %8
    inquir.output "c[1]" = %10
    inquir.output "q[0]" = %0
    inquir.output "q[1]" = %1
    inquir.output "q[2]" = %2
    inquir.output "q[3]" = %3
  }
}

