"builtin.module"() ({
  "func.func"() <{arg_attrs = [{mqt.input_id = 35945738080811433822320256558147850072 : i128, mqt.input_name = "w[0]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 0 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850073 : i128, mqt.input_name = "w[1]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 1 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850074 : i128, mqt.input_name = "w[2]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 2 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850075 : i128, mqt.input_name = "w[3]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 3 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850076 : i128, mqt.input_name = "w[4]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 4 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850077 : i128, mqt.input_name = "w[5]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 5 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850078 : i128, mqt.input_name = "w[6]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 6 : i64, name = "w", size = 8 : i64}}, {mqt.input_id = 35945738080811433822320256558147850079 : i128, mqt.input_name = "w[7]", mqt.parameter_group = {identity = "1b0ae5b7-b344-4b94-b994-4c69a41c4f58", index = 7 : i64, name = "w", size = 8 : i64}}], function_type = (f64, f64, f64, f64, f64, f64, f64, f64) -> !cbit.reg<4>, sym_name = "main"}> ({
  ^bb0(%arg0: f64, %arg1: f64, %arg2: f64, %arg3: f64, %arg4: f64, %arg5: f64, %arg6: f64, %arg7: f64):
    %0 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 3 : index}> : () -> index
    %3 = "arith.constant"() <{value = 2 : index}> : () -> index
    %4 = "arith.constant"() <{value = 1 : index}> : () -> index
    %5 = "arith.constant"() <{value = 0 : index}> : () -> index
    %6 = "arith.constant"() <{value = 4 : index}> : () -> index
    %7 = "qtensor.alloc"(%6) {mqt.register_name = "q"} : (index) -> tensor<4x!qco.qubit>
    %8 = "cbit.alloc"() <{initialization = #cbit.init<zero>}> {mqt.register_name = "meas"} : () -> !cbit.reg<4>
    %9:2 = "qtensor.extract"(%7, %5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %10 = "qco.ry"(%9#1, %arg0) : (!qco.qubit, f64) -> !qco.qubit
    %11 = "qtensor.insert"(%10, %9#0, %5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %12:2 = "qtensor.extract"(%11, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %13 = "qco.ry"(%12#1, %arg1) : (!qco.qubit, f64) -> !qco.qubit
    %14 = "qtensor.insert"(%13, %12#0, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %15:2 = "qtensor.extract"(%14, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %16 = "qco.ry"(%15#1, %arg2) : (!qco.qubit, f64) -> !qco.qubit
    %17 = "qtensor.insert"(%16, %15#0, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %18:2 = "qtensor.extract"(%17, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %19 = "qco.ry"(%18#1, %arg3) : (!qco.qubit, f64) -> !qco.qubit
    %20 = "qtensor.insert"(%19, %18#0, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %21:2 = "qtensor.extract"(%20, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %22:2 = "qtensor.extract"(%21#0, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %23:2 = "qco.ctrl"(%21#1, %22#1) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg11: !qco.qubit):
      %79 = "qco.x"(%arg11) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%79) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %24 = "qtensor.insert"(%23#1, %22#0, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %25 = "qtensor.insert"(%23#0, %24, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %26:2 = "qtensor.extract"(%25, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %27:2 = "qtensor.extract"(%26#0, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %28:2 = "qco.ctrl"(%26#1, %27#1) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg10: !qco.qubit):
      %78 = "qco.x"(%arg10) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%78) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %29 = "qtensor.insert"(%28#1, %27#0, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %30 = "qtensor.insert"(%28#0, %29, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %31:2 = "qtensor.extract"(%30, %5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %32:2 = "qtensor.extract"(%31#0, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %33:2 = "qco.ctrl"(%31#1, %32#1) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg9: !qco.qubit):
      %77 = "qco.x"(%arg9) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%77) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %34 = "qtensor.insert"(%33#1, %32#0, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %35 = "qtensor.insert"(%33#0, %34, %5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %36:2 = "qtensor.extract"(%35, %5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %37 = "qco.ry"(%36#1, %arg4) : (!qco.qubit, f64) -> !qco.qubit
    %38 = "qtensor.insert"(%37, %36#0, %5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %39:2 = "qtensor.extract"(%38, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %40 = "qco.ry"(%39#1, %arg5) : (!qco.qubit, f64) -> !qco.qubit
    %41 = "qtensor.insert"(%40, %39#0, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %42:2 = "qtensor.extract"(%41, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %43 = "qco.ry"(%42#1, %arg6) : (!qco.qubit, f64) -> !qco.qubit
    %44 = "qtensor.insert"(%43, %42#0, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %45:2 = "qtensor.extract"(%44, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %46 = "qco.ry"(%45#1, %arg7) : (!qco.qubit, f64) -> !qco.qubit
    %47 = "qtensor.insert"(%46, %45#0, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %48 = "arith.mulf"(%arg0, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %49 = "arith.addf"(%48, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %50:2 = "qtensor.extract"(%47, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %51:2 = "qtensor.extract"(%50#0, %5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %52:2 = "qco.ctrl"(%50#1, %51#1) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg8: !qco.qubit):
      %76 = "qco.rx"(%arg8, %49) : (!qco.qubit, f64) -> !qco.qubit
      "qco.yield"(%76) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %53 = "qtensor.insert"(%52#1, %51#0, %5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %54 = "qtensor.insert"(%52#0, %53, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %55:2 = "qtensor.extract"(%54, %5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %56:2 = "qtensor.extract"(%55#0, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %57:2 = "qtensor.extract"(%56#0, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %58:2 = "qtensor.extract"(%57#0, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %59:4 = "qco.barrier"(%55#1, %56#1, %57#1, %58#1) : (!qco.qubit, !qco.qubit, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit, !qco.qubit, !qco.qubit)
    %60 = "qtensor.insert"(%59#3, %58#0, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %61 = "qtensor.insert"(%59#2, %60, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %62 = "qtensor.insert"(%59#1, %61, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %63 = "qtensor.insert"(%59#0, %62, %5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %64:2 = "qtensor.extract"(%63, %5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %65:2 = "qco.measure"(%64#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %66 = "qtensor.insert"(%65#0, %64#0, %5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%65#1, %8, %5) : (i1, !cbit.reg<4>, index) -> ()
    %67:2 = "qtensor.extract"(%66, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %68:2 = "qco.measure"(%67#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %69 = "qtensor.insert"(%68#0, %67#0, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%68#1, %8, %4) : (i1, !cbit.reg<4>, index) -> ()
    %70:2 = "qtensor.extract"(%69, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %71:2 = "qco.measure"(%70#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %72 = "qtensor.insert"(%71#0, %70#0, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%71#1, %8, %3) : (i1, !cbit.reg<4>, index) -> ()
    %73:2 = "qtensor.extract"(%72, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %74:2 = "qco.measure"(%73#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %75 = "qtensor.insert"(%74#0, %73#0, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%74#1, %8, %2) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%75) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%8) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
