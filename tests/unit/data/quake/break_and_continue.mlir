"builtin.module"() ({
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__break_and_continue..0x7f0b4f9ebc90"}> ({
    %0 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %1 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %3 = "arith.constant"() <{value = 10 : i64}> : () -> i64
    %4 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %5 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %6 = "quake.alloca"() : () -> !quake.veq<5>
    %7 = "cc.loop"(%5) <{post_condition = false}> ({
    ^bb0(%arg2: i64):
      %28 = "arith.cmpi"(%arg2, %3) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%28, %arg2) : (i1, i64) -> ()
    }, {
    ^bb0(%arg1: i64):
      %19 = "arith.cmpi"(%arg1, %4) <{predicate = 0 : i64}> : (i64, i64) -> i1
      "cf.cond_br"(%19)[^bb1, ^bb2] <{operandSegmentSizes = array<i32: 1, 0, 0>}> : (i1) -> ()
    ^bb1:  // pred: ^bb0
      "cc.continue"(%arg1) : (i64) -> ()
    ^bb2:  // pred: ^bb0
      %20 = "arith.cmpi"(%arg1, %2) <{predicate = 5 : i64}> : (i64, i64) -> i1
      "cf.cond_br"(%20)[^bb3, ^bb4] <{operandSegmentSizes = array<i32: 1, 0, 0>}> : (i1) -> ()
    ^bb3:  // pred: ^bb2
      "cc.break"(%arg1) : (i64) -> ()
    ^bb4:  // pred: ^bb2
      %21 = "arith.floordivsi"(%arg1, %0) : (i64, i64) -> i64
      %22 = "cc.cast"(%21) <{sint}> : (i64) -> f64
      %23 = "arith.addf"(%22, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %24 = "quake.extract_ref"(%6, %arg1) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
      "quake.ry"(%23, %24) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %25 = "quake.extract_ref"(%6, %arg1) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
      %26 = "arith.addi"(%arg1, %4) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      %27 = "quake.extract_ref"(%6, %26) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
      "quake.x"(%25, %27) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
      "cc.continue"(%arg1) : (i64) -> ()
    }, {
    ^bb0(%arg0: i64):
      %18 = "arith.addi"(%arg0, %4) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%18) : (i64) -> ()
    }, {
    }) : (i64) -> i64
    %8 = "quake.extract_ref"(%6) <{rawIndex = 0 : i64}> : (!quake.veq<5>) -> !quake.ref
    %9 = "quake.mz"(%8) : (!quake.ref) -> !cc.measure_handle
    %10 = "quake.extract_ref"(%6) <{rawIndex = 1 : i64}> : (!quake.veq<5>) -> !quake.ref
    %11 = "quake.mz"(%10) : (!quake.ref) -> !cc.measure_handle
    %12 = "quake.extract_ref"(%6) <{rawIndex = 2 : i64}> : (!quake.veq<5>) -> !quake.ref
    %13 = "quake.mz"(%12) : (!quake.ref) -> !cc.measure_handle
    %14 = "quake.extract_ref"(%6) <{rawIndex = 3 : i64}> : (!quake.veq<5>) -> !quake.ref
    %15 = "quake.mz"(%14) : (!quake.ref) -> !cc.measure_handle
    %16 = "quake.extract_ref"(%6) <{rawIndex = 4 : i64}> : (!quake.veq<5>) -> !quake.ref
    %17 = "quake.mz"(%16) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%6) <{compilerGenerated}> : (!quake.veq<5>) -> ()
    "quake.dealloc"(%6) : (!quake.veq<5>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__break_and_continue..0x7f0b4f9ebc90 = "__nvqpp__mlirgen__break_and_continue..0x7f0b4f9ebc90_PyKernelEntryPointRewrite"}, quake.python_uniqued = "break_and_continue..0x7f0b4f9ebc90"} : () -> ()
