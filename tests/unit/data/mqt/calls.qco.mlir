"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg6: f64, %arg7: !qco.qubit, %arg8: !qco.qubit):
    %68 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %69 = "qco.rx"(%arg7, %arg6) : (!qco.qubit, f64) -> !qco.qubit
    %70:2 = "qco.ctrl"(%69, %arg8) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg9: !qco.qubit):
      %74 = "qco.x"(%arg9) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%74) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %71 = "qco.t"(%70#1) : (!qco.qubit) -> !qco.qubit
    %72 = "arith.divf"(%arg6, %68) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %73 = "qco.rz"(%71, %72) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%70#0, %73) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 2 : index}> : () -> index
    %2 = "arith.constant"() <{value = 0.69999999999999996 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 4 : index}> : () -> index
    %8 = "arith.constant"() <{value = 3 : index}> : () -> index
    %9 = "arith.constant"() <{value = 1 : index}> : () -> index
    %10 = "arith.constant"() <{value = 0 : index}> : () -> index
    %11 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %12 = "arith.constant"() <{value = 4 : index}> : () -> index
    %13 = "qtensor.alloc"(%12) {mqt.register_name = "q"} : (index) -> tensor<4x!qco.qubit>
    %14 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%11, %14) : (i4, !cbit.reg<4>) -> ()
    %15 = "scf.for"(%10, %7, %9, %13) ({
    ^bb0(%arg4: index, %arg5: tensor<4x!qco.qubit>):
      %56 = "arith.index_cast"(%arg4) : (index) -> i64
      %57 = "arith.sitofp"(%56) : (i64) -> f64
      %58 = "arith.mulf"(%57, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %59 = "arith.addf"(%58, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %60:2 = "qtensor.extract"(%arg5, %arg4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %61 = "qco.ry"(%60#1, %59) : (!qco.qubit, f64) -> !qco.qubit
      %62 = "qtensor.insert"(%61, %60#0, %arg4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %63 = "arith.mulf"(%57, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %64 = "arith.subf"(%4, %63) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %65:2 = "qtensor.extract"(%62, %arg4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %66 = "qco.rz"(%65#1, %64) : (!qco.qubit, f64) -> !qco.qubit
      %67 = "qtensor.insert"(%66, %65#0, %arg4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%67) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %16:2 = "qtensor.extract"(%15, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %17:2 = "qtensor.extract"(%16#0, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %18:2 = "qco.call"(%2, %16#1, %17#1) <{callee = @turn}> : (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %19 = "qtensor.insert"(%18#1, %17#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %20 = "qtensor.insert"(%18#0, %19, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %21 = "scf.for"(%10, %8, %9, %20) ({
    ^bb0(%arg2: index, %arg3: tensor<4x!qco.qubit>):
      %47 = "arith.index_cast"(%arg2) : (index) -> i64
      %48 = "arith.sitofp"(%47) : (i64) -> f64
      %49 = "arith.mulf"(%48, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %50 = "arith.addi"(%arg2, %9) <{overflowFlags = #arith.overflow<none>}> : (index, index) -> index
      %51:2 = "qtensor.extract"(%arg3, %arg2) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %52:2 = "qtensor.extract"(%51#0, %50) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %53:2 = "qco.call"(%49, %51#1, %52#1) <{callee = @turn}> : (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
      %54 = "qtensor.insert"(%53#1, %52#0, %50) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %55 = "qtensor.insert"(%53#0, %54, %arg2) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%55) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %22 = "scf.for"(%10, %7, %9, %21) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %35 = "arith.index_cast"(%arg0) : (index) -> i64
      %36 = "arith.sitofp"(%35) : (i64) -> f64
      %37 = "arith.mulf"(%36, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %38 = "arith.addf"(%37, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %39:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %40 = "qco.ry"(%39#1, %38) : (!qco.qubit, f64) -> !qco.qubit
      %41 = "qtensor.insert"(%40, %39#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %42 = "arith.mulf"(%36, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %43 = "arith.subf"(%4, %42) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %44:2 = "qtensor.extract"(%41, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %45 = "qco.rz"(%44#1, %43) : (!qco.qubit, f64) -> !qco.qubit
      %46 = "qtensor.insert"(%45, %44#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%46) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %23:2 = "qtensor.extract"(%22, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %24:2 = "qco.measure"(%23#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %25 = "qtensor.insert"(%24#0, %23#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%24#1, %14, %10) : (i1, !cbit.reg<4>, index) -> ()
    %26:2 = "qtensor.extract"(%25, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %27:2 = "qco.measure"(%26#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %28 = "qtensor.insert"(%27#0, %26#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%27#1, %14, %9) : (i1, !cbit.reg<4>, index) -> ()
    %29:2 = "qtensor.extract"(%28, %1) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %30:2 = "qco.measure"(%29#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %31 = "qtensor.insert"(%30#0, %29#0, %1) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%30#1, %14, %1) : (i1, !cbit.reg<4>, index) -> ()
    %32:2 = "qtensor.extract"(%31, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %33:2 = "qco.measure"(%32#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %34 = "qtensor.insert"(%33#0, %32#0, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%33#1, %14, %8) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%34) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%14) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
