"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg9: f64, %arg10: !qco.qubit, %arg11: !qco.qubit):
    %65 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %66 = "qco.rx"(%arg10, %arg9) : (!qco.qubit, f64) -> !qco.qubit
    %67:2 = "qco.ctrl"(%66, %arg11) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg12: !qco.qubit):
      %71 = "qco.x"(%arg12) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%71) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %68 = "qco.t"(%67#1) : (!qco.qubit) -> !qco.qubit
    %69 = "arith.divf"(%arg9, %65) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %70 = "qco.rz"(%68, %69) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%67#0, %70) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 2 : index}> : () -> index
    %1 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %2 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %3 = "arith.constant"() <{value = 0 : i64}> : () -> i64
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
    ^bb0(%arg7: index, %arg8: tensor<4x!qco.qubit>):
      %53 = "arith.index_cast"(%arg7) : (index) -> i64
      %54 = "arith.sitofp"(%53) : (i64) -> f64
      %55 = "arith.mulf"(%54, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %56 = "arith.addf"(%55, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57:2 = "qtensor.extract"(%arg8, %arg7) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %58 = "qco.ry"(%57#1, %56) : (!qco.qubit, f64) -> !qco.qubit
      %59 = "qtensor.insert"(%58, %57#0, %arg7) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %60 = "arith.mulf"(%54, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %61 = "arith.subf"(%5, %60) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %62:2 = "qtensor.extract"(%59, %arg7) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %63 = "qco.rz"(%62#1, %61) : (!qco.qubit, f64) -> !qco.qubit
      %64 = "qtensor.insert"(%63, %62#0, %arg7) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%64) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %17:2 = "scf.while"(%3, %16) ({
    ^bb0(%arg5: i64, %arg6: tensor<4x!qco.qubit>):
      %52 = "arith.cmpi"(%arg5, %2) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "scf.condition"(%52, %arg5, %arg6) : (i1, i64, tensor<4x!qco.qubit>) -> ()
    }, {
    ^bb0(%arg2: i64, %arg3: tensor<4x!qco.qubit>):
      %43 = "arith.sitofp"(%arg2) : (i64) -> f64
      %44 = "arith.mulf"(%43, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %45:2 = "qtensor.extract"(%arg3, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %46:2 = "qtensor.extract"(%45#0, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %47:2 = "qco.ctrl"(%45#1, %46#1) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg4: !qco.qubit):
        %51 = "qco.ry"(%arg4, %44) : (!qco.qubit, f64) -> !qco.qubit
        "qco.yield"(%51) : (!qco.qubit) -> ()
      }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
      %48 = "qtensor.insert"(%47#1, %46#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %49 = "qtensor.insert"(%47#0, %48, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %50 = "arith.addi"(%arg2, %1) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "scf.yield"(%50, %49) : (i64, tensor<4x!qco.qubit>) -> ()
    }) : (i64, tensor<4x!qco.qubit>) -> (i64, tensor<4x!qco.qubit>)
    %18 = "scf.for"(%11, %8, %10, %17#1) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %31 = "arith.index_cast"(%arg0) : (index) -> i64
      %32 = "arith.sitofp"(%31) : (i64) -> f64
      %33 = "arith.mulf"(%32, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %34 = "arith.addf"(%33, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %35:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %36 = "qco.ry"(%35#1, %34) : (!qco.qubit, f64) -> !qco.qubit
      %37 = "qtensor.insert"(%36, %35#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %38 = "arith.mulf"(%32, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %39 = "arith.subf"(%5, %38) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %40:2 = "qtensor.extract"(%37, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %41 = "qco.rz"(%40#1, %39) : (!qco.qubit, f64) -> !qco.qubit
      %42 = "qtensor.insert"(%41, %40#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%42) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %19:2 = "qtensor.extract"(%18, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %20:2 = "qco.measure"(%19#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %21 = "qtensor.insert"(%20#0, %19#0, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%20#1, %15, %11) : (i1, !cbit.reg<4>, index) -> ()
    %22:2 = "qtensor.extract"(%21, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %23:2 = "qco.measure"(%22#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %24 = "qtensor.insert"(%23#0, %22#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%23#1, %15, %10) : (i1, !cbit.reg<4>, index) -> ()
    %25:2 = "qtensor.extract"(%24, %0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %26:2 = "qco.measure"(%25#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %27 = "qtensor.insert"(%26#0, %25#0, %0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%26#1, %15, %0) : (i1, !cbit.reg<4>, index) -> ()
    %28:2 = "qtensor.extract"(%27, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %29:2 = "qco.measure"(%28#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %30 = "qtensor.insert"(%29#0, %28#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%29#1, %15, %9) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%30) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%15) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
