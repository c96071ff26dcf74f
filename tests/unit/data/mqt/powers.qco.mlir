"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg10: f64, %arg11: !qco.qubit, %arg12: !qco.qubit):
    %72 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %73 = "qco.rx"(%arg11, %arg10) : (!qco.qubit, f64) -> !qco.qubit
    %74:2 = "qco.ctrl"(%73, %arg12) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg13: !qco.qubit):
      %78 = "qco.x"(%arg13) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%78) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %75 = "qco.t"(%74#1) : (!qco.qubit) -> !qco.qubit
    %76 = "arith.divf"(%arg10, %72) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %77 = "qco.rz"(%75, %76) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%74#0, %77) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = -3.000000e-01 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 2 : index}> : () -> index
    %3 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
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
    ^bb0(%arg8: index, %arg9: tensor<4x!qco.qubit>):
      %60 = "arith.index_cast"(%arg8) : (index) -> i64
      %61 = "arith.sitofp"(%60) : (i64) -> f64
      %62 = "arith.mulf"(%61, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %63 = "arith.addf"(%62, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %64:2 = "qtensor.extract"(%arg9, %arg8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %65 = "qco.ry"(%64#1, %63) : (!qco.qubit, f64) -> !qco.qubit
      %66 = "qtensor.insert"(%65, %64#0, %arg8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %67 = "arith.mulf"(%61, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %68 = "arith.subf"(%5, %67) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %69:2 = "qtensor.extract"(%66, %arg8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %70 = "qco.rz"(%69#1, %68) : (!qco.qubit, f64) -> !qco.qubit
      %71 = "qtensor.insert"(%70, %69#0, %arg8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%71) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %17:2 = "qtensor.extract"(%16, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %18:2 = "qtensor.extract"(%17#0, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %19:2 = "qco.pow"(%3, %17#1, %18#1) ({
    ^bb0(%arg5: !qco.qubit, %arg6: !qco.qubit):
      %58:2 = "qco.ctrl"(%arg5, %arg6) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg7: !qco.qubit):
        %59 = "qco.ry"(%arg7, %6) : (!qco.qubit, f64) -> !qco.qubit
        "qco.yield"(%59) : (!qco.qubit) -> ()
      }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
      "qco.yield"(%58#0, %58#1) : (!qco.qubit, !qco.qubit) -> ()
    }) : (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %20 = "qtensor.insert"(%19#1, %18#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %21 = "qtensor.insert"(%19#0, %20, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %22:2 = "qtensor.extract"(%21, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %23:2 = "qtensor.extract"(%22#0, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %24:2 = "qco.ctrl"(%22#1, %23#1) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg3: !qco.qubit):
      %56 = "qco.pow"(%1, %arg3) ({
      ^bb0(%arg4: !qco.qubit):
        %57 = "qco.x"(%arg4) : (!qco.qubit) -> !qco.qubit
        "qco.yield"(%57) : (!qco.qubit) -> ()
      }) : (f64, !qco.qubit) -> !qco.qubit
      "qco.yield"(%56) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %25 = "qtensor.insert"(%24#1, %23#0, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %26 = "qtensor.insert"(%24#0, %25, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %27:2 = "qtensor.extract"(%26, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %28 = "qco.pow"(%0, %27#1) ({
    ^bb0(%arg2: !qco.qubit):
      %55 = "qco.h"(%arg2) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%55) : (!qco.qubit) -> ()
    }) : (f64, !qco.qubit) -> !qco.qubit
    %29 = "qtensor.insert"(%28, %27#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %30 = "scf.for"(%11, %8, %10, %29) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %43 = "arith.index_cast"(%arg0) : (index) -> i64
      %44 = "arith.sitofp"(%43) : (i64) -> f64
      %45 = "arith.mulf"(%44, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %46 = "arith.addf"(%45, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %47:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %48 = "qco.ry"(%47#1, %46) : (!qco.qubit, f64) -> !qco.qubit
      %49 = "qtensor.insert"(%48, %47#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %50 = "arith.mulf"(%44, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %51 = "arith.subf"(%5, %50) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52:2 = "qtensor.extract"(%49, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %53 = "qco.rz"(%52#1, %51) : (!qco.qubit, f64) -> !qco.qubit
      %54 = "qtensor.insert"(%53, %52#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%54) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %31:2 = "qtensor.extract"(%30, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %32:2 = "qco.measure"(%31#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %33 = "qtensor.insert"(%32#0, %31#0, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%32#1, %15, %11) : (i1, !cbit.reg<4>, index) -> ()
    %34:2 = "qtensor.extract"(%33, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %35:2 = "qco.measure"(%34#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %36 = "qtensor.insert"(%35#0, %34#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%35#1, %15, %10) : (i1, !cbit.reg<4>, index) -> ()
    %37:2 = "qtensor.extract"(%36, %2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %38:2 = "qco.measure"(%37#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %39 = "qtensor.insert"(%38#0, %37#0, %2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%38#1, %15, %2) : (i1, !cbit.reg<4>, index) -> ()
    %40:2 = "qtensor.extract"(%39, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %41:2 = "qco.measure"(%40#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %42 = "qtensor.insert"(%41#0, %40#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%41#1, %15, %9) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%42) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%15) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
