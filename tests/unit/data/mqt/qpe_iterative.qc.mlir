"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 3.1415926535897931 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 63 : i64}> : () -> i64
    %3 = "arith.constant"() <{value = 6.2831853071795862 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 1.000000e+01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = -1.5707963267948966 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 5 : i64}> : () -> i64
    %9 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %10 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %11 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %12 = "arith.constant"() <{value = 3 : index}> : () -> index
    %13 = "arith.constant"() <{value = 1 : index}> : () -> index
    %14 = "arith.constant"() <{value = 4 : index}> : () -> index
    %15 = "arith.constant"() <{value = 0 : index}> : () -> index
    %16 = "qc.alloc"() : () -> !qc.qubit
    %17 = "qc.alloc"() : () -> !qc.qubit
    %18 = "cbit.alloc"() <{initialization = #cbit.init<zero>}> {mqt.register_name = "result"} : () -> !cbit.reg<4>
    "qc.x"(%17) : (!qc.qubit) -> ()
    %19:2 = "scf.for"(%15, %14, %13, %11, %5) ({
    ^bb0(%arg0: index, %arg1: i64, %arg2: f64):
      %20 = "arith.uitofp"(%arg1) : (i64) -> f64
      %21 = "arith.divf"(%20, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %22 = "arith.mulf"(%21, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.h"(%16) : (!qc.qubit) -> ()
      "qc.ctrl"(%16, %17) <{operandSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg3: !qc.qubit):
        "qc.p"(%arg3, %22) : (!qc.qubit, f64) -> ()
        "qc.yield"() : () -> ()
      }) : (!qc.qubit, !qc.qubit) -> ()
      %23 = "arith.divf"(%arg2, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %24 = "math.tan"(%23) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %25 = "math.atan"(%24) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %26 = "arith.mulf"(%25, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %27 = "arith.addf"(%26, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u2"(%16, %5, %27) : (!qc.qubit, f64, f64) -> ()
      %28 = "qc.measure"(%16) : (!qc.qubit) -> i1
      "cbit.store"(%28, %18, %arg0) : (i1, !cbit.reg<4>, index) -> ()
      "qc.reset"(%16) : (!qc.qubit) -> ()
      %29 = "arith.subi"(%12, %arg0) <{overflowFlags = #arith.overflow<none>}> : (index, index) -> index
      %30 = "arith.index_cast"(%29) : (index) -> i64
      %31 = "arith.cmpi"(%30, %10) <{predicate = 7 : i64}> : (i64, i64) -> i1
      %32 = "arith.andi"(%30, %2) : (i64, i64) -> i64
      %33 = "arith.shrui"(%9, %32) : (i64, i64) -> i64
      %34 = "arith.shrui"(%arg1, %10) : (i64, i64) -> i64
      %35 = "arith.select"(%31, %33, %34) : (i1, i64, i64) -> i64
      %36 = "arith.trunci"(%35) <{overflowFlags = #arith.overflow<none>}> : (i64) -> i1
      %37 = "arith.select"(%36, %8, %9) : (i1, i64, i64) -> i64
      %38 = "arith.addi"(%34, %37) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      %39 = "arith.mulf"(%arg2, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %40 = "arith.uitofp"(%28) : (i1) -> f64
      %41 = "arith.mulf"(%40, %7) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %42 = "arith.addf"(%39, %41) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "scf.yield"(%38, %42) : (i64, f64) -> ()
    }) : (index, index, index, i64, f64) -> (i64, f64)
    "qc.dealloc"(%16) : (!qc.qubit) -> ()
    "qc.dealloc"(%17) : (!qc.qubit) -> ()
    "func.return"(%18) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
