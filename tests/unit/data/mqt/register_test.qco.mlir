"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg9: f64, %arg10: !qco.qubit, %arg11: !qco.qubit):
    %83 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %84 = "qco.rx"(%arg10, %arg9) : (!qco.qubit, f64) -> !qco.qubit
    %85:2 = "qco.ctrl"(%84, %arg11) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg12: !qco.qubit):
      %89 = "qco.x"(%arg12) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%89) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %86 = "qco.t"(%85#1) : (!qco.qubit) -> !qco.qubit
    %87 = "arith.divf"(%arg9, %83) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %88 = "qco.rz"(%86, %87) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%85#0, %88) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = false}> : () -> i1
    %1 = "arith.constant"() <{value = true}> : () -> i1
    %2 = "arith.constant"() <{value = -4 : i4}> : () -> i4
    %3 = "arith.constant"() <{value = 2 : index}> : () -> index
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
      %71 = "arith.index_cast"(%arg7) : (index) -> i64
      %72 = "arith.sitofp"(%71) : (i64) -> f64
      %73 = "arith.mulf"(%72, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %74 = "arith.addf"(%73, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %75:2 = "qtensor.extract"(%arg8, %arg7) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %76 = "qco.ry"(%75#1, %74) : (!qco.qubit, f64) -> !qco.qubit
      %77 = "qtensor.insert"(%76, %75#0, %arg7) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %78 = "arith.mulf"(%72, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %79 = "arith.subf"(%5, %78) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %80:2 = "qtensor.extract"(%77, %arg7) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %81 = "qco.rz"(%80#1, %79) : (!qco.qubit, f64) -> !qco.qubit
      %82 = "qtensor.insert"(%81, %80#0, %arg7) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%82) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %17:2 = "qtensor.extract"(%16, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %18:2 = "qco.measure"(%17#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %19 = "qtensor.insert"(%18#0, %17#0, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%18#1, %15, %11) : (i1, !cbit.reg<4>, index) -> ()
    %20:2 = "qtensor.extract"(%19, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %21:2 = "qco.measure"(%20#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %22 = "qtensor.insert"(%21#0, %20#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%21#1, %15, %10) : (i1, !cbit.reg<4>, index) -> ()
    %23:2 = "qtensor.extract"(%22, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %24:2 = "qco.measure"(%23#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %25 = "qtensor.insert"(%24#0, %23#0, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%24#1, %15, %3) : (i1, !cbit.reg<4>, index) -> ()
    %26:2 = "qtensor.extract"(%25, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %27:2 = "qco.measure"(%26#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %28 = "qtensor.insert"(%27#0, %26#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%27#1, %15, %9) : (i1, !cbit.reg<4>, index) -> ()
    %29 = "cbit.read"(%15) : (!cbit.reg<4>) -> i4
    %30 = "arith.cmpi"(%29, %2) <{predicate = 0 : i64}> : (i4, i4) -> i1
    %31 = "qco.if"(%30, %28) <{resultSegmentSizes = array<i32: 0, 1>}> ({
    ^bb0(%arg6: tensor<4x!qco.qubit>):
      %68:2 = "qtensor.extract"(%arg6, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %69 = "qco.x"(%68#1) : (!qco.qubit) -> !qco.qubit
      %70 = "qtensor.insert"(%69, %68#0, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "qco.yield"(%70) : (tensor<4x!qco.qubit>) -> ()
    }, {
    ^bb0(%arg5: tensor<4x!qco.qubit>):
      "qco.yield"(%arg5) : (tensor<4x!qco.qubit>) -> ()
    }) : (i1, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %32 = "cbit.load"(%15, %9) : (!cbit.reg<4>, index) -> i1
    %33 = "scf.if"(%32) ({
      %66 = "cbit.load"(%15, %10) : (!cbit.reg<4>, index) -> i1
      %67 = "arith.xori"(%66, %1) : (i1, i1) -> i1
      "scf.yield"(%67) : (i1) -> ()
    }, {
      "scf.yield"(%0) : (i1) -> ()
    }) : (i1) -> i1
    %34 = "qco.if"(%33, %31) <{resultSegmentSizes = array<i32: 0, 1>}> ({
    ^bb0(%arg3: tensor<4x!qco.qubit>):
      %60:2 = "qtensor.extract"(%arg3, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %61:2 = "qtensor.extract"(%60#0, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %62:2 = "qco.ctrl"(%60#1, %61#1) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg4: !qco.qubit):
        %65 = "qco.x"(%arg4) : (!qco.qubit) -> !qco.qubit
        "qco.yield"(%65) : (!qco.qubit) -> ()
      }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
      %63 = "qtensor.insert"(%62#1, %61#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %64 = "qtensor.insert"(%62#0, %63, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "qco.yield"(%64) : (tensor<4x!qco.qubit>) -> ()
    }, {
    ^bb0(%arg2: tensor<4x!qco.qubit>):
      "qco.yield"(%arg2) : (tensor<4x!qco.qubit>) -> ()
    }) : (i1, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %35 = "scf.for"(%11, %8, %10, %34) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %48 = "arith.index_cast"(%arg0) : (index) -> i64
      %49 = "arith.sitofp"(%48) : (i64) -> f64
      %50 = "arith.mulf"(%49, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %51 = "arith.addf"(%50, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %53 = "qco.ry"(%52#1, %51) : (!qco.qubit, f64) -> !qco.qubit
      %54 = "qtensor.insert"(%53, %52#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %55 = "arith.mulf"(%49, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %56 = "arith.subf"(%5, %55) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57:2 = "qtensor.extract"(%54, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %58 = "qco.rz"(%57#1, %56) : (!qco.qubit, f64) -> !qco.qubit
      %59 = "qtensor.insert"(%58, %57#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%59) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %36:2 = "qtensor.extract"(%35, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %37:2 = "qco.measure"(%36#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %38 = "qtensor.insert"(%37#0, %36#0, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%37#1, %15, %11) : (i1, !cbit.reg<4>, index) -> ()
    %39:2 = "qtensor.extract"(%38, %10) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %40:2 = "qco.measure"(%39#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %41 = "qtensor.insert"(%40#0, %39#0, %10) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%40#1, %15, %10) : (i1, !cbit.reg<4>, index) -> ()
    %42:2 = "qtensor.extract"(%41, %3) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %43:2 = "qco.measure"(%42#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %44 = "qtensor.insert"(%43#0, %42#0, %3) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%43#1, %15, %3) : (i1, !cbit.reg<4>, index) -> ()
    %45:2 = "qtensor.extract"(%44, %9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %46:2 = "qco.measure"(%45#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %47 = "qtensor.insert"(%46#0, %45#0, %9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%46#1, %15, %9) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%47) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%15) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
