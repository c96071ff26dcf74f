"builtin.module"() ({
  "func.func"() <{arg_attrs = [{mqt.input_id = 35945738080811433822320256558147850072 : i128, mqt.input_name = "w[0]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 0 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850073 : i128, mqt.input_name = "w[1]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 1 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850074 : i128, mqt.input_name = "w[2]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 2 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850075 : i128, mqt.input_name = "w[3]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 3 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850076 : i128, mqt.input_name = "w[4]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 4 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850077 : i128, mqt.input_name = "w[5]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 5 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850078 : i128, mqt.input_name = "w[6]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 6 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850079 : i128, mqt.input_name = "w[7]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 7 : i64, name = "w", size = 8 : i64}}], function_type = (f64, f64, f64, f64, f64, f64, f64, f64) -> !cbit.reg<4>, sym_name = "main"}> ({
  ^bb0(%arg0: f64, %arg1: f64, %arg2: f64, %arg3: f64, %arg4: f64, %arg5: f64, %arg6: f64, %arg7: f64):
    %0 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 3 : index}> : () -> index
    %3 = "arith.constant"() <{value = 2 : index}> : () -> index
    %4 = "arith.constant"() <{value = 1 : index}> : () -> index
    %5 = "arith.constant"() <{value = 0 : index}> : () -> index
    %6 = "memref.alloc"() <{operandSegmentSizes = array<i32: 0, 0>}> {mqt.register_name = "q"} : () -> memref<4x!qc.qubit>
    %7 = "cbit.alloc"() <{initialization = #cbit.init<zero>}> {mqt.register_name = "meas"} : () -> !cbit.reg<4>
    %8 = "memref.load"(%6, %5) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ry"(%8, %arg0) : (!qc.qubit, f64) -> ()
    %9 = "memref.load"(%6, %4) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ry"(%9, %arg1) : (!qc.qubit, f64) -> ()
    %10 = "memref.load"(%6, %3) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ry"(%10, %arg2) : (!qc.qubit, f64) -> ()
    %11 = "memref.load"(%6, %2) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ry"(%11, %arg3) : (!qc.qubit, f64) -> ()
    "qc.ctrl"(%10, %11) <{operandSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg11: !qc.qubit):
      "qc.x"(%arg11) : (!qc.qubit) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit) -> ()
    "qc.ctrl"(%9, %10) <{operandSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg10: !qc.qubit):
      "qc.x"(%arg10) : (!qc.qubit) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit) -> ()
    "qc.ctrl"(%8, %9) <{operandSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg9: !qc.qubit):
      "qc.x"(%arg9) : (!qc.qubit) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit) -> ()
    "qc.ry"(%8, %arg4) : (!qc.qubit, f64) -> ()
    "qc.ry"(%9, %arg5) : (!qc.qubit, f64) -> ()
    "qc.ry"(%10, %arg6) : (!qc.qubit, f64) -> ()
    "qc.ry"(%11, %arg7) : (!qc.qubit, f64) -> ()
    %12 = "arith.mulf"(%arg0, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %13 = "arith.addf"(%12, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    "qc.ctrl"(%11, %8) <{operandSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg8: !qc.qubit):
      "qc.rx"(%arg8, %13) : (!qc.qubit, f64) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit) -> ()
    "qc.barrier"(%8, %9, %10, %11) : (!qc.qubit, !qc.qubit, !qc.qubit, !qc.qubit) -> ()
    %14 = "qc.measure"(%8) : (!qc.qubit) -> i1
    "cbit.store"(%14, %7, %5) : (i1, !cbit.reg<4>, index) -> ()
    %15 = "qc.measure"(%9) : (!qc.qubit) -> i1
    "cbit.store"(%15, %7, %4) : (i1, !cbit.reg<4>, index) -> ()
    %16 = "qc.measure"(%10) : (!qc.qubit) -> i1
    "cbit.store"(%16, %7, %3) : (i1, !cbit.reg<4>, index) -> ()
    %17 = "qc.measure"(%11) : (!qc.qubit) -> i1
    "cbit.store"(%17, %7, %2) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%6) : (memref<4x!qc.qubit>) -> ()
    "func.return"(%7) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
