"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 0.24503776553885359 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = -0.58397724524924022 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = -2.0476909394182599 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 0.80057465689164797 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 8.000000e-01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 1.300000e+00 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 0.60000000000000009 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 1.8000000000000003 : f64}> : () -> f64
    %9 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %10 = "arith.constant"() <{value = 1.400000e+00 : f64}> : () -> f64
    %11 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %12 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %13 = "arith.constant"() <{value = 6.000000e-01 : f64}> : () -> f64
    %14 = "arith.constant"() <{value = 3 : index}> : () -> index
    %15 = "arith.constant"() <{value = 2 : index}> : () -> index
    %16 = "arith.constant"() <{value = 1 : index}> : () -> index
    %17 = "arith.constant"() <{value = 0 : index}> : () -> index
    %18 = "memref.alloc"() <{operandSegmentSizes = array<i32: 0, 0>}> {mqt.register_name = "q"} : () -> memref<4x!qc.qubit>
    %19 = "cbit.alloc"() <{initialization = #cbit.init<zero>}> {mqt.register_name = "meas"} : () -> !cbit.reg<4>
    %20 = "memref.load"(%18, %17) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.u"(%20, %13, %12, %11) : (!qc.qubit, f64, f64, f64) -> ()
    %21 = "memref.load"(%18, %16) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %22 = "memref.load"(%18, %15) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.u"(%22, %10, %12, %9) : (!qc.qubit, f64, f64, f64) -> ()
    %23 = "memref.load"(%18, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.u"(%23, %8, %12, %7) : (!qc.qubit, f64, f64, f64) -> ()
    "qc.ctrl"(%22, %20, %23) <{operandSegmentSizes = array<i32: 1, 2>}> ({
    ^bb0(%arg2: !qc.qubit, %arg3: !qc.qubit):
      "qc.xx_plus_yy"(%arg2, %arg3, %6, %9) : (!qc.qubit, !qc.qubit, f64, f64) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit, !qc.qubit) -> ()
    "qc.u"(%20, %13, %12, %11) : (!qc.qubit, f64, f64, f64) -> ()
    "qc.u"(%22, %10, %12, %9) : (!qc.qubit, f64, f64, f64) -> ()
    "qc.u"(%23, %8, %12, %7) : (!qc.qubit, f64, f64, f64) -> ()
    "qc.ctrl"(%22, %20, %23) <{operandSegmentSizes = array<i32: 1, 2>}> ({
    ^bb0(%arg0: !qc.qubit, %arg1: !qc.qubit):
      "qc.xx_minus_yy"(%arg0, %arg1, %5, %4) : (!qc.qubit, !qc.qubit, f64, f64) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit, !qc.qubit) -> ()
    "qc.h"(%20) : (!qc.qubit) -> ()
    "qc.u"(%21, %3, %2, %1) : (!qc.qubit, f64, f64, f64) -> ()
    "qc.h"(%22) : (!qc.qubit) -> ()
    "qc.h"(%23) : (!qc.qubit) -> ()
    "qc.barrier"(%20, %21, %22, %23) : (!qc.qubit, !qc.qubit, !qc.qubit, !qc.qubit) -> ()
    %24 = "qc.measure"(%20) : (!qc.qubit) -> i1
    "cbit.store"(%24, %19, %17) : (i1, !cbit.reg<4>, index) -> ()
    %25 = "qc.measure"(%21) : (!qc.qubit) -> i1
    "cbit.store"(%25, %19, %16) : (i1, !cbit.reg<4>, index) -> ()
    %26 = "qc.measure"(%22) : (!qc.qubit) -> i1
    "cbit.store"(%26, %19, %15) : (i1, !cbit.reg<4>, index) -> ()
    %27 = "qc.measure"(%23) : (!qc.qubit) -> i1
    "cbit.store"(%27, %19, %14) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%18) : (memref<4x!qc.qubit>) -> ()
    "qc.gphase"(%0) : (f64) -> ()
    "func.return"(%19) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
