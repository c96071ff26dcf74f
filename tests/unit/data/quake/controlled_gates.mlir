"builtin.module"() ({
  "func.func"() <{arg_attrs = [{quake.pylifted}], function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__controlled_gates..0x7f0b4f997990"}> ({
  ^bb0(%arg4: !cc.callable<(!quake.veq<?>) -> ()>):
    %18 = "arith.constant"() <{value = 8.000000e-01 : f64}> : () -> f64
    %19 = "arith.constant"() <{value = 1.100000e+00 : f64}> : () -> f64
    %20 = "arith.constant"() <{value = 1.900000e+00 : f64}> : () -> f64
    %21 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %22 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %23 = "arith.constant"() <{value = 1.700000e+00 : f64}> : () -> f64
    %24 = "cc.create_lambda"() ({
    ^bb0(%arg5: !quake.veq<?>):
      "func.call"(%arg5) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %25 = "quake.alloca"() : () -> !quake.veq<4>
    %26 = "quake.relax_size"(%25) : (!quake.veq<4>) -> !quake.veq<?>
    "cc.call_callable"(%24, %26) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %27 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    %28 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.h"(%27, %28) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    %29 = "quake.extract_ref"(%25) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    %30 = "quake.extract_ref"(%25) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.s"(%29, %30) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    %31 = "quake.concat"(%27, %29) : (!quake.ref, !quake.ref) -> !quake.veq<2>
    "quake.t"(%31, %28) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.veq<2>, !quake.ref) -> ()
    "quake.rx"(%18, %30, %27) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    %32 = "quake.concat"(%30, %28) : (!quake.ref, !quake.ref) -> !quake.veq<2>
    "quake.ry"(%19, %32, %29) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.veq<2>, !quake.ref) -> ()
    "quake.rz"(%20, %28, %27) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    "quake.u3"(%21, %22, %23, %29, %30) <{operandSegmentSizes = array<i32: 3, 1, 1>}> : (f64, f64, f64, !quake.ref, !quake.ref) -> ()
    "quake.swap"(%27, %29, %30) <{operandSegmentSizes = array<i32: 0, 1, 2>}> : (!quake.ref, !quake.ref, !quake.ref) -> ()
    "cc.call_callable"(%24, %26) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %33 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    %34 = "quake.mz"(%33) : (!quake.ref) -> !cc.measure_handle
    %35 = "quake.extract_ref"(%25) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    %36 = "quake.mz"(%35) : (!quake.ref) -> !cc.measure_handle
    %37 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    %38 = "quake.mz"(%37) : (!quake.ref) -> !cc.measure_handle
    %39 = "quake.extract_ref"(%25) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    %40 = "quake.mz"(%39) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%25) <{compilerGenerated}> : (!quake.veq<4>) -> ()
    "quake.dealloc"(%25) : (!quake.veq<4>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
  "func.func"() <{function_type = (!quake.veq<?>) -> (), sym_name = "__nvqpp__mlirgen__scramble..0x7f0b6334f250"}> ({
  ^bb0(%arg0: !quake.veq<?>):
    %0 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %5 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %6 = "quake.veq_size"(%arg0) : (!quake.veq<?>) -> i64
    %7 = "cc.loop"(%4) <{post_condition = false}> ({
    ^bb0(%arg3: i64):
      %17 = "arith.cmpi"(%arg3, %6) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%17, %arg3) : (i1, i64) -> ()
    }, {
    ^bb0(%arg2: i64):
      %9 = "cc.cast"(%arg2) <{sint}> : (i64) -> f64
      %10 = "arith.mulf"(%9, %2) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %11 = "arith.addf"(%10, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %12 = "quake.extract_ref"(%arg0, %arg2) <{rawIndex = -1 : i64}> : (!quake.veq<?>, i64) -> !quake.ref
      "quake.ry"(%11, %12) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %13 = "cc.cast"(%arg2) <{sint}> : (i64) -> f64
      %14 = "arith.mulf"(%13, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %15 = "arith.subf"(%1, %14) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %16 = "quake.extract_ref"(%arg0, %arg2) <{rawIndex = -1 : i64}> : (!quake.veq<?>, i64) -> !quake.ref
      "quake.rz"(%15, %16) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      "cc.continue"(%arg2) : (i64) -> ()
    }, {
    ^bb0(%arg1: i64):
      %8 = "arith.addi"(%arg1, %5) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%8) : (i64) -> ()
    }, {
    }) : (i64) -> i64
    "func.return"() : () -> ()
  }) {"cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__controlled_gates..0x7f0b4f997990 = "__nvqpp__mlirgen__controlled_gates..0x7f0b4f997990_PyKernelEntryPointRewrite"}, quake.python_uniqued = "controlled_gates..0x7f0b4f997990"} : () -> ()
