"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 2.2831853071795862 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = -1.2831853071795862 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 2 : index}> : () -> index
    %6 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %9 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %10 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %11 = "arith.constant"() <{value = 4 : index}> : () -> index
    %12 = "arith.constant"() <{value = 3 : index}> : () -> index
    %13 = "arith.constant"() <{value = 1 : index}> : () -> index
    %14 = "arith.constant"() <{value = 0 : index}> : () -> index
    %15 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %16 = "memref.alloc"() <{operandSegmentSizes = array<i32: 0, 0>}> {mqt.register_name = "q"} : () -> memref<4x!qc.qubit>
    %17 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%15, %17) : (i4, !cbit.reg<4>) -> ()
    "scf.for"(%14, %11, %13) ({
    ^bb0(%arg1: index):
      %41 = "arith.index_cast"(%arg1) : (index) -> i64
      %42 = "arith.sitofp"(%41) : (i64) -> f64
      %43 = "arith.mulf"(%42, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %44 = "arith.addf"(%43, %10) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %45 = "memref.load"(%16, %arg1) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %46 = "arith.mulf"(%42, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %47 = "arith.subf"(%8, %46) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %48 = "arith.divf"(%47, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %49 = "math.tan"(%48) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %50 = "math.atan"(%49) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %51 = "arith.mulf"(%50, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52 = "arith.divf"(%51, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %53 = "arith.subf"(%2, %52) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%45, %44, %51, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%53) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %18 = "memref.load"(%16, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ctrl"(%18) <{operandSegmentSizes = array<i32: 1, 0>}> ({
      "qc.pow"(%6) ({
        "qc.gphase"(%4) : (f64) -> ()
        "qc.yield"() : () -> ()
      }) : (f64) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit) -> ()
    %19 = "memref.load"(%16, %5) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ctrl"(%19) <{operandSegmentSizes = array<i32: 1, 0>}> ({
      "qc.pow"(%10) ({
        "qc.gphase"(%3) : (f64) -> ()
        "qc.yield"() : () -> ()
      }) : (f64) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit) -> ()
    "scf.for"(%14, %11, %13) ({
    ^bb0(%arg0: index):
      %28 = "arith.index_cast"(%arg0) : (index) -> i64
      %29 = "arith.sitofp"(%28) : (i64) -> f64
      %30 = "arith.mulf"(%29, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %31 = "arith.addf"(%30, %10) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %32 = "memref.load"(%16, %arg0) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %33 = "arith.mulf"(%29, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %34 = "arith.subf"(%8, %33) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %35 = "arith.divf"(%34, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %36 = "math.tan"(%35) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %37 = "math.atan"(%36) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %38 = "arith.mulf"(%37, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %39 = "arith.divf"(%38, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %40 = "arith.subf"(%2, %39) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%32, %31, %38, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%40) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %20 = "memref.load"(%16, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %21 = "qc.measure"(%20) : (!qc.qubit) -> i1
    "cbit.store"(%21, %17, %14) : (i1, !cbit.reg<4>, index) -> ()
    %22 = "memref.load"(%16, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %23 = "qc.measure"(%22) : (!qc.qubit) -> i1
    "cbit.store"(%23, %17, %13) : (i1, !cbit.reg<4>, index) -> ()
    %24 = "memref.load"(%16, %5) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %25 = "qc.measure"(%24) : (!qc.qubit) -> i1
    "cbit.store"(%25, %17, %5) : (i1, !cbit.reg<4>, index) -> ()
    %26 = "memref.load"(%16, %12) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %27 = "qc.measure"(%26) : (!qc.qubit) -> i1
    "cbit.store"(%27, %17, %12) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%16) : (memref<4x!qc.qubit>) -> ()
    "func.return"(%17) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
