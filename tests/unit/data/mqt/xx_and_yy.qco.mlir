"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 8.000000e-01 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 1.300000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 0.60000000000000009 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 1.8000000000000003 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 1.400000e+00 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %9 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %10 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %11 = "arith.constant"() <{value = 6.000000e-01 : f64}> : () -> f64
    %12 = "arith.constant"() <{value = 3 : index}> : () -> index
    %13 = "arith.constant"() <{value = 2 : index}> : () -> index
    %14 = "arith.constant"() <{value = 1 : index}> : () -> index
    %15 = "arith.constant"() <{value = 0 : index}> : () -> index
    %16 = "arith.constant"() <{value = 4 : index}> : () -> index
    %17 = "qtensor.alloc"(%16) {mqt.register_name = "q"} : (index) -> tensor<4x!qco.qubit>
    %18 = "cbit.alloc"() <{initialization = #cbit.init<zero>}> {mqt.register_name = "meas"} : () -> !cbit.reg<4>
    %19:2 = "qtensor.extract"(%17, %15) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %20 = "qco.u"(%19#1, %11, %10, %9) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %21 = "qtensor.insert"(%20, %19#0, %15) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %22:2 = "qtensor.extract"(%21, %14) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %23 = "qco.u"(%22#1, %8, %10, %7) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %24 = "qtensor.insert"(%23, %22#0, %14) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %25:2 = "qtensor.extract"(%24, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %26 = "qco.u"(%25#1, %6, %10, %5) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %27 = "qtensor.insert"(%26, %25#0, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %28:2 = "qtensor.extract"(%27, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %29 = "qco.u"(%28#1, %4, %10, %3) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %30 = "qtensor.insert"(%29, %28#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %31:2 = "qtensor.extract"(%30, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %32:2 = "qtensor.extract"(%31#0, %15) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %33:2 = "qtensor.extract"(%32#0, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %34:3 = "qco.ctrl"(%31#1, %32#1, %33#1) <{operandSegmentSizes = array<i32: 1, 2>, resultSegmentSizes = array<i32: 1, 2>}> ({
    ^bb0(%arg2: !qco.qubit, %arg3: !qco.qubit):
      %91:2 = "qco.xx_plus_yy"(%arg2, %arg3, %2, %5) : (!qco.qubit, !qco.qubit, f64, f64) -> (!qco.qubit, !qco.qubit)
      "qco.yield"(%91#0, %91#1) : (!qco.qubit, !qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit, !qco.qubit)
    %35 = "qtensor.insert"(%34#2, %33#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %36 = "qtensor.insert"(%34#1, %35, %15) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %37 = "qtensor.insert"(%34#0, %36, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %38:2 = "qtensor.extract"(%37, %15) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %39 = "qco.u"(%38#1, %11, %10, %9) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %40 = "qtensor.insert"(%39, %38#0, %15) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %41:2 = "qtensor.extract"(%40, %14) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %42 = "qco.u"(%41#1, %8, %10, %7) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %43 = "qtensor.insert"(%42, %41#0, %14) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %44:2 = "qtensor.extract"(%43, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %45 = "qco.u"(%44#1, %6, %10, %5) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %46 = "qtensor.insert"(%45, %44#0, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %47:2 = "qtensor.extract"(%46, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %48 = "qco.u"(%47#1, %4, %10, %3) : (!qco.qubit, f64, f64, f64) -> !qco.qubit
    %49 = "qtensor.insert"(%48, %47#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %50:2 = "qtensor.extract"(%49, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %51:2 = "qtensor.extract"(%50#0, %15) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %52:2 = "qtensor.extract"(%51#0, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %53:3 = "qco.ctrl"(%50#1, %51#1, %52#1) <{operandSegmentSizes = array<i32: 1, 2>, resultSegmentSizes = array<i32: 1, 2>}> ({
    ^bb0(%arg0: !qco.qubit, %arg1: !qco.qubit):
      %90:2 = "qco.xx_minus_yy"(%arg0, %arg1, %1, %0) : (!qco.qubit, !qco.qubit, f64, f64) -> (!qco.qubit, !qco.qubit)
      "qco.yield"(%90#0, %90#1) : (!qco.qubit, !qco.qubit) -> ()
    }) : (!qco.qubit, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit, !qco.qubit)
    %54 = "qtensor.insert"(%53#2, %52#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %55 = "qtensor.insert"(%53#1, %54, %15) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %56 = "qtensor.insert"(%53#0, %55, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %57:2 = "qtensor.extract"(%56, %15) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %58 = "qco.h"(%57#1) : (!qco.qubit) -> !qco.qubit
    %59 = "qtensor.insert"(%58, %57#0, %15) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %60:2 = "qtensor.extract"(%59, %14) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %61 = "qco.h"(%60#1) : (!qco.qubit) -> !qco.qubit
    %62 = "qtensor.insert"(%61, %60#0, %14) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %63:2 = "qtensor.extract"(%62, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %64 = "qco.h"(%63#1) : (!qco.qubit) -> !qco.qubit
    %65 = "qtensor.insert"(%64, %63#0, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %66:2 = "qtensor.extract"(%65, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %67 = "qco.h"(%66#1) : (!qco.qubit) -> !qco.qubit
    %68 = "qtensor.insert"(%67, %66#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %69:2 = "qtensor.extract"(%68, %15) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %70:2 = "qtensor.extract"(%69#0, %14) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %71:2 = "qtensor.extract"(%70#0, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %72:2 = "qtensor.extract"(%71#0, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %73:4 = "qco.barrier"(%69#1, %70#1, %71#1, %72#1) : (!qco.qubit, !qco.qubit, !qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit, !qco.qubit, !qco.qubit)
    %74 = "qtensor.insert"(%73#3, %72#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %75 = "qtensor.insert"(%73#2, %74, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %76 = "qtensor.insert"(%73#1, %75, %14) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %77 = "qtensor.insert"(%73#0, %76, %15) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    %78:2 = "qtensor.extract"(%77, %15) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %79:2 = "qco.measure"(%78#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %80 = "qtensor.insert"(%79#0, %78#0, %15) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%79#1, %18, %15) : (i1, !cbit.reg<4>, index) -> ()
    %81:2 = "qtensor.extract"(%80, %14) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %82:2 = "qco.measure"(%81#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %83 = "qtensor.insert"(%82#0, %81#0, %14) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%82#1, %18, %14) : (i1, !cbit.reg<4>, index) -> ()
    %84:2 = "qtensor.extract"(%83, %13) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %85:2 = "qco.measure"(%84#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %86 = "qtensor.insert"(%85#0, %84#0, %13) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%85#1, %18, %13) : (i1, !cbit.reg<4>, index) -> ()
    %87:2 = "qtensor.extract"(%86, %12) : (tensor<4x!qco.qubit>, index) -> (tensor<4x!qco.qubit>, !qco.qubit)
    %88:2 = "qco.measure"(%87#1) : (!qco.qubit) -> (!qco.qubit, i1)
    %89 = "qtensor.insert"(%88#0, %87#0, %12) : (!qco.qubit, tensor<4x!qco.qubit>, index) -> tensor<4x!qco.qubit>
    "cbit.store"(%88#1, %18, %12) : (i1, !cbit.reg<4>, index) -> ()
    "qtensor.dealloc"(%89) : (tensor<4x!qco.qubit>) -> ()
    "func.return"(%18) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
