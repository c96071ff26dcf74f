"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = false}> : () -> i1
    %4 = "arith.constant"() <{value = true}> : () -> i1
    %5 = "arith.constant"() <{value = -4 : i4}> : () -> i4
    %6 = "arith.constant"() <{value = 2 : index}> : () -> index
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
    ^bb0(%arg2: index):
      %53 = "arith.index_cast"(%arg2) : (index) -> i64
      %54 = "arith.sitofp"(%53) : (i64) -> f64
      %55 = "arith.mulf"(%54, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %56 = "arith.addf"(%55, %10) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57 = "memref.load"(%16, %arg2) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %58 = "arith.mulf"(%54, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %59 = "arith.subf"(%8, %58) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %60 = "arith.divf"(%59, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %61 = "math.tan"(%60) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %62 = "math.atan"(%61) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %63 = "arith.mulf"(%62, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %64 = "arith.divf"(%63, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %65 = "arith.subf"(%2, %64) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%57, %56, %63, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%65) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %18 = "memref.load"(%16, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %19 = "qc.measure"(%18) : (!qc.qubit) -> i1
    "cbit.store"(%19, %17, %14) : (i1, !cbit.reg<4>, index) -> ()
    %20 = "memref.load"(%16, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %21 = "qc.measure"(%20) : (!qc.qubit) -> i1
    "cbit.store"(%21, %17, %13) : (i1, !cbit.reg<4>, index) -> ()
    %22 = "memref.load"(%16, %6) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %23 = "qc.measure"(%22) : (!qc.qubit) -> i1
    "cbit.store"(%23, %17, %6) : (i1, !cbit.reg<4>, index) -> ()
    %24 = "memref.load"(%16, %12) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %25 = "qc.measure"(%24) : (!qc.qubit) -> i1
    "cbit.store"(%25, %17, %12) : (i1, !cbit.reg<4>, index) -> ()
    %26 = "cbit.read"(%17) : (!cbit.reg<4>) -> i4
    %27 = "arith.cmpi"(%26, %5) <{predicate = 0 : i64}> : (i4, i4) -> i1
    "scf.if"(%27) ({
      "qc.x"(%18) : (!qc.qubit) -> ()
      "scf.yield"() : () -> ()
    }, {
    }) : (i1) -> ()
    %28 = "cbit.load"(%17, %12) : (!cbit.reg<4>, index) -> i1
    %29 = "scf.if"(%28) ({
      %51 = "cbit.load"(%17, %13) : (!cbit.reg<4>, index) -> i1
      %52 = "arith.xori"(%51, %4) : (i1, i1) -> i1
      "scf.yield"(%52) : (i1) -> ()
    }, {
      "scf.yield"(%3) : (i1) -> ()
    }) : (i1) -> i1
    "scf.if"(%29) ({
      "qc.ctrl"(%24, %20) <{operandSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg1: !qc.qubit):
        "qc.x"(%arg1) : (!qc.qubit) -> ()
        "qc.yield"() : () -> ()
      }) : (!qc.qubit, !qc.qubit) -> ()
      "scf.yield"() : () -> ()
    }, {
    }) : (i1) -> ()
    "scf.for"(%14, %11, %13) ({
    ^bb0(%arg0: index):
      %38 = "arith.index_cast"(%arg0) : (index) -> i64
      %39 = "arith.sitofp"(%38) : (i64) -> f64
      %40 = "arith.mulf"(%39, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %41 = "arith.addf"(%40, %10) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %42 = "memref.load"(%16, %arg0) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %43 = "arith.mulf"(%39, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %44 = "arith.subf"(%8, %43) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %45 = "arith.divf"(%44, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %46 = "math.tan"(%45) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %47 = "math.atan"(%46) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %48 = "arith.mulf"(%47, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %49 = "arith.divf"(%48, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %50 = "arith.subf"(%2, %49) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%42, %41, %48, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%50) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %30 = "memref.load"(%16, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %31 = "qc.measure"(%30) : (!qc.qubit) -> i1
    "cbit.store"(%31, %17, %14) : (i1, !cbit.reg<4>, index) -> ()
    %32 = "memref.load"(%16, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %33 = "qc.measure"(%32) : (!qc.qubit) -> i1
    "cbit.store"(%33, %17, %13) : (i1, !cbit.reg<4>, index) -> ()
    %34 = "memref.load"(%16, %6) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %35 = "qc.measure"(%34) : (!qc.qubit) -> i1
    "cbit.store"(%35, %17, %6) : (i1, !cbit.reg<4>, index) -> ()
    %36 = "memref.load"(%16, %12) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %37 = "qc.measure"(%36) : (!qc.qubit) -> i1
    "cbit.store"(%37, %17, %12) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%16) : (memref<4x!qc.qubit>) -> ()
    "func.return"(%17) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
