builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 4, "local_cx_error": 0.001, "coupling": [[0, 1], [1, 2], [2, 3]]}, {"num_of_qubits": 2, "measure_error": 0.01, "repeater": true}, {"num_of_qubits": 4, "coherence_time": 1000000, "coupling": [[0, 1], [0, 2], [0, 3]]}], "connections": [[0, 1, 1, {"fidelity": 0.99, "sites": [[3, 0]]}], [1, 2, 1, {"latency": 50, "sites": [[1, 2]]}]]}>, inquir.cost = {epr_pairs = 4 : i64, e_count = 8 : i64, c_count = 12 : i64, e_depth = 2 : i64, c_depth = 4 : i64, total_time = 3930 : i64, local_cx = 23 : i64, error_free = 0.92306509873798892 : f64, error_free_gates = 0.99302096503497905 : f64, error_free_measurements = 0.96059600999999994 : f64, error_free_pairs = 9.801000e-01 : f64, error_free_memory = 0.98733093690299256 : f64}} {
  inquir.system width 5 registers ["c[2]"] attributes {inquir.parameters = ["w[0]", "w[1]", "\CE\B8"]} {
    inquir.process 0 {
      inquir.open "world" [0, 1, 2]
      %0 = inquir.init "q[0]" at 1
      %1 = inquir.init "q[1]" at 2
      %2 = inquir.init "q[3]" at 0
      inquir.gate h %0
      inquir.gate ry("2.0*θ + 0.5") %0
      inquir.gate h %2
      inquir.gate h %1
      inquir.gate cx %0, %2
      %3 = inquir.gen_ent 1 "l0_1" at 3
      inquir.gate cx %1, %3
      %4 = inquir.measure %3 : !inquir.qubit
      inquir.free %3 : !inquir.qubit
      inquir.send 2 "world" "m0_2" %4
      %5 = inquir.gen_ent 1 "l0_1" at 3
      inquir.gate swap %0, %1
      inquir.gate cx %1, %5
      %6 = inquir.measure %5 : !inquir.qubit
      %7 = inquir.measure %1 : !inquir.qubit
      inquir.free %5 : !inquir.qubit
      inquir.send 2 "world" "m0_2" %6
      inquir.gate cx %2, %0
      %8 = inquir.recv "world" "m0_2"
      %9 = inquir.recv "world" "m0_1"
      %10 = arith.xori %9, %8 : i1
      inquir.gate z %2 if %10
      inquir.gate rx("w[1]") %2 if %7
      inquir.gate z %0 if %10
      %11 = inquir.measure %2 : !inquir.qubit
      inquir.output "c[0]" = %7
      inquir.output "c[1]" = %11
      inquir.output "q[0]" = %1
      inquir.output "q[1]" = %0
      inquir.output "q[3]" = %2
    }
    inquir.process 1 {
      inquir.open "world" [0, 1, 2]
      %0 = inquir.gen_ent 0 "l0_1" at 0
      %1 = inquir.gen_ent 2 "l1_2" at 1
      %2, %3 = inquir.ent_swap %0, %1
      inquir.send 2 "world" "m1_2" %3
      %4 = inquir.gen_ent 0 "l0_1" at 0
      %5 = inquir.gen_ent 2 "l1_2" at 1
      %6, %7 = inquir.ent_swap %4, %5
      inquir.send 2 "world" "m1_2" %7
      inquir.send 0 "world" "m0_1" %2
    }
    inquir.process 2 {
      inquir.open "world" [0, 1, 2]
      %0 = inquir.init "q[2]" at 3
      %1 = inquir.init "q[4]" at 1
      inquir.gate h %1
      inquir.gate rz("0.5*((sin(w[0]))*w[1])") %1
      inquir.gate h %0
      %2 = inquir.gen_ent 1 "l1_2" at 2
      %3 = inquir.init at 0
      inquir.gate cx %2, %3
      inquir.gate cx %3, %2
      inquir.free %2 : !inquir.qubit
      inquir.gate cx %1, %3
      inquir.gate cx %3, %1
      %4 = inquir.recv "world" "m0_2"
      %5 = inquir.recv "world" "m1_2"
      %6 = arith.xori %5, %4 : i1
      inquir.gate x %3 if %6
      inquir.gate rz("-0.5*((sin(w[0]))*w[1])") %3
      inquir.gate x %1 if %6
      inquir.gate cx %1, %3
      inquir.gate h %3
      %7 = inquir.gen_ent 1 "l1_2" at 2
      inquir.gate cx %0, %3
      inquir.gate tdg %3
      inquir.gate cx %7, %3
      %8 = inquir.recv "world" "m0_2"
      %9 = inquir.recv "world" "m1_2"
      %10 = arith.xori %9, %8 : i1
      inquir.gate x %3 if %10
      inquir.gate t %3
      inquir.gate cx %0, %3
      inquir.gate tdg %3
      inquir.gate t %0
      inquir.gate x %7 if %10
      inquir.gate cx %3, %7
      inquir.gate cx %7, %3
      inquir.gate t %7
      inquir.gate h %7
      inquir.gate cx %3, %0
      inquir.gate t %3
      inquir.gate tdg %0
      inquir.gate cx %0, %3
      inquir.gate cx %3, %0
      inquir.gate h %0
      %11 = inquir.measure %0 : !inquir.qubit
      inquir.free %0 : !inquir.qubit
      inquir.gate cx %1, %3
      inquir.gate h %1
      %12 = inquir.measure %1 : !inquir.qubit
      inquir.free %1 : !inquir.qubit
      inquir.send 0 "world" "m0_2" %12
      inquir.output "q[2]" = %3
      inquir.output "q[4]" = %7
    }
  }
}

