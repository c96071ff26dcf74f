"builtin.module"() ({
  "inquir.system"() <{width = 3 : i64, registers = ["failed[2]", "result[1]"]}> ({
    "inquir.process"() <{node = 0 : i64}> ({
      "inquir.open"() <{session = "world", nodes = array<i64: 0, 1>}> : () -> ()
      %0 = "inquir.init"() <{slot = "q[0]"}> : () -> !inquir.qubit
      %1 = "arith.constant"() <{value = true}> : () -> i1
      %2 = "inquir.do"(%1) <{operandSegmentSizes = array<i32: 1, 0>}> ({
      ^bb0(%3: i1):
        %4 = "inquir.measure"(%0) : (!inquir.qubit) -> i1
        "inquir.gate"(%0) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        %5 = "inquir.gen_ent"() <{peer = 1 : i64, label = "l0_1"}> : () -> !inquir.comm
        "inquir.gate"(%0, %4) <{gate = #circuit.gate<z>, operandSegmentSizes = array<i32: 1, 1>}> : (!inquir.qubit, i1) -> ()
        "inquir.gate"(%0, %5) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.qubit, !inquir.comm) -> ()
        %6 = "inquir.measure"(%5) : (!inquir.comm) -> i1
        "inquir.free"(%5) : (!inquir.comm) -> ()
        "inquir.send"(%6) <{peer = 1 : i64, session = "world", label = "m0_1"}> : (i1) -> ()
        "inquir.gate"(%0) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        %7 = "inquir.measure"(%0) : (!inquir.qubit) -> i1
        %8 = "inquir.recv"() <{session = "world", label = "m0_1"}> : () -> i1
        "inquir.gate"(%0, %8) <{gate = #circuit.gate<x>, operandSegmentSizes = array<i32: 1, 1>}> : (!inquir.qubit, i1) -> ()
        %9 = "arith.xori"(%8, %7) : (i1, i1) -> i1
        "inquir.send"(%7) <{peer = 1 : i64, session = "world", label = "m0_1"}> : (i1) -> ()
        %10 = "inquir.recv"() <{session = "world", label = "m0_1"}> : () -> i1
        "inquir.yield"(%10, %9) : (i1, i1) -> ()
      }) : (i1) -> i1
      "inquir.checkpoint"(%0, %2) <{slots = ["q[0]", "live[0]"]}> : (!inquir.qubit, i1) -> ()
      "inquir.output"(%2) <{slot = "failed[0]"}> : (i1) -> ()
      "inquir.output"(%0) <{slot = "q[0]"}> : (!inquir.qubit) -> ()
    }) : () -> ()
    "inquir.process"() <{node = 1 : i64}> ({
      "inquir.open"() <{session = "world", nodes = array<i64: 0, 1>}> : () -> ()
      %0 = "inquir.init"() <{slot = "q[1]"}> : () -> !inquir.qubit
      %1 = "inquir.init"() <{slot = "q[2]"}> : () -> !inquir.qubit
      "inquir.gate"(%1) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
      %2 = "arith.constant"() <{value = true}> : () -> i1
      %3 = "inquir.do"(%2) <{operandSegmentSizes = array<i32: 1, 0>}> ({
      ^bb0(%4: i1):
        %5 = "inquir.measure"(%0) : (!inquir.qubit) -> i1
        "inquir.gate"(%0) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        %6 = "inquir.gen_ent"() <{peer = 0 : i64, label = "l0_1"}> : () -> !inquir.comm
        "inquir.gate"(%1) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%0, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.qubit, !inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<tdg>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        %7 = "inquir.recv"() <{session = "world", label = "m0_1"}> : () -> i1
        "inquir.gate"(%1, %7) <{gate = #circuit.gate<x>, operandSegmentSizes = array<i32: 1, 1>}> : (!inquir.qubit, i1) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%0, %5) <{gate = #circuit.gate<z>, operandSegmentSizes = array<i32: 1, 1>}> : (!inquir.qubit, i1) -> ()
        "inquir.gate"(%0, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.qubit, !inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<tdg>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %7) <{gate = #circuit.gate<x>, operandSegmentSizes = array<i32: 1, 1>}> : (!inquir.comm, i1) -> ()
        "inquir.gate"(%6, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        "inquir.gate"(%0) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %0) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        "inquir.gate"(%6) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.comm) -> ()
        "inquir.gate"(%0) <{gate = #circuit.gate<tdg>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %0) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<s>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%0, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.qubit, !inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<tdg>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%0, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.qubit, !inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<tdg>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %1) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        "inquir.gate"(%0) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %0) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        "inquir.gate"(%6) <{gate = #circuit.gate<t>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.comm) -> ()
        "inquir.gate"(%0) <{gate = #circuit.gate<tdg>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%6, %0) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}> : (!inquir.comm, !inquir.qubit) -> ()
        "inquir.gate"(%6) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.comm) -> ()
        %8 = "inquir.measure"(%6) : (!inquir.comm) -> i1
        "inquir.free"(%6) : (!inquir.comm) -> ()
        "inquir.gate"(%1) <{gate = #circuit.gate<z>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        "inquir.gate"(%0) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
        %9 = "inquir.measure"(%0) : (!inquir.qubit) -> i1
        "inquir.send"(%8) <{peer = 0 : i64, session = "world", label = "m0_1"}> : (i1) -> ()
        %10 = "arith.constant"() <{value = true}> : () -> i1
        %11 = "arith.xori"(%10, %9) : (i1, i1) -> i1
        %12 = "inquir.recv"() <{session = "world", label = "m0_1"}> : () -> i1
        %13 = "arith.constant"() <{value = true}> : () -> i1
        %14 = "arith.xori"(%13, %8) : (i1, i1) -> i1
        %15 = "arith.xori"(%14, %12) : (i1, i1) -> i1
        %16 = "arith.andi"(%15, %11) : (i1, i1) -> i1
        %17 = "arith.constant"() <{value = true}> : () -> i1
        %18 = "arith.xori"(%17, %16) : (i1, i1) -> i1
        "inquir.send"(%18) <{peer = 0 : i64, session = "world", label = "m0_1"}> : (i1) -> ()
        "inquir.yield"(%18, %9) : (i1, i1) -> ()
      }) : (i1) -> i1
      "inquir.checkpoint"(%0, %1, %3) <{slots = ["q[1]", "q[2]", "live[1]"]}> : (!inquir.qubit, !inquir.qubit, i1) -> ()
      "inquir.gate"(%1) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}> : (!inquir.qubit) -> ()
      %19 = "inquir.measure"(%1) : (!inquir.qubit) -> i1
      "inquir.output"(%3) <{slot = "failed[1]"}> : (i1) -> ()
      "inquir.output"(%19) <{slot = "result[0]"}> : (i1) -> ()
      "inquir.output"(%0) <{slot = "q[1]"}> : (!inquir.qubit) -> ()
      "inquir.output"(%1) <{slot = "q[2]"}> : (!inquir.qubit) -> ()
    }) : () -> ()
  }) : () -> ()
}) {inquir.machine = #inquir.machine<{"nodes": [{"num_of_qubits": 2}, {"num_of_qubits": 2}], "connections": [[0, 1, 1]]}>} : () -> ()

