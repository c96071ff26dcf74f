"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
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
    %13 = "memref.alloc"() <{operandSegmentSizes = array<i32: 0, 0>}> {mqt.register_name = "q"} : () -> memref<4x!qc.qubit>
    %14 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%12, %14) : (i4, !cbit.reg<4>) -> ()
    "scf.for"(%11, %8, %10) ({
    ^bb0(%arg1: index):
      %50 = "arith.index_cast"(%arg1) : (index) -> i64
      %51 = "arith.sitofp"(%50) : (i64) -> f64
      %52 = "arith.mulf"(%51, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %53 = "arith.addf"(%52, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %54 = "memref.load"(%13, %arg1) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %55 = "arith.mulf"(%51, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %56 = "arith.subf"(%5, %55) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57 = "arith.divf"(%56, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %58 = "math.tan"(%57) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %59 = "math.atan"(%58) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %60 = "arith.mulf"(%59, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %61 = "arith.divf"(%60, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %62 = "arith.subf"(%2, %61) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%54, %53, %60, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%62) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %15 = "memref.load"(%13, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %16 = "qc.measure"(%15) : (!qc.qubit) -> i1
    "cbit.store"(%16, %14, %11) : (i1, !cbit.reg<4>, index) -> ()
    %17 = "memref.load"(%13, %10) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %18 = "qc.measure"(%17) : (!qc.qubit) -> i1
    "cbit.store"(%18, %14, %10) : (i1, !cbit.reg<4>, index) -> ()
    %19 = "memref.load"(%13, %3) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %20 = "qc.measure"(%19) : (!qc.qubit) -> i1
    "cbit.store"(%20, %14, %3) : (i1, !cbit.reg<4>, index) -> ()
    %21 = "memref.load"(%13, %9) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %22 = "qc.measure"(%21) : (!qc.qubit) -> i1
    "cbit.store"(%22, %14, %9) : (i1, !cbit.reg<4>, index) -> ()
    %23 = "cbit.read"(%14) : (!cbit.reg<4>) -> i4
    %24 = "arith.extui"(%23) : (i4) -> i64
    %25 = "arith.index_cast"(%24) : (i64) -> index
    "scf.index_switch"(%25) <{cases = array<i64: 8, 4>}> ({
      %49 = "memref.load"(%13, %9) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      "qc.h"(%49) : (!qc.qubit) -> ()
      "scf.yield"() : () -> ()
    }, {
      %48 = "memref.load"(%13, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      "qc.x"(%48) : (!qc.qubit) -> ()
      "scf.yield"() : () -> ()
    }, {
      %47 = "memref.load"(%13, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      "qc.x"(%47) : (!qc.qubit) -> ()
      "scf.yield"() : () -> ()
    }) : (index) -> ()
    "scf.for"(%11, %8, %10) ({
    ^bb0(%arg0: index):
      %34 = "arith.index_cast"(%arg0) : (index) -> i64
      %35 = "arith.sitofp"(%34) : (i64) -> f64
      %36 = "arith.mulf"(%35, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %37 = "arith.addf"(%36, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %38 = "memref.load"(%13, %arg0) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %39 = "arith.mulf"(%35, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %40 = "arith.subf"(%5, %39) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %41 = "arith.divf"(%40, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %42 = "math.tan"(%41) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %43 = "math.atan"(%42) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %44 = "arith.mulf"(%43, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %45 = "arith.divf"(%44, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %46 = "arith.subf"(%2, %45) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%38, %37, %44, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%46) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %26 = "memref.load"(%13, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %27 = "qc.measure"(%26) : (!qc.qubit) -> i1
    "cbit.store"(%27, %14, %11) : (i1, !cbit.reg<4>, index) -> ()
    %28 = "memref.load"(%13, %10) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %29 = "qc.measure"(%28) : (!qc.qubit) -> i1
    "cbit.store"(%29, %14, %10) : (i1, !cbit.reg<4>, index) -> ()
    %30 = "memref.load"(%13, %3) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %31 = "qc.measure"(%30) : (!qc.qubit) -> i1
    "cbit.store"(%31, %14, %3) : (i1, !cbit.reg<4>, index) -> ()
    %32 = "memref.load"(%13, %9) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %33 = "qc.measure"(%32) : (!qc.qubit) -> i1
    "cbit.store"(%33, %14, %9) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%13) : (memref<4x!qc.qubit>) -> ()
    "func.return"(%14) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
