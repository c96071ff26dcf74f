"builtin.module"() ({
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__while_loop..0x7f0b4f9ea690"}> ({
    %0 = "arith.constant"() <{value = 1.500000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %2 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %5 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %6 = "quake.alloca"() : () -> !quake.veq<4>
    %7:2 = "cc.loop"(%3, %4) <{post_condition = false}> ({
    ^bb0(%arg4: f64, %arg5: i64):
      %25 = "arith.cmpf"(%arg4, %2) <{fastmath = #arith.fastmath<none>, predicate = 2 : i64}> : (f64, f64) -> i1
      "cc.condition"(%25, %arg4, %arg5) : (i1, f64, i64) -> ()
    }, {
    ^bb0(%arg2: f64, %arg3: i64):
      %16 = "arith.remui"(%arg3, %5) : (i64, i64) -> i64
      %17 = "quake.extract_ref"(%6, %16) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      "quake.ry"(%arg2, %17) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %18 = "arith.remui"(%arg3, %5) : (i64, i64) -> i64
      %19 = "quake.extract_ref"(%6, %18) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      %20 = "arith.addi"(%arg3, %1) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      %21 = "arith.remui"(%20, %5) : (i64, i64) -> i64
      %22 = "quake.extract_ref"(%6, %21) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      "quake.x"(%19, %22) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
      %23 = "arith.divf"(%arg2, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %24 = "arith.addi"(%arg3, %1) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%23, %24) : (f64, i64) -> ()
    }, {
    ^bb0(%arg0: f64, %arg1: i64):
      "cc.continue"(%arg0, %arg1) : (f64, i64) -> ()
    }, {
    }) : (f64, i64) -> (f64, i64)
    %8 = "quake.extract_ref"(%6) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    %9 = "quake.mz"(%8) : (!quake.ref) -> !cc.measure_handle
    %10 = "quake.extract_ref"(%6) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    %11 = "quake.mz"(%10) : (!quake.ref) -> !cc.measure_handle
    %12 = "quake.extract_ref"(%6) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    %13 = "quake.mz"(%12) : (!quake.ref) -> !cc.measure_handle
    %14 = "quake.extract_ref"(%6) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    %15 = "quake.mz"(%14) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%6) <{compilerGenerated}> : (!quake.veq<4>) -> ()
    "quake.dealloc"(%6) : (!quake.veq<4>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__while_loop..0x7f0b4f9ea690 = "__nvqpp__mlirgen__while_loop..0x7f0b4f9ea690_PyKernelEntryPointRewrite"}, quake.python_uniqued = "while_loop..0x7f0b4f9ea690"} : () -> ()
