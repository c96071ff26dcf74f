"builtin.module"() ({
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 63 : i64}> : () -> i64
    %1 = "arith.constant"() <{value = 6.2831853071795862 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 1.000000e+01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = -1.5707963267948966 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 5 : i64}> : () -> i64
    %7 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %8 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %9 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %10 = "arith.constant"() <{value = 3 : index}> : () -> index
    %11 = "arith.constant"() <{value = 1 : index}> : () -> index
    %12 = "arith.constant"() <{value = 4 : index}> : () -> index
    %13 = "arith.constant"() <{value = 0 : index}> : () -> index
    %14 = "qco.alloc"() : () -> !qco.qubit
    %15 = "qco.alloc"() : () -> !qco.qubit
    %16 = "cbit.alloc"() <{initialization = #cbit.init<zero>}> {mqt.register_name = "result"} : () -> !cbit.reg<4>
    %17 = "qco.x"(%15) : (!qco.qubit) -> !qco.qubit
    %18:4 = "scf.for"(%13, %12, %11, %9, %3, %14, %17) ({
    ^bb0(%arg0: index, %arg1: i64, %arg2: f64, %arg3: !qco.qubit, %arg4: !qco.qubit):
      %19 = "arith.uitofp"(%arg1) : (i64) -> f64
      %20 = "arith.divf"(%19, %2) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %21 = "arith.mulf"(%20, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %22 = "qco.h"(%arg3) : (!qco.qubit) -> !qco.qubit
      %23:2 = "qco.ctrl"(%22, %arg4) <{operandSegmentSizes = array<i32: 1, 1>, resultSegmentSizes = array<i32: 1, 1>}> ({
      ^bb0(%arg5: !qco.qubit):
        %42 = "qco.p"(%arg5, %21) : (!qco.qubit, f64) -> !qco.qubit
        "qco.yield"(%42) : (!qco.qubit) -> ()
      }) : (!qco.qubit, !qco.qubit) -> (!qco.qubit, !qco.qubit)
      %24 = "qco.p"(%23#0, %arg2) : (!qco.qubit, f64) -> !qco.qubit
      %25 = "qco.h"(%24) : (!qco.qubit) -> !qco.qubit
      %26:2 = "qco.measure"(%25) : (!qco.qubit) -> (!qco.qubit, i1)
      "cbit.store"(%26#1, %16, %arg0) : (i1, !cbit.reg<4>, index) -> ()
      %27 = "qco.reset"(%26#0) : (!qco.qubit) -> !qco.qubit
      %28 = "arith.subi"(%10, %arg0) <{overflowFlags = #arith.overflow<none>}> : (index, index) -> index
      %29 = "arith.index_cast"(%28) : (index) -> i64
      %30 = "arith.cmpi"(%29, %8) <{predicate = 7 : i64}> : (i64, i64) -> i1
      %31 = "arith.andi"(%29, %0) : (i64, i64) -> i64
      %32 = "arith.shrui"(%7, %31) : (i64, i64) -> i64
      %33 = "arith.shrui"(%arg1, %8) : (i64, i64) -> i64
      %34 = "arith.select"(%30, %32, %33) : (i1, i64, i64) -> i64
      %35 = "arith.trunci"(%34) <{overflowFlags = #arith.overflow<none>}> : (i64) -> i1
      %36 = "arith.select"(%35, %6, %7) : (i1, i64, i64) -> i64
      %37 = "arith.addi"(%33, %36) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      %38 = "arith.mulf"(%arg2, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %39 = "arith.uitofp"(%26#1) : (i1) -> f64
      %40 = "arith.mulf"(%39, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %41 = "arith.addf"(%38, %40) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "scf.yield"(%37, %41, %27, %23#1) : (i64, f64, !qco.qubit, !qco.qubit) -> ()
    }) : (index, index, index, i64, f64, !qco.qubit, !qco.qubit) -> (i64, f64, !qco.qubit, !qco.qubit)
    "qco.sink"(%18#2) : (!qco.qubit) -> ()
    "qco.sink"(%18#3) : (!qco.qubit) -> ()
    "func.return"(%16) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
