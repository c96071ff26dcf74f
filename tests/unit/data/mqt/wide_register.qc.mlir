"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 16 : index}> : () -> index
    %4 = "arith.constant"() <{value = 2 : index}> : () -> index
    %5 = "arith.constant"() <{value = 2 : i16}> : () -> i16
    %6 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %9 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %10 = "arith.constant"() <{value = 4 : index}> : () -> index
    %11 = "arith.constant"() <{value = 3 : index}> : () -> index
    %12 = "arith.constant"() <{value = 1 : index}> : () -> index
    %13 = "arith.constant"() <{value = 0 : index}> : () -> index
    %14 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %15 = "memref.alloc"() <{operandSegmentSizes = array<i32: 0, 0>}> {mqt.register_name = "q"} : () -> memref<4x!qc.qubit>
    %16 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%14, %16) : (i4, !cbit.reg<4>) -> ()
    "scf.for"(%13, %10, %12) ({
    ^bb0(%arg2: index):
      %44 = "arith.index_cast"(%arg2) : (index) -> i64
      %45 = "arith.sitofp"(%44) : (i64) -> f64
      %46 = "arith.mulf"(%45, %8) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %47 = "arith.addf"(%46, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %48 = "memref.load"(%15, %arg2) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %49 = "arith.mulf"(%45, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %50 = "arith.subf"(%7, %49) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %51 = "arith.divf"(%50, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52 = "math.tan"(%51) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %53 = "math.atan"(%52) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %54 = "arith.mulf"(%53, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %55 = "arith.divf"(%54, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %56 = "arith.subf"(%2, %55) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%48, %47, %54, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%56) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %17 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "w"} : () -> !cbit.reg<16>
    "cbit.write"(%5, %17) : (i16, !cbit.reg<16>) -> ()
    %18 = "memref.load"(%15, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "scf.for"(%4, %3, %12) ({
    ^bb0(%arg1: index):
      "qc.ry"(%18, %6) : (!qc.qubit, f64) -> ()
      %43 = "qc.measure"(%18) : (!qc.qubit) -> i1
      "cbit.store"(%43, %17, %arg1) : (i1, !cbit.reg<16>, index) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %19 = "cbit.read"(%17) : (!cbit.reg<16>) -> i16
    %20 = "arith.cmpi"(%19, %5) <{predicate = 0 : i64}> : (i16, i16) -> i1
    %21 = "memref.load"(%15, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "scf.if"(%20) ({
      "qc.x"(%21) : (!qc.qubit) -> ()
      "scf.yield"() : () -> ()
    }, {
    }) : (i1) -> ()
    "scf.for"(%13, %10, %12) ({
    ^bb0(%arg0: index):
      %30 = "arith.index_cast"(%arg0) : (index) -> i64
      %31 = "arith.sitofp"(%30) : (i64) -> f64
      %32 = "arith.mulf"(%31, %8) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %33 = "arith.addf"(%32, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %34 = "memref.load"(%15, %arg0) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %35 = "arith.mulf"(%31, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %36 = "arith.subf"(%7, %35) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %37 = "arith.divf"(%36, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %38 = "math.tan"(%37) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %39 = "math.atan"(%38) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %40 = "arith.mulf"(%39, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %41 = "arith.divf"(%40, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %42 = "arith.subf"(%2, %41) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%34, %33, %40, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%42) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %22 = "memref.load"(%15, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %23 = "qc.measure"(%22) : (!qc.qubit) -> i1
    "cbit.store"(%23, %16, %13) : (i1, !cbit.reg<4>, index) -> ()
    %24 = "memref.load"(%15, %12) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %25 = "qc.measure"(%24) : (!qc.qubit) -> i1
    "cbit.store"(%25, %16, %12) : (i1, !cbit.reg<4>, index) -> ()
    %26 = "memref.load"(%15, %4) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %27 = "qc.measure"(%26) : (!qc.qubit) -> i1
    "cbit.store"(%27, %16, %4) : (i1, !cbit.reg<4>, index) -> ()
    %28 = "memref.load"(%15, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %29 = "qc.measure"(%28) : (!qc.qubit) -> i1
    "cbit.store"(%29, %16, %11) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%15) : (memref<4x!qc.qubit>) -> ()
    "func.return"(%16) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
