"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg4: f64, %arg5: !qco.qubit, %arg6: !qco.qubit):
    %60 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %61 = "qco.rx"(%arg5, %arg4) : (!qco.qubit, f64) -> !qco.qubit
    %62:2 = "qco.ctrl"(%61, %arg6) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg7: !qco.qubit):
      %66 = "qco.x"(%arg7) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%66) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %63 = "qco.t"(%62#1) : (!qco.qubit) -> !qco.qubit
    %64 = "arith.divf"(%arg4, %60) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %65 = "qco.rz"(%63, %64) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%62#0, %65) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 2 : index}> : () -> index
    %1 = "arith.constant"() <{value = -4.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 5.000000e+00 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 4 : index}> : () -> index
    %9 = "arith.constant"() <{value = 3 : index}> : () -> index
    %10 = "arith.constant"() <{value = 1 : index}> : () -> index
    %11 = "arith.constant"() <{value = 0 : index}> : () -> index
    %12 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %13 = "arith.constant"() <{value = 4 : index}> : () -> index
    %14 = "qtensor.alloc"(%13) {mqt.register_name = "q"} : (index) -> tensor<4x!qco.qubit>
    %15 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%12, %15) : (i4, !cbit.reg<4>) -> ()
    %16 = "scf.for"(%11, %8, %10, %14) ({
    ^bb0(%arg2: index, %arg3: tensor<4x!qco.qubit>):
      %48 = "arith.index_cast"(%arg2) : (index) -> i64
      %49 = "arith.sitofp"(%48) : (i64) -> f64
      %50 = "arith.mulf"(%49, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %51 = "arith.addf"(%50, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52:2 = "qtensor.extract"(%arg3, %arg2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %53 = "qco.ry"(%52#1, %51) : (!qco.qubit, f64) -> !qco.qubit
      %54 = "qtensor.insert"(%53, %52#0, %arg2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %55 = "arith.mulf"(%49, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %56 = "arith.subf"(%5, %55) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57:2 = "qtensor.extract"(%54, %arg2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %58 = "qco.rz"(%57#1, %56) : (!qco.qubit, f64) -> !qco.qubit
      %59 = "qtensor.insert"(%58, %57#0, %arg2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%59) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %17:2 = "qtensor.extract"(%16, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %18 = "qco.ctrl"(%17#1) <{operandSegmentSizes = array<i32: 1, 0>, resultSegmentSizes = array<i32: 1, 0>}> ({
      "qco.pow"(%2) ({
        "qco.gphase"(%3) : (f64) -> ()
        "qco.yield"() : () -> ()
      }) : (f64) -> ()
      "qco.yield"() : () -> ()
    }) : (!qco.qubit) -> !qco.qubit
    %19 = "qtensor.insert"(%18, %17#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %20:2 = "qtensor.extract"(%19, %0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %21 = "qco.ctrl"(%20#1) <{operandSegmentSizes = array<i32: 1, 0>, resultSegmentSizes = array<i32: 1, 0>}> ({
      "qco.pow"(%7) ({
        "qco.gphase"(%1) : (f64) -> ()
        "qco.yield"() : () -> ()
      }) : (f64) -> ()
      "qco.yield"() : () -> ()
    }) : (!qco.qubit) -> !qco.qubit
    %22 = "qtensor.insert"(%21, %20#0, %0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %23 = "scf.for"(%11, %8, %10, %22) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %36 = "arith.index_cast"(%arg0) : (index) -> i64
      %37 = "arith.sitofp"(%36) : (i64) -> f64
      %38 = "arith.mulf"(%37, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %39 = "arith.addf"(%38, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %40:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %41 = "qco.ry"(%40#1, %39) : (!qco.qubit, f64) -> !qco.qubit
      %42 = "qtensor.insert"(%41, %40#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %43 = "arith.mulf"(%37, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %44 = "arith.subf"(%5, %43) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %45:2 = "qtensor.extract"(%42, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %46 = "qco.rz"(%45#1, %44) : (!qco.qubit, f64) -> !qco.qubit
      %47 = "qtensor.insert"(%46, %45#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%47) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %24:2 = "qtensor.extract"(%23, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %25:2 = "qco.measure"(%24#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %26 = "qtensor.insert"(%25#0, %24#0, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%25#1, %15, %11) : (i1, !cbit.reg<4>, index) -> ()
    %27:2 = "qtensor.extract"(%26, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %28:2 = "qco.measure"(%27#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %29 = "qtensor.insert"(%28#0, %27#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%28#1, %15, %10) : (i1, !cbit.reg<4>, index) -> ()
    %30:2 = "qtensor.extract"(%29, %0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %31:2 = "qco.measure"(%30#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %32 = "qtensor.insert"(%31#0, %30#0, %0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%31#1, %15, %0) : (i1, !cbit.reg<4>, index) -> ()
    %33:2 = "qtensor.extract"(%32, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %34:2 = "qco.measure"(%33#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %35 = "qtensor.insert"(%34#0, %33#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%34#1, %15, %9) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%35) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%15) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
