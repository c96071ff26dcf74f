"builtin.module"() ({
  "func.func"() <{arg_attrs = [{quake.pylifted}], function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__measured_after_a_reset..0x7f856d172750"}> ({
  ^bb0(%arg4: !cc.callable<(!quake.veq<?>) -> ()>):
    %18 = "cc.create_lambda"() ({
    ^bb0(%arg5: !quake.veq<?>):
      "func.call"(%arg5) <{callee = @__nvqpp__mlirgen__scramble..0x7f8580ba7a50}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %19 = "quake.alloca"() : () -> !quake.veq<3>
    %20 = "quake.relax_size"(%19) : (!quake.veq<3>) -> !quake.veq<?>
    %21 = "quake.extract_ref"(%19) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.x"(%21) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %22 = "quake.mz"(%21) : (!quake.ref) -> !cc.measure_handle
    "quake.reset"(%21) : (!quake.ref) -> ()
    "cc.call_callable"(%18, %20) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %23 = "quake.extract_ref"(%19) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %24 = "quake.mz"(%23) : (!quake.ref) -> !cc.measure_handle
    %25 = "quake.extract_ref"(%19) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %26 = "quake.mz"(%25) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%19) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%19) : (!quake.veq<3>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
  "func.func"() <{function_type = (!quake.veq<?>) -> (), sym_name = "__nvqpp__mlirgen__scramble..0x7f8580ba7a50"}> ({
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
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__measured_after_a_reset..0x7f856d172750 = "__nvqpp__mlirgen__measured_after_a_reset..0x7f856d172750_PyKernelEntryPointRewrite"}, quake.python_uniqued = "measured_after_a_reset..0x7f856d172750"} : () -> ()
