"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg7: f64, %arg8: !qco.qubit, %arg9: !qco.qubit):
    %76 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %77 = "qco.rx"(%arg8, %arg7) : (!qco.qubit, f64) -> !qco.qubit
    %78:2 = "qco.ctrl"(%77, %arg9) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg10: !qco.qubit):
      %82 = "qco.x"(%arg10) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%82) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %79 = "qco.t"(%78#1) : (!qco.qubit) -> !qco.qubit
    %80 = "arith.divf"(%arg7, %76) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %81 = "qco.rz"(%79, %80) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%78#0, %81) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 2 : index}> : () -> index
    %1 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 4 : index}> : () -> index
    %6 = "arith.constant"() <{value = 3 : index}> : () -> index
    %7 = "arith.constant"() <{value = 1 : index}> : () -> index
    %8 = "arith.constant"() <{value = 0 : index}> : () -> index
    %9 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %10 = "arith.constant"() <{value = 4 : index}> : () -> index
    %11 = "qtensor.alloc"(%10) {mqt.register_name = "q"} : (index) -> tensor<4x!qco.qubit>
    %12 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%9, %12) : (i4, !cbit.reg<4>) -> ()
    %13 = "scf.for"(%8, %5, %7, %11) ({
    ^bb0(%arg5: index, %arg6: tensor<4x!qco.qubit>):
      %64 = "arith.index_cast"(%arg5) : (index) -> i64
      %65 = "arith.sitofp"(%64) : (i64) -> f64
      %66 = "arith.mulf"(%65, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %67 = "arith.addf"(%66, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %68:2 = "qtensor.extract"(%arg6, %arg5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %69 = "qco.ry"(%68#1, %67) : (!qco.qubit, f64) -> !qco.qubit
      %70 = "qtensor.insert"(%69, %68#0, %arg5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %71 = "arith.mulf"(%65, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %72 = "arith.subf"(%2, %71) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %73:2 = "qtensor.extract"(%70, %arg5) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %74 = "qco.rz"(%73#1, %72) : (!qco.qubit, f64) -> !qco.qubit
      %75 = "qtensor.insert"(%74, %73#0, %arg5) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%75) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %14:2 = "qtensor.extract"(%13, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %15:2 = "qco.measure"(%14#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %16 = "qtensor.insert"(%15#0, %14#0, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%15#1, %12, %8) : (i1, !cbit.reg<4>, index) -> ()
    %17:2 = "qtensor.extract"(%16, %7) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %18:2 = "qco.measure"(%17#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %19 = "qtensor.insert"(%18#0, %17#0, %7) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%18#1, %12, %7) : (i1, !cbit.reg<4>, index) -> ()
    %20:2 = "qtensor.extract"(%19, %0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %21:2 = "qco.measure"(%20#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %22 = "qtensor.insert"(%21#0, %20#0, %0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%21#1, %12, %0) : (i1, !cbit.reg<4>, index) -> ()
    %23:2 = "qtensor.extract"(%22, %6) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %24:2 = "qco.measure"(%23#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %25 = "qtensor.insert"(%24#0, %23#0, %6) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%24#1, %12, %6) : (i1, !cbit.reg<4>, index) -> ()
    %26 = "cbit.read"(%12) : (!cbit.reg<4>) -> i4
    %27 = "arith.extui"(%26) : (i4) -> i64
    %28 = "arith.index_cast"(%27) : (i64) -> index
    %29 = "qco.index_switch"(%28, %25) <{cases = array<i64: 8, 4>, resultSegmentSizes = array<i32: 0, 1>}> ({
    ^bb0(%arg4: tensor<4x!qco.qubit>):
      %61:2 = "qtensor.extract"(%arg4, %6) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %62 = "qco.h"(%61#1) : (!qco.qubit) -> !qco.qubit
      %63 = "qtensor.insert"(%62, %61#0, %6) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "qco.yield"(%63) : (tensor<4x!qco.qubit>) -> ()
    }, {
    ^bb0(%arg3: tensor<4x!qco.qubit>):
      %58:2 = "qtensor.extract"(%arg3, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %59 = "qco.x"(%58#1) : (!qco.qubit) -> !qco.qubit
      %60 = "qtensor.insert"(%59, %58#0, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "qco.yield"(%60) : (tensor<4x!qco.qubit>) -> ()
    }, {
    ^bb0(%arg2: tensor<4x!qco.qubit>):
      %55:2 = "qtensor.extract"(%arg2, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %56 = "qco.x"(%55#1) : (!qco.qubit) -> !qco.qubit
      %57 = "qtensor.insert"(%56, %55#0, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "qco.yield"(%57) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %30 = "scf.for"(%8, %5, %7, %29) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %43 = "arith.index_cast"(%arg0) : (index) -> i64
      %44 = "arith.sitofp"(%43) : (i64) -> f64
      %45 = "arith.mulf"(%44, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %46 = "arith.addf"(%45, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %47:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %48 = "qco.ry"(%47#1, %46) : (!qco.qubit, f64) -> !qco.qubit
      %49 = "qtensor.insert"(%48, %47#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %50 = "arith.mulf"(%44, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %51 = "arith.subf"(%2, %50) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52:2 = "qtensor.extract"(%49, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %53 = "qco.rz"(%52#1, %51) : (!qco.qubit, f64) -> !qco.qubit
      %54 = "qtensor.insert"(%53, %52#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%54) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %31:2 = "qtensor.extract"(%30, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %32:2 = "qco.measure"(%31#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %33 = "qtensor.insert"(%32#0, %31#0, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%32#1, %12, %8) : (i1, !cbit.reg<4>, index) -> ()
    %34:2 = "qtensor.extract"(%33, %7) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %35:2 = "qco.measure"(%34#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %36 = "qtensor.insert"(%35#0, %34#0, %7) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%35#1, %12, %7) : (i1, !cbit.reg<4>, index) -> ()
    %37:2 = "qtensor.extract"(%36, %0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %38:2 = "qco.measure"(%37#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %39 = "qtensor.insert"(%38#0, %37#0, %0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%38#1, %12, %0) : (i1, !cbit.reg<4>, index) -> ()
    %40:2 = "qtensor.extract"(%39, %6) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %41:2 = "qco.measure"(%40#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %42 = "qtensor.insert"(%41#0, %40#0, %6) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%41#1, %12, %6) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%42) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%12) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
