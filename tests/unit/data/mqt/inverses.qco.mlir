"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg11: f64, %arg12: !qco.qubit, %arg13: !qco.qubit):
    %74 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %75 = "qco.rx"(%arg12, %arg11) : (!qco.qubit, f64) -> !qco.qubit
    %76:2 = "qco.ctrl"(%75, %arg13) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg14: !qco.qubit):
      %80 = "qco.x"(%arg14) : (!qco.qubit) -> !qco.qubit
      "qco.yield"(%80) : (!qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %77 = "qco.t"(%76#1) : (!qco.qubit) -> !qco.qubit
    %78 = "arith.divf"(%arg11, %74) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %79 = "qco.rz"(%77, %78) : (!qco.qubit, f64) -> !qco.qubit
    "func.return"(%76#0, %79) : (!qco.qubit, !qco.qubit) -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 2 : index}> : () -> index
    %5 = "arith.constant"() <{value = 8.000000e-01 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %9 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %10 = "arith.constant"() <{value = 4 : index}> : () -> index
    %11 = "arith.constant"() <{value = 3 : index}> : () -> index
    %12 = "arith.constant"() <{value = 1 : index}> : () -> index
    %13 = "arith.constant"() <{value = 0 : index}> : () -> index
    %14 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %15 = "arith.constant"() <{value = 4 : index}> : () -> index
    %16 = "qtensor.alloc"(%15) {mqt.register_name = "q"} : (index) -> tensor<4x!qco.qubit>
    %17 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%14, %17) : (i4, !cbit.reg<4>) -> ()
    %18 = "scf.for"(%13, %10, %12, %16) ({
    ^bb0(%arg9: index, %arg10: tensor<4x!qco.qubit>):
      %62 = "arith.index_cast"(%arg9) : (index) -> i64
      %63 = "arith.sitofp"(%62) : (i64) -> f64
      %64 = "arith.mulf"(%63, %8) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %65 = "arith.addf"(%64, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %66:2 = "qtensor.extract"(%arg10, %arg9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %67 = "qco.ry"(%66#1, %65) : (!qco.qubit, f64) -> !qco.qubit
      %68 = "qtensor.insert"(%67, %66#0, %arg9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %69 = "arith.mulf"(%63, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %70 = "arith.subf"(%7, %69) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %71:2 = "qtensor.extract"(%68, %arg9) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %72 = "qco.rz"(%71#1, %70) : (!qco.qubit, f64) -> !qco.qubit
      %73 = "qtensor.insert"(%72, %71#0, %arg9) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%73) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %19:2 = "qtensor.extract"(%18, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %20:2 = "qtensor.extract"(%19#0, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %21:2 = "qco.inv"(%19#1, %20#1) ({
    ^bb0(%arg6: !qco.qubit, %arg7: !qco.qubit):
      %60:2 = "qco.ctrl"(%arg6, %arg7) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg8: !qco.qubit):
        %61 = "qco.p"(%arg8, %5) : (!qco.qubit, f64) -> !qco.qubit
        "qco.yield"(%61) : (!qco.qubit) -> ()
      }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
      "qco.yield"(%60#0, %60#1) : (!qco.qubit, !qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %22 = "qtensor.insert"(%21#1, %20#0, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %23 = "qtensor.insert"(%21#0, %22, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %24:2 = "qtensor.extract"(%23, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %25:2 = "qtensor.extract"(%24#0, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %26:2 = "qco.inv"(%24#1, %25#1) ({
    ^bb0(%arg3: !qco.qubit, %arg4: !qco.qubit):
      %58:2 = "qco.ctrl"(%arg3, %arg4) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg5: !qco.qubit):
        %59 = "qco.sx"(%arg5) : (!qco.qubit) -> !qco.qubit
        "qco.yield"(%59) : (!qco.qubit) -> ()
      }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
      "qco.yield"(%58#0, %58#1) : (!qco.qubit, !qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
    %27 = "qtensor.insert"(%26#1, %25#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %28 = "qtensor.insert"(%26#0, %27, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %29:2 = "qtensor.extract"(%28, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %30 = "qco.inv"(%29#1) ({
    ^bb0(%arg2: !qco.qubit):
      "qco.gphase"(%0) : (f64) -> ()
      %57 = "qco.u"(%arg2, %3, %2, %1) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
      "qco.yield"(%57) : (!qco.qubit) -> ()
    }) : (!qco.qubit) -> !qco.qubit
    %31 = "qtensor.insert"(%30, %29#0, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %32 = "scf.for"(%13, %10, %12, %31) ({
    ^bb0(%arg0: index, %arg1: tensor<4x!qco.qubit>):
      %45 = "arith.index_cast"(%arg0) : (index) -> i64
      %46 = "arith.sitofp"(%45) : (i64) -> f64
      %47 = "arith.mulf"(%46, %8) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %48 = "arith.addf"(%47, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %49:2 = "qtensor.extract"(%arg1, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %50 = "qco.ry"(%49#1, %48) : (!qco.qubit, f64) -> !qco.qubit
      %51 = "qtensor.insert"(%50, %49#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      %52 = "arith.mulf"(%46, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %53 = "arith.subf"(%7, %52) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %54:2 = "qtensor.extract"(%51, %arg0) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
      %55 = "qco.rz"(%54#1, %53) : (!qco.qubit, f64) -> !qco.qubit
      %56 = "qtensor.insert"(%55, %54#0, %arg0) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
      "scf.yield"(%56) : (tensor<4x!qco.qubit>) -> ()
    }) : (index, index, index, tensor<4x!qco.qubit>) -> tensor<4x!qco.qubit>
    %33:2 = "qtensor.extract"(%32, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %34:2 = "qco.measure"(%33#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %35 = "qtensor.insert"(%34#0, %33#0, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%34#1, %17, %13) : (i1, !cbit.reg<4>, index) -> ()
    %36:2 = "qtensor.extract"(%35, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %37:2 = "qco.measure"(%36#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %38 = "qtensor.insert"(%37#0, %36#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%37#1, %17, %12) : (i1, !cbit.reg<4>, index) -> ()
    %39:2 = "qtensor.extract"(%38, %4) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %40:2 = "qco.measure"(%39#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %41 = "qtensor.insert"(%40#0, %39#0, %4) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%40#1, %17, %4) : (i1, !cbit.reg<4>, index) -> ()
    %42:2 = "qtensor.extract"(%41, %11) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %43:2 = "qco.measure"(%42#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %44 = "qtensor.insert"(%43#0, %42#0, %11) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%43#1, %17, %11) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%44) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%17) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
