"builtin.module"() ({
  "func.func"() <{arg_attrs = [{quake.pylifted}, {quake.pylifted}], function_type = (!cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__controlled_kernel..0x7f0b4f9bff10"}> ({
  ^bb0(%arg7: !cc.callable<(!quake.veq<?>) -> ()>, %arg8: !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>):
    %20 = "arith.constant"() <{value = 1.300000e+00 : f64}> : () -> f64
    %21 = "arith.constant"() <{value = 2.100000e+00 : f64}> : () -> f64
    %22 = "cc.create_lambda"() ({
    ^bb0(%arg10: !quake.ref, %arg11: !quake.ref, %arg12: f64):
      "func.call"(%arg10, %arg11, %arg12) <{callee = @__nvqpp__mlirgen__turn..0x7f0b4f963c50}> : (!quake.ref, !quake.ref, f64) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>} : () -> !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>
    %23 = "cc.create_lambda"() ({
    ^bb0(%arg9: !quake.veq<?>):
      "func.call"(%arg9) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %24 = "quake.alloca"() : () -> !quake.veq<4>
    %25 = "quake.relax_size"(%24) : (!quake.veq<4>) -> !quake.veq<?>
    "cc.call_callable"(%23, %25) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %26 = "quake.extract_ref"(%24) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    %27 = "quake.extract_ref"(%24) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    %28 = "quake.extract_ref"(%24) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.apply"(%22, %26, %27, %28, %20) <{operandSegmentSizes = array<i32: 1, 1, 3>}> : (!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !quake.ref, !quake.ref, !quake.ref, f64) -> ()
    %29 = "quake.concat"(%27, %28) : (!quake.ref, !quake.ref) -> !quake.veq<2>
    %30 = "quake.relax_size"(%29) : (!quake.veq<2>) -> !quake.veq<?>
    %31 = "quake.extract_ref"(%24) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.apply"(%22, %30, %31, %26, %21) <{operandSegmentSizes = array<i32: 1, 1, 3>}> : (!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !quake.veq<?>, !quake.ref, !quake.ref, f64) -> ()
    "cc.call_callable"(%23, %25) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %32 = "quake.extract_ref"(%24) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    %33 = "quake.mz"(%32) : (!quake.ref) -> !cc.measure_handle
    %34 = "quake.extract_ref"(%24) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    %35 = "quake.mz"(%34) : (!quake.ref) -> !cc.measure_handle
    %36 = "quake.extract_ref"(%24) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    %37 = "quake.mz"(%36) : (!quake.ref) -> !cc.measure_handle
    %38 = "quake.extract_ref"(%24) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    %39 = "quake.mz"(%38) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%24) <{compilerGenerated}> : (!quake.veq<4>) -> ()
    "quake.dealloc"(%24) : (!quake.veq<4>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
  "func.func"() <{function_type = (!quake.veq<?>) -> (), sym_name = "__nvqpp__mlirgen__scramble..0x7f0b6334f250"}> ({
  ^bb0(%arg3: !quake.veq<?>):
    %2 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %7 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %8 = "quake.veq_size"(%arg3) : (!quake.veq<?>) -> i64
    %9 = "cc.loop"(%6) <{post_condition = false}> ({
    ^bb0(%arg6: i64):
      %19 = "arith.cmpi"(%arg6, %8) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%19, %arg6) : (i1, i64) -> ()
    }, {
    ^bb0(%arg5: i64):
      %11 = "cc.cast"(%arg5) <{sint}> : (i64) -> f64
      %12 = "arith.mulf"(%11, %4) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %13 = "arith.addf"(%12, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %14 = "quake.extract_ref"(%arg3, %arg5) <{rawIndex = -1 : i64}> : (!quake.veq<?>, i64) -> !quake.ref
      "quake.ry"(%13, %14) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %15 = "cc.cast"(%arg5) <{sint}> : (i64) -> f64
      %16 = "arith.mulf"(%15, %2) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %17 = "arith.subf"(%3, %16) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %18 = "quake.extract_ref"(%arg3, %arg5) <{rawIndex = -1 : i64}> : (!quake.veq<?>, i64) -> !quake.ref
      "quake.rz"(%17, %18) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      "cc.continue"(%arg5) : (i64) -> ()
    }, {
    ^bb0(%arg4: i64):
      %10 = "arith.addi"(%arg4, %7) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%10) : (i64) -> ()
    }, {
    }) : (i64) -> i64
    "func.return"() : () -> ()
  }) {"cudaq-kernel"} : () -> ()
  "func.func"() <{function_type = (!quake.ref, !quake.ref, f64) -> (), sym_name = "__nvqpp__mlirgen__turn..0x7f0b4f963c50"}> ({
  ^bb0(%arg0: !quake.ref, %arg1: !quake.ref, %arg2: f64):
    %0 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    "quake.rx"(%arg2, %arg0) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    "quake.x"(%arg0, %arg1) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.t"(%arg1) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %1 = "arith.divf"(%arg2, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    "quake.rz"(%1, %arg1) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__controlled_kernel..0x7f0b4f9bff10 = "__nvqpp__mlirgen__controlled_kernel..0x7f0b4f9bff10_PyKernelEntryPointRewrite"}, quake.python_uniqued = "controlled_kernel..0x7f0b4f9bff10"} : () -> ()
