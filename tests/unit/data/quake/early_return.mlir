"builtin.module"() ({
  "func.func"() <{arg_attrs = [{quake.pylifted}], function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> i64, sym_name = "__nvqpp__mlirgen__early_return..0x7f0b4f84d7d0"}> ({
  ^bb0(%arg6: !cc.callable<(!quake.veq<?>) -> ()>):
    %34 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %35 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %36 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %37 = "cc.create_lambda"() ({
    ^bb0(%arg7: !quake.veq<?>):
      "func.call"(%arg7) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %38 = "quake.alloca"() : () -> !quake.veq<3>
    %39 = "quake.relax_size"(%38) : (!quake.veq<3>) -> !quake.veq<?>
    "cc.call_callable"(%37, %39) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    "cf.br"(%35)[^bb1] : (i64) -> ()
  ^bb1(%40: i64):  // 2 preds: ^bb0, ^bb4
    %41 = "arith.cmpi"(%40, %34) <{predicate = 2 : i64}> : (i64, i64) -> i1
    "cf.cond_br"(%41, %34)[^bb2, ^bb3] <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (i1, i64) -> ()
  ^bb2:  // pred: ^bb1
    %42 = "quake.extract_ref"(%38, %40) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
    %43 = "quake.mz"(%42) : (!quake.ref) -> !cc.measure_handle
    %44 = "quake.discriminate"(%43) : (!cc.measure_handle) -> i1
    "cf.cond_br"(%44, %40)[^bb3, ^bb4] <{operandSegmentSizes = array<i32: 1, 1, 0>}> : (i1, i64) -> ()
  ^bb3(%45: i64):  // 2 preds: ^bb1, ^bb2
    "quake.dealloc"(%38) : (!quake.veq<3>) -> ()
    "func.return"(%45) : (i64) -> ()
  ^bb4:  // pred: ^bb2
    %46 = "arith.addi"(%40, %36) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
    %47 = "arith.remui"(%46, %34) : (i64, i64) -> i64
    %48 = "quake.extract_ref"(%38, %47) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
    "quake.h"(%48) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %49 = "arith.addi"(%40, %36) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
    "cf.br"(%49)[^bb1] : (i64) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__early_return..0x7f0b4f84d7d0.run"}> ({
  ^bb0(%arg5: !cc.callable<(!quake.veq<?>) -> ()>):
    %18 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %19 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %20 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %21 = "cc.scope"() ({
      %22 = "quake.alloca"() : () -> !quake.veq<3>
      %23 = "quake.relax_size"(%22) : (!quake.veq<3>) -> !quake.veq<?>
      "cc.call_callable"(%arg5, %23) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
      "cf.br"(%19)[^bb1] : (i64) -> ()
    ^bb1(%24: i64):  // 2 preds: ^bb0, ^bb4
      %25 = "arith.cmpi"(%24, %18) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cf.cond_br"(%25, %18)[^bb2, ^bb3] <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (i1, i64) -> ()
    ^bb2:  // pred: ^bb1
      %26 = "quake.extract_ref"(%22, %24) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
      %27 = "quake.mz"(%26) : (!quake.ref) -> !cc.measure_handle
      %28 = "quake.discriminate"(%27) : (!cc.measure_handle) -> i1
      "cf.cond_br"(%28, %24)[^bb3, ^bb4] <{operandSegmentSizes = array<i32: 1, 1, 0>}> : (i1, i64) -> ()
    ^bb3(%29: i64):  // 2 preds: ^bb1, ^bb2
      "quake.dealloc"(%22) : (!quake.veq<3>) -> ()
      "cc.continue"(%29) : (i64) -> ()
    ^bb4:  // pred: ^bb2
      %30 = "arith.addi"(%24, %20) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      %31 = "arith.remui"(%30, %18) : (i64, i64) -> i64
      %32 = "quake.extract_ref"(%22, %31) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
      "quake.h"(%32) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      %33 = "arith.addi"(%24, %20) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cf.br"(%33)[^bb1] : (i64) -> ()
    }) : () -> i64
    "quake.log_output"(%21) : (i64) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", no_this, quake.cudaq_run = [i64], qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__early_return..0x7f0b4f84d7d0.run.entry"}> ({
  ^bb0(%arg4: !cc.callable<(!quake.veq<?>) -> ()>):
    "func.return"() : () -> ()
  }) {no_this} : () -> ()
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
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__early_return..0x7f0b4f84d7d0 = "__nvqpp__mlirgen__early_return..0x7f0b4f84d7d0_PyKernelEntryPointRewrite", __nvqpp__mlirgen__early_return..0x7f0b4f84d7d0.run = "__nvqpp__mlirgen__early_return..0x7f0b4f84d7d0.run.entry"}, quake.python_uniqued = "early_return..0x7f0b4f84d7d0"} : () -> ()
