"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = -0.12542758629420003 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = -1.9166076385391655 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 1.2249850150506276 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 0.65361208353305389 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 1.2000000000000002 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 2 : index}> : () -> index
    %9 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %10 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %11 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %12 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %13 = "arith.constant"() <{value = 4 : index}> : () -> index
    %14 = "arith.constant"() <{value = 3 : index}> : () -> index
    %15 = "arith.constant"() <{value = 1 : index}> : () -> index
    %16 = "arith.constant"() <{value = 0 : index}> : () -> index
    %17 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %18 = "memref.alloc"() <{operandSegmentSizes = array<i32: 0, 0>}> {mqt.register_name = "q"} : () -> memref<4x!qc.qubit>
    %19 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%17, %19) : (i4, !cbit.reg<4>) -> ()
    "scf.for"(%16, %13, %15) ({
    ^bb0(%arg3: index):
      %45 = "arith.index_cast"(%arg3) : (index) -> i64
      %46 = "arith.sitofp"(%45) : (i64) -> f64
      %47 = "arith.mulf"(%46, %11) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %48 = "arith.addf"(%47, %12) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %49 = "memref.load"(%18, %arg3) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %50 = "arith.mulf"(%46, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %51 = "arith.subf"(%10, %50) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52 = "arith.divf"(%51, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %53 = "math.tan"(%52) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %54 = "math.atan"(%53) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %55 = "arith.mulf"(%54, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %56 = "arith.divf"(%55, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57 = "arith.subf"(%6, %56) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%49, %48, %55, %6) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%57) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %20 = "memref.load"(%18, %15) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %21 = "memref.load"(%18, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ctrl"(%20, %21) <{operandSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg2: !qc.qubit):
      "qc.ry"(%arg2, %7) : (!qc.qubit, f64) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit) -> ()
    %22 = "memref.load"(%18, %16) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %23 = "memref.load"(%18, %8) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.ctrl"(%22, %23) <{operandSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg1: !qc.qubit):
      "qc.sx"(%arg1) : (!qc.qubit) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit) -> ()
    "qc.u"(%20, %3, %2, %1) : (!qc.qubit, f64, f64, f64) -> ()
    "scf.for"(%16, %13, %15) ({
    ^bb0(%arg0: index):
      %32 = "arith.index_cast"(%arg0) : (index) -> i64
      %33 = "arith.sitofp"(%32) : (i64) -> f64
      %34 = "arith.mulf"(%33, %11) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %35 = "arith.addf"(%34, %12) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %36 = "memref.load"(%18, %arg0) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %37 = "arith.mulf"(%33, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %38 = "arith.subf"(%10, %37) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %39 = "arith.divf"(%38, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %40 = "math.tan"(%39) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %41 = "math.atan"(%40) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %42 = "arith.mulf"(%41, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %43 = "arith.divf"(%42, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %44 = "arith.subf"(%6, %43) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%36, %35, %42, %6) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%44) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %24 = "memref.load"(%18, %16) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %25 = "qc.measure"(%24) : (!qc.qubit) -> i1
    "cbit.store"(%25, %19, %16) : (i1, !cbit.reg<4>, index) -> ()
    %26 = "memref.load"(%18, %15) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %27 = "qc.measure"(%26) : (!qc.qubit) -> i1
    "cbit.store"(%27, %19, %15) : (i1, !cbit.reg<4>, index) -> ()
    %28 = "memref.load"(%18, %8) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %29 = "qc.measure"(%28) : (!qc.qubit) -> i1
    "cbit.store"(%29, %19, %8) : (i1, !cbit.reg<4>, index) -> ()
    %30 = "memref.load"(%18, %14) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %31 = "qc.measure"(%30) : (!qc.qubit) -> i1
    "cbit.store"(%31, %19, %14) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%18) : (memref<4x!qc.qubit>) -> ()
    "qc.gphase"(%0) : (f64) -> ()
    "func.return"(%19) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
