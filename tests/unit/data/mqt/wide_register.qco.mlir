"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg8: f64, %arg9: !qco.qubit, %arg10: !qco.qubit):
    %67 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %68 = "qco.rx"(%arg9, %arg8) : (!qco.qubit, f64) -> !qco.qubit
    %69:2 = "qco.ctrl"(%68, %arg10) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg11: !qco.qubit):
      %73 = "qco.x"(%arg11) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%73) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %70 = "qco.t"(%69#1) : (!qco.qubit) -> !qco.qubit
    %71 = "arith.divf"(%arg8, %67) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %72 = "qco.rz"(%70, %71) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%69#0, %72) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 16 : index}> : () -> index
    %1 = "arith.constant"() <{value = 2 : index}> : () -> index
    %2 = "arith.constant"() <{value = 2 : i16}> : () -> i16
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
    ^bb0(%arg6: index, %arg7: tensor<4x!qco.qubit>):
      %55 = "arith.index_cast"(%arg6) : (index) -> i64
      %56 = "arith.sitofp"(%55) : (i64) -> f64
      %57 = "arith.mulf"(%56, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %58 = "arith.addf"(%57, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %59:2 = "qtensor.extract"(%arg7, %arg6) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %60 = "qco.ry"(%59#1, %58) : (!qco.qubit, f64) -> !qco.qubit
      %61 = "qtensor.insert"(%60, %59#0, %arg6) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %62 = "arith.mulf"(%56, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %63 = "arith.subf"(%4, %62) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %64:2 = "qtensor.extract"(%61, %arg6) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %65 = "qco.rz"(%64#1, %63) : (!qco.qubit, f64) -> !qco.qubit
      %66 = "qtensor.insert"(%65, %64#0, %arg6) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%66) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %16 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "w"} : () -> !cbit.reg<16>
    "cbit.write"(%2, %16) : (i16, !cbit.reg<16>) -> ()
    %17 = "scf.for"(%1, %0, %9, %15) ({
    ^bb0(%arg4: index, %arg5: tensor<4x!qco.qubit>):
      %49:2 = "qtensor.extract"(%arg5, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %50 = "qco.ry"(%49#1, %3) : (!qco.qubit, f64) -> !qco.qubit
      %51 = "qtensor.insert"(%50, %49#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %52:2 = "qtensor.extract"(%51, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %53:2 = "qco.measure"(%52#1) : (!qco.qubit) -> (!qco.qubit, i1)
      %54 = "qtensor.insert"(%53#0, %52#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "cbit.store"(%53#1, %16, %arg4) : (i1, !cbit.reg<16>, index) -> ()
      "scf.yield"(%54) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %18 = "cbit.read"(%16) : (!cbit.reg<16>) -> i16
    %19 = "arith.cmpi"(%18, %2) <{predicate = 0 : i64}> : (i16, i16) -> i1
    %20 = "qco.if"(%19, %17) <{resultSegmentSizes = array<i32: 0, 1>}> ({
    ^bb0(%arg3: tensor<4x!qco.qubit>):
      %46:2 = "qtensor.extract"(%arg3, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %47 = "qco.x"(%46#1) : (!qco.qubit) -> !qco.qubit
      %48 = "qtensor.insert"(%47, %46#0, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "qco.yield"(%48) : (tensor<4x!qco.qubit>) -> ()
    }, {
    ^bb0(%arg2: tensor<4x!qco.qubit>):
      "qco.yield"(%arg2) : (tensor<4x!qco.qubit>) -> ()
    }) : (i1, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %21 = "scf.for"(%10, %7, %9, %20) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %34 = "arith.index_cast"(%arg0) : (index) -> i64
      %35 = "arith.sitofp"(%34) : (i64) -> f64
      %36 = "arith.mulf"(%35, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %37 = "arith.addf"(%36, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %38:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %39 = "qco.ry"(%38#1, %37) : (!qco.qubit, f64) -> !qco.qubit
      %40 = "qtensor.insert"(%39, %38#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %41 = "arith.mulf"(%35, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %42 = "arith.subf"(%4, %41) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %43:2 = "qtensor.extract"(%40, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %44 = "qco.rz"(%43#1, %42) : (!qco.qubit, f64) -> !qco.qubit
      %45 = "qtensor.insert"(%44, %43#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%45) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %22:2 = "qtensor.extract"(%21, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %23:2 = "qco.measure"(%22#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %24 = "qtensor.insert"(%23#0, %22#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%23#1, %14, %10) : (i1, !cbit.reg<4>, index) -> ()
    %25:2 = "qtensor.extract"(%24, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %26:2 = "qco.measure"(%25#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %27 = "qtensor.insert"(%26#0, %25#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%26#1, %14, %9) : (i1, !cbit.reg<4>, index) -> ()
    %28:2 = "qtensor.extract"(%27, %1) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %29:2 = "qco.measure"(%28#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %30 = "qtensor.insert"(%29#0, %28#0, %1) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%29#1, %14, %1) : (i1, !cbit.reg<4>, index) -> ()
    %31:2 = "qtensor.extract"(%30, %8) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %32:2 = "qco.measure"(%31#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %33 = "qtensor.insert"(%32#0, %31#0, %8) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%32#1, %14, %8) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%33) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%14) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
