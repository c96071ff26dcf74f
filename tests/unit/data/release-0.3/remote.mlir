builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 5, "local_cx_error": 0.005, "coupling": [[0, 1, {"local_cx_cost": 500, "local_cx_error": 0.012}], [2, 1], [2, 3], [3, 4]], "gates": ["ECR", "Rz", "SX", "X"], "directed": true, "site_keys": [{"measure_error": 0.02}, {"single_gate_cost": 50}, {}, {}, {}]}, {"num_of_qubits": 5, "coupling": [[0, 1], [1, 2], [2, 3], [3, 4]], "gates": ["CZ", "Rx", "Ry", "Rz"]}], "connections": [[0, 1, 1, {"fidelity": 0.98, "sites": [[4, 0]]}]]}>} {
  remote.program width 6 registers ["c[6]"] attributes {inquir.parameters = ["theta"]} {
    %0 = remote.init on 1 "q[0]"
    %1 = remote.init on 1 "q[1]"
    %2 = remote.init on 1 "q[2]"
    %3 = remote.init on 1 "q[3]"
    %4 = remote.init on 0 "q[4]"
    %5 = remote.init on 0 "q[5]"
    inquir.gate h %0
    inquir.gate h %1
    inquir.gate h %2
    inquir.gate h %3
    inquir.gate h %4
    inquir.gate h %5
    inquir.repeat 100000 as "k" {
      inquir.gate cx %0, %1
      inquir.gate p("0.001*k + theta") %1
      inquir.gate cx %0, %1
      inquir.gate rx(0.30000000000000004) %0
      inquir.gate cx %1, %2
      inquir.gate p("0.001*k + theta") %2
      inquir.gate cx %1, %2
      inquir.gate rx(0.30000000000000004) %1
      inquir.gate cx %2, %3
      inquir.gate p("0.001*k + theta") %3
      inquir.gate cx %2, %3
      inquir.gate rx(0.30000000000000004) %2
      %6, %7 = remote.pair 0 to 1
      remote.share "z" %4 using %6, %7 : !inquir.qubit
      inquir.free %6 : !inquir.comm
      inquir.gate cx %3, %7
      inquir.gate p("0.001*k + theta") %7
      inquir.gate cx %3, %7
      remote.unshare "z" %7 from %4 : !inquir.comm, !inquir.qubit
      inquir.free %7 : !inquir.comm
      inquir.gate rx(0.30000000000000004) %3
      inquir.gate cx %4, %5
      inquir.gate p("0.001*k + theta") %5
      inquir.gate cx %4, %5
      inquir.gate rx(0.30000000000000004) %4
      inquir.gate rx(0.30000000000000004) %5
    }
    inquir.checkpoint ["q[0]", "q[1]", "q[2]", "q[3]", "q[4]", "q[5]"] = %0, %1, %2, %3, %4, %5 : !inquir.qubit, !inquir.qubit, !inquir.qubit, !inquir.qubit, !inquir.qubit, !inquir.qubit
    %8 = inquir.measure %0 : !inquir.qubit
    %9 = inquir.measure %1 : !inquir.qubit
    %10 = inquir.measure %2 : !inquir.qubit
    %11 = inquir.measure %3 : !inquir.qubit
    %12 = inquir.measure %4 : !inquir.qubit
    %13 = inquir.measure %5 : !inquir.qubit
    inquir.output "c[0]" = %8
    inquir.output "c[1]" = %9
    inquir.output "c[2]" = %10
    inquir.output "c[3]" = %11
    inquir.output "c[4]" = %12
    inquir.output "c[5]" = %13
    inquir.output "q[0]" = %0
    inquir.output "q[1]" = %1
    inquir.output "q[2]" = %2
    inquir.output "q[3]" = %3
    inquir.output "q[4]" = %4
    inquir.output "q[5]" = %5
  }
}

