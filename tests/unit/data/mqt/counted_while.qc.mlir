"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 2 : index}> : () -> index
    %4 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %5 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %6 = "arith.constant"() <{value = 0 : i64}> : () -> i64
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
    ^bb0(%arg4: index):
      %46 = "arith.index_cast"(%arg4) : (index) -> i64
      %47 = "arith.sitofp"(%46) : (i64) -> f64
      %48 = "arith.mulf"(%47, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %49 = "arith.addf"(%48, %10) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %50 = "memref.load"(%16, %arg4) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %51 = "arith.mulf"(%47, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52 = "arith.subf"(%8, %51) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %53 = "arith.divf"(%52, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %54 = "math.tan"(%53) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %55 = "math.atan"(%54) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %56 = "arith.mulf"(%55, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57 = "arith.divf"(%56, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %58 = "arith.subf"(%2, %57) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%50, %49, %56, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%58) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %18 = "memref.load"(%16, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %19 = "memref.load"(%16, %12) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %20 = "scf.while"(%6) ({
    ^bb0(%arg3: i64):
      %45 = "arith.cmpi"(%arg3, %5) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "scf.condition"(%45, %arg3) : (i1, i64) -> ()
    }, {
    ^bb0(%arg1: i64):
      %42 = "arith.sitofp"(%arg1) : (i64) -> f64
      %43 = "arith.mulf"(%42, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.ctrl"(%18, %19) <{operandSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg2: !qc.qubit):
        "qc.ry"(%arg2, %43) : (!qc.qubit, f64) -> ()
        "qc.yield"() : () -> ()
      }) : (!qc.qubit, !qc.qubit) -> ()
      %44 = "arith.addi"(%arg1, %4) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "scf.yield"(%44) : (i64) -> ()
    }) : (i64) -> i64
    "scf.for"(%14, %11, %13) ({
    ^bb0(%arg0: index):
      %29 = "arith.index_cast"(%arg0) : (index) -> i64
      %30 = "arith.sitofp"(%29) : (i64) -> f64
      %31 = "arith.mulf"(%30, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %32 = "arith.addf"(%31, %10) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %33 = "memref.load"(%16, %arg0) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %34 = "arith.mulf"(%30, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %35 = "arith.subf"(%8, %34) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %36 = "arith.divf"(%35, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %37 = "math.tan"(%36) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %38 = "math.atan"(%37) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %39 = "arith.mulf"(%38, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %40 = "arith.divf"(%39, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %41 = "arith.subf"(%2, %40) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%33, %32, %39, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%41) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %21 = "memref.load"(%16, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %22 = "qc.measure"(%21) : (!qc.qubit) -> i1
    "cbit.store"(%22, %17, %14) : (i1, !cbit.reg<4>, index) -> ()
    %23 = "memref.load"(%16, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %24 = "qc.measure"(%23) : (!qc.qubit) -> i1
    "cbit.store"(%24, %17, %13) : (i1, !cbit.reg<4>, index) -> ()
    %25 = "memref.load"(%16, %3) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %26 = "qc.measure"(%25) : (!qc.qubit) -> i1
    "cbit.store"(%26, %17, %3) : (i1, !cbit.reg<4>, index) -> ()
    %27 = "memref.load"(%16, %12) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %28 = "qc.measure"(%27) : (!qc.qubit) -> i1
    "cbit.store"(%28, %17, %12) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%16) : (memref<4x!qc.qubit>) -> ()
    "func.return"(%17) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
