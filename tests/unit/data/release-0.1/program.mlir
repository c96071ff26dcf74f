builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 1, "measure_cost": 500, "ent_swap_cost": 330, "single_gate_error": 0.0001}, {"num_of_qubits": 2, "single_gate_cost": 20, "local_cx_cost": 80, "local_cx_error": 0.001}, {"num_of_qubits": 1, "classical_comm_cost": 10, "gen_ent_cost": 1500, "measure_error": 0.01, "coherence_time": 1000000}], "connections": [[0, 1, 2], [1, 2, 1, {"gen_ent_cost": 800, "fidelity": 0.99, "latency": 50}]]}>, inquir.cost = {epr_pairs = 2 : i64, e_count = 4 : i64, c_count = 8 : i64, e_depth = 1 : i64, c_depth = 4 : i64, total_time = 3320 : i64, upper_bound = true, error_free = 0.96184863313375379 : f64, error_free_gates = 0.98490753530377539 : f64, error_free_measurements = 9.900000e-01 : f64, error_free_pairs = 9.900000e-01 : f64, error_free_memory = 0.99641643634553612 : f64}} {
  inquir.system @stored width 4 registers ["c[2]"] {
    inquir.process 0 {
      inquir.open "world" [0, 1, 2]
      %0 = inquir.init "q[0]"
      inquir.gate h %0
      %1 = inquir.gen_ent 1 "l0_1"
      inquir.gate cx %0, %1
      %2 = inquir.measure %1 : !inquir.comm
      inquir.free %1 : !inquir.comm
      inquir.send 1 "world" "m0_1" %2
      %3 = inquir.measure %0 : !inquir.qubit
      inquir.send 1 "world" "m0_1" %3
      inquir.output "c[0]" = %3
      inquir.output "q[0]" = %0
    }
    inquir.process 1 {
      inquir.open "world" [0, 1, 2]
      %0 = inquir.init "q[2]"
      %1 = inquir.init "q[3]"
      inquir.gate ry(0.75) %0
      %2 = inquir.gen_ent 0 "l0_1"
      %3 = inquir.gen_ent 2 "l1_2"
      inquir.gate cx %2, %3
      %4 = inquir.recv "world" "m1_2"
      %5 = inquir.recv "world" "m0_1"
      %6 = arith.xori %5, %4 : i1
      inquir.gate x %3 if %6
      inquir.gate rz(0.25) %3
      inquir.gate x %2 if %5
      inquir.gate cx %2, %3
      inquir.gate h %0
      inquir.gate cx %3, %0
      inquir.gate tdg %0
      inquir.gate cx %2, %0
      inquir.gate t %0
      inquir.gate cx %3, %0
      inquir.gate tdg %0
      inquir.gate cx %2, %0
      inquir.gate t %3
      inquir.gate t %0
      inquir.gate h %0
      inquir.gate cx %2, %3
      inquir.gate t %2
      inquir.gate tdg %3
      inquir.gate cx %2, %3
      inquir.gate ry(-0.75) %0
      inquir.gate h %0
      inquir.gate cx %3, %0
      inquir.gate tdg %0
      inquir.gate cx %2, %0
      inquir.gate t %0
      inquir.gate cx %3, %0
      inquir.gate tdg %0
      inquir.gate cx %2, %0
      inquir.gate t %3
      inquir.gate t %0
      inquir.gate h %0
      inquir.gate cx %2, %3
      inquir.gate t %2
      inquir.gate tdg %3
      inquir.gate cx %2, %3
      inquir.gate h %2
      %7 = inquir.measure %2 : !inquir.comm
      inquir.free %2 : !inquir.comm
      %8 = inquir.recv "world" "m0_1"
      inquir.gate cx %3, %1 if %8
      inquir.gate h %3
      %9 = inquir.measure %3 : !inquir.comm
      inquir.free %3 : !inquir.comm
      inquir.if %8 {
        %10 = inquir.measure %0 : !inquir.qubit
        inquir.gate x %0 if %10
      }
      %11 = inquir.if %8 -> (i1) {
        %12 = inquir.measure %1 : !inquir.qubit
        inquir.yield %12 : i1
      } else {
        inquir.yield %8 : i1
      }
      inquir.output "c[1]" = %11
      inquir.send 2 "world" "m1_2" %9
      inquir.output "q[2]" = %0
      inquir.output "q[3]" = %1
    }
    inquir.process 2 {
      inquir.open "world" [0, 1, 2]
      %0 = inquir.init "q[1]"
      %1 = inquir.gen_ent 1 "l1_2"
      inquir.gate cx %0, %1
      %2 = inquir.measure %1 : !inquir.comm
      inquir.free %1 : !inquir.comm
      inquir.send 1 "world" "m1_2" %2
      %3 = inquir.recv "world" "m1_2"
      inquir.gate z %0 if %3
      inquir.output "q[1]" = %0
    }
  }
}

