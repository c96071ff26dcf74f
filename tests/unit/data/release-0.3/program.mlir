builtin.module attributes {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 5, "local_cx_error": 0.005, "coupling": [[0, 1, {"local_cx_cost": 500, "local_cx_error": 0.012}], [2, 1], [2, 3], [3, 4]], "gates": ["ECR", "Rz", "SX", "X"], "directed": true, "site_keys": [{"measure_error": 0.02}, {"single_gate_cost": 50}, {}, {}, {}]}, {"num_of_qubits": 5, "coupling": [[0, 1], [1, 2], [2, 3], [3, 4]], "gates": ["CZ", "Rx", "Ry", "Rz"]}], "connections": [[0, 1, 1, {"fidelity": 0.98, "sites": [[4, 0]]}]]}>, inquir.cost = {epr_pairs = 100000 : i64, e_count = 200000 : i64, c_count = 400000 : i64, e_depth = 100000 : i64, c_depth = 400000 : i64, total_time = 175000360 : i64, local_cx = 1100000 : i64, error_free = 0.000000e+00 : f64, error_free_gates = 0.000000e+00 : f64, error_free_measurements = 1.000000e+00 : f64, error_free_pairs = 0.000000e+00 : f64, error_free_memory = 1.000000e+00 : f64, expected_faults = 3524.0332788152323 : f64}} {
  inquir.system width 6 registers ["c[6]"] attributes {inquir.parameters = ["theta"]} {
    inquir.process 0 {
      inquir.open "world" [0, 1]
      %0 = inquir.init "q[4]" at 3
      %1 = inquir.init "q[5]" at 2
      inquir.gate rz(1.5707963267948966) %0
      inquir.gate sx %0
      inquir.gate rz(1.5707963267948966) %0
      inquir.gate rz(1.5707963267948966) %1
      inquir.gate sx %1
      inquir.gate rz(1.5707963267948966) %1
      inquir.repeat 100000 as "k" {
        %2 = inquir.gen_ent 1 "l0_1" at 4
        inquir.gate rz(-1.5707963267948966) %0
        inquir.gate ecr %0, %2
        inquir.gate rz(3.141592653589793) %2
        inquir.gate sx %2
        inquir.gate rz(3.141592653589793) %2
        %3 = inquir.measure %2 : !inquir.qubit
        inquir.free %2 : !inquir.qubit
        inquir.send 1 "world" "m0_1" %3
        inquir.gate rz(1.5707963267948966) %1
        inquir.gate sx %1
        inquir.gate rz(3.141592653589793) %0
        inquir.gate sx %0
        inquir.gate rz(-1.5707963267948966) %0
        inquir.gate ecr %1, %0
        inquir.gate rz(1.5707963267948966) %1
        inquir.gate sx %1
        inquir.gate rz(-1.5707963267948966) %1
        inquir.gate rz("0.001*k + theta") %1
        inquir.gate rz(1.5707963267948966) %1
        inquir.gate sx %1
        inquir.gate ecr %1, %0
        %4 = inquir.recv "world" "m0_1"
        inquir.gate rz(1.5707963267948966) %0
        inquir.gate sx %0
        inquir.gate rz(3.141592653589793) %0 if %4
        inquir.gate rz(1.5707963267948966) %0
        inquir.gate sx %0
        inquir.gate rz(-2.8415926535897933) %0
        inquir.gate sx %0
        inquir.gate rz(1.5707963267948966) %0
        inquir.gate rz(1.2707963267948967) %1
        inquir.gate sx %1
        inquir.gate rz(-1.5707963267948966) %1
      }
      inquir.checkpoint ["q[4]", "q[5]"] = %0, %1 : !inquir.qubit, !inquir.qubit
      %5 = inquir.measure %0 : !inquir.qubit
      %6 = inquir.measure %1 : !inquir.qubit
      inquir.output "c[4]" = %5
      inquir.output "c[5]" = %6
      inquir.output "q[4]" = %0
      inquir.output "q[5]" = %1
    }
    inquir.process 1 {
      inquir.open "world" [0, 1]
      %0 = inquir.init "q[0]" at 4
      %1 = inquir.init "q[1]" at 3
      %2 = inquir.init "q[2]" at 2
      %3 = inquir.init "q[3]" at 1
      inquir.gate rz(3.141592653589793) %0
      inquir.gate ry(1.5707963267948966) %0
      inquir.gate rz(3.141592653589793) %1
      inquir.gate ry(1.5707963267948966) %1
      inquir.gate rz(3.141592653589793) %2
      inquir.gate ry(1.5707963267948966) %2
      inquir.gate rz(3.141592653589793) %3
      inquir.gate ry(1.5707963267948966) %3
      inquir.repeat 100000 as "k" {
        inquir.gate rz(3.141592653589793) %1
        inquir.gate ry(1.5707963267948966) %1
        inquir.gate cz %0, %1
        inquir.gate rz(3.141592653589793) %1
        inquir.gate ry(1.5707963267948966) %1
        inquir.gate rz("0.001*k + theta") %1
        inquir.gate rz(3.141592653589793) %1
        inquir.gate ry(1.5707963267948966) %1
        inquir.gate cz %0, %1
        inquir.gate rz(3.141592653589793) %1
        inquir.gate ry(1.5707963267948966) %1
        inquir.gate rz(3.141592653589793) %2
        inquir.gate ry(1.5707963267948966) %2
        inquir.gate cz %1, %2
        inquir.gate rz(3.141592653589793) %2
        inquir.gate ry(1.5707963267948966) %2
        inquir.gate rz("0.001*k + theta") %2
        inquir.gate rz(3.141592653589793) %2
        inquir.gate ry(1.5707963267948966) %2
        inquir.gate cz %1, %2
        inquir.gate rz(3.141592653589793) %2
        inquir.gate ry(1.5707963267948966) %2
        inquir.gate rz(3.141592653589793) %3
        inquir.gate ry(1.5707963267948966) %3
        inquir.gate cz %2, %3
        inquir.gate rz(3.141592653589793) %3
        inquir.gate ry(1.5707963267948966) %3
        inquir.gate rz("0.001*k + theta") %3
        inquir.gate rz(3.141592653589793) %3
        inquir.gate ry(1.5707963267948966) %3
        inquir.gate cz %2, %3
        %4 = inquir.gen_ent 0 "l0_1" at 0
        inquir.gate rz(3.141592653589793) %3
        inquir.gate ry(1.5707963267948966) %3
        inquir.gate rz(3.141592653589793) %4
        inquir.gate ry(1.5707963267948966) %4
        inquir.gate cz %3, %4
        %5 = inquir.recv "world" "m0_1"
        inquir.gate rz(3.141592653589793) %4
        inquir.gate ry(1.5707963267948966) %4
        inquir.gate rx(3.141592653589793) %4 if %5
        inquir.gate rz("0.001*k + theta") %4
        inquir.gate rz(3.141592653589793) %4
        inquir.gate ry(1.5707963267948966) %4
        inquir.gate cz %3, %4
        %6 = inquir.measure %4 : !inquir.qubit
        inquir.free %4 : !inquir.qubit
        inquir.send 0 "world" "m0_1" %6
        inquir.gate rx(0.30000000000000004) %0
        inquir.gate rx(0.30000000000000004) %1
        inquir.gate rx(0.30000000000000004) %2
        inquir.gate rx(0.30000000000000004) %3
      }
      inquir.checkpoint ["q[0]", "q[1]", "q[2]", "q[3]"] = %0, %1, %2, %3 : !inquir.qubit, !inquir.qubit, !inquir.qubit, !inquir.qubit
      %7 = inquir.measure %0 : !inquir.qubit
      %8 = inquir.measure %1 : !inquir.qubit
      %9 = inquir.measure %2 : !inquir.qubit
      %10 = inquir.measure %3 : !inquir.qubit
      inquir.output "c[0]" = %7
      inquir.output "c[1]" = %8
      inquir.output "c[2]" = %9
      inquir.output "c[3]" = %10
      inquir.output "q[0]" = %0
      inquir.output "q[1]" = %1
      inquir.output "q[2]" = %2
      inquir.output "q[3]" = %3
    }
  }
}

