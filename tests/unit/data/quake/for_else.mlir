"builtin.module"() ({
  "func.func"() <{arg_attrs = [{quake.pylifted}], function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> !cc.struct<"tuple" {i1, i1}>, sym_name = "__nvqpp__mlirgen__for_else..0x7f0b4f86b7d0"}> ({
  ^bb0(%arg14: !cc.callable<(!quake.veq<?>) -> ()>):
    %41 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %42 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %43 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %44 = "cc.create_lambda"() ({
    ^bb0(%arg23: !quake.veq<?>):
      "func.call"(%arg23) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %45 = "cc.undef"() : () -> i64
    %46 = "quake.alloca"() : () -> !quake.veq<3>
    %47 = "quake.relax_size"(%46) : (!quake.veq<3>) -> !quake.veq<?>
    "cc.call_callable"(%44, %47) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %48:2 = "cc.loop"(%41, %45) <{post_condition = false}> ({
    ^bb0(%arg21: i64, %arg22: i64):
      %63 = "arith.cmpi"(%arg21, %43) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%63, %arg21, %arg22) : (i1, i64, i64) -> ()
    }, {
    ^bb0(%arg19: i64, %arg20: i64):
      %60 = "quake.extract_ref"(%46, %arg19) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
      %61 = "quake.mz"(%60) : (!quake.ref) -> !cc.measure_handle
      %62 = "quake.discriminate"(%61) : (!cc.measure_handle) -> i1
      "cf.cond_br"(%62)[^bb1, ^bb2] <{operandSegmentSizes = array<i32: 1, 0, 0>}> : (i1) -> ()
    ^bb1:  // pred: ^bb0
      "cc.break"(%arg19, %arg19) : (i64, i64) -> ()
    ^bb2:  // pred: ^bb0
      "cc.continue"(%arg19, %arg19) : (i64, i64) -> ()
    }, {
    ^bb0(%arg17: i64, %arg18: i64):
      %59 = "arith.addi"(%arg17, %42) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%59, %arg18) : (i64, i64) -> ()
    }, {
    ^bb0(%arg15: i64, %arg16: i64):
      %58 = "quake.extract_ref"(%46) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.x"(%58) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      "cc.continue"(%arg15, %arg15) : (i64, i64) -> ()
    }) : (i64, i64) -> (i64, i64)
    %49 = "quake.extract_ref"(%46) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %50 = "quake.mz"(%49) : (!quake.ref) -> !cc.measure_handle
    %51 = "quake.extract_ref"(%46) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %52 = "quake.mz"(%51) : (!quake.ref) -> !cc.measure_handle
    %53 = "quake.discriminate"(%50) : (!cc.measure_handle) -> i1
    %54 = "quake.discriminate"(%52) : (!cc.measure_handle) -> i1
    %55 = "cc.undef"() : () -> !cc.struct<"tuple" {i1, i1}>
    %56 = "cc.insert_value"(%55, %53) <{position = array<i64: 0>}> : (!cc.struct<"tuple" {i1, i1}>, i1) -> !cc.struct<"tuple" {i1, i1}>
    %57 = "cc.insert_value"(%56, %54) <{position = array<i64: 1>}> : (!cc.struct<"tuple" {i1, i1}>, i1) -> !cc.struct<"tuple" {i1, i1}>
    "quake.log_output"(%46) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%46) : (!quake.veq<3>) -> ()
    "func.return"(%57) : (!cc.struct<"tuple" {i1, i1}>) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__for_else..0x7f0b4f86b7d0.run"}> ({
  ^bb0(%arg5: !cc.callable<(!quake.veq<?>) -> ()>):
    %18 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %19 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %20 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %21 = "cc.scope"() ({
      %22 = "cc.undef"() : () -> i64
      %23 = "quake.alloca"() : () -> !quake.veq<3>
      %24 = "quake.relax_size"(%23) : (!quake.veq<3>) -> !quake.veq<?>
      "cc.call_callable"(%arg5, %24) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
      %25:2 = "cc.loop"(%18, %22) <{post_condition = false}> ({
      ^bb0(%arg12: i64, %arg13: i64):
        %40 = "arith.cmpi"(%arg12, %20) <{predicate = 2 : i64}> : (i64, i64) -> i1
        "cc.condition"(%40, %arg12, %arg13) : (i1, i64, i64) -> ()
      }, {
      ^bb0(%arg10: i64, %arg11: i64):
        %37 = "quake.extract_ref"(%23, %arg10) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
        %38 = "quake.mz"(%37) : (!quake.ref) -> !cc.measure_handle
        %39 = "quake.discriminate"(%38) : (!cc.measure_handle) -> i1
        "cf.cond_br"(%39)[^bb1, ^bb2] <{operandSegmentSizes = array<i32: 1, 0, 0>}> : (i1) -> ()
      ^bb1:  // pred: ^bb0
        "cc.break"(%arg10, %arg10) : (i64, i64) -> ()
      ^bb2:  // pred: ^bb0
        "cc.continue"(%arg10, %arg10) : (i64, i64) -> ()
      }, {
      ^bb0(%arg8: i64, %arg9: i64):
        %36 = "arith.addi"(%arg8, %19) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
        "cc.continue"(%36, %arg9) : (i64, i64) -> ()
      }, {
      ^bb0(%arg6: i64, %arg7: i64):
        %35 = "quake.extract_ref"(%23) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
        "quake.x"(%35) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"(%arg6, %arg6) : (i64, i64) -> ()
      }) : (i64, i64) -> (i64, i64)
      %26 = "quake.extract_ref"(%23) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      %27 = "quake.mz"(%26) : (!quake.ref) -> !cc.measure_handle
      %28 = "quake.extract_ref"(%23) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
      %29 = "quake.mz"(%28) : (!quake.ref) -> !cc.measure_handle
      %30 = "quake.discriminate"(%27) : (!cc.measure_handle) -> i1
      %31 = "quake.discriminate"(%29) : (!cc.measure_handle) -> i1
      %32 = "cc.undef"() : () -> !cc.struct<"tuple" {i1, i1}>
      %33 = "cc.insert_value"(%32, %30) <{position = array<i64: 0>}> : (!cc.struct<"tuple" {i1, i1}>, i1) -> !cc.struct<"tuple" {i1, i1}>
      %34 = "cc.insert_value"(%33, %31) <{position = array<i64: 1>}> : (!cc.struct<"tuple" {i1, i1}>, i1) -> !cc.struct<"tuple" {i1, i1}>
      "quake.log_output"(%23) <{compilerGenerated}> : (!quake.veq<3>) -> ()
      "quake.dealloc"(%23) : (!quake.veq<3>) -> ()
      "cc.continue"(%34) : (!cc.struct<"tuple" {i1, i1}>) -> ()
    }) : () -> !cc.struct<"tuple" {i1, i1}>
    "quake.log_output"(%21) : (!cc.struct<"tuple" {i1, i1}>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", no_this, quake.cudaq_run = [!cc.struct<"tuple" {i1, i1}>], qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = (!cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__for_else..0x7f0b4f86b7d0.run.entry"}> ({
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
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__for_else..0x7f0b4f86b7d0 = "__nvqpp__mlirgen__for_else..0x7f0b4f86b7d0_PyKernelEntryPointRewrite", __nvqpp__mlirgen__for_else..0x7f0b4f86b7d0.run = "__nvqpp__mlirgen__for_else..0x7f0b4f86b7d0.run.entry"}, quake.python_uniqued = "for_else..0x7f0b4f86b7d0"} : () -> ()
