"builtin.module"() ({
  "func.func"() <{arg_attrs = [{}, {quake.pylifted}, {quake.pylifted}], function_type = (i64, !cc.callable<(!quake.veq<?>, i64) -> ()>, !cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__nested_calls..0x7f0b4f806610"}> ({
  ^bb0(%arg12: i64, %arg13: !cc.callable<(!quake.veq<?>, i64) -> ()>, %arg14: !cc.callable<(!quake.veq<?>) -> ()>):
    %25 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %26 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %27 = "cc.create_lambda"() ({
    ^bb0(%arg21: !quake.veq<?>):
      "func.call"(%arg21) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %28 = "cc.create_lambda"() ({
    ^bb0(%arg15: !quake.veq<?>, %arg16: i64):
      %37 = "cc.create_lambda"() ({
      ^bb0(%arg20: !quake.veq<?>):
        "func.call"(%arg20) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
        "cc.return"() : () -> ()
      }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
      %38 = "cc.create_lambda"() ({
      ^bb0(%arg17: !quake.ref, %arg18: !quake.ref, %arg19: f64):
        "func.call"(%arg17, %arg18, %arg19) <{callee = @__nvqpp__mlirgen__turn..0x7f0b4f963c50}> : (!quake.ref, !quake.ref, f64) -> ()
        "cc.return"() : () -> ()
      }) {signature = !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>} : () -> !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>
      %39 = "cc.const_array"() <{constantValues = [4.000000e-01, 1.100000e+00]}> : () -> !cc.array<f64 x 2>
      %40 = "cc.reify_span"(%39) : (!cc.array<f64 x 2>) -> !cc.sequence<f64>
      "func.call"(%arg15, %arg16, %37, %38, %40) <{callee = @__nvqpp__mlirgen__layer..0x7f0b4f805a50}> : (!quake.veq<?>, i64, !cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !cc.sequence<f64>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>, i64) -> ()>} : () -> !cc.callable<(!quake.veq<?>, i64) -> ()>
    %29 = "quake.alloca"() : () -> !quake.veq<3>
    %30 = "quake.relax_size"(%29) : (!quake.veq<3>) -> !quake.veq<?>
    "cc.call_callable"(%28, %30, %26) {symbol = "layer"} : (!cc.callable<(!quake.veq<?>, i64) -> ()>, !quake.veq<?>, i64) -> ()
    "cc.call_callable"(%28, %30, %25) {symbol = "layer"} : (!cc.callable<(!quake.veq<?>, i64) -> ()>, !quake.veq<?>, i64) -> ()
    "quake.apply"(%27, %30) <{is_adj, operandSegmentSizes = array<i32: 1, 0, 1>}> : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %31 = "quake.extract_ref"(%29) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %32 = "quake.mz"(%31) : (!quake.ref) -> !cc.measure_handle
    %33 = "quake.extract_ref"(%29) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %34 = "quake.mz"(%33) : (!quake.ref) -> !cc.measure_handle
    %35 = "quake.extract_ref"(%29) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %36 = "quake.mz"(%35) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%29) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%29) : (!quake.veq<3>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {quake.pylifted}, {quake.pylifted}, {quake.pylifted}], function_type = (!quake.veq<?>, i64, !cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !cc.sequence<f64>) -> (), sym_name = "__nvqpp__mlirgen__layer..0x7f0b4f805a50"}> ({
  ^bb0(%arg7: !quake.veq<?>, %arg8: i64, %arg9: !cc.callable<(!quake.veq<?>) -> ()>, %arg10: !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, %arg11: !cc.sequence<f64>):
    "cc.call_callable"(%arg9, %arg7) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %20 = "quake.extract_ref"(%arg7, %arg8) <{rawIndex = -1 : i64}> : (!quake.veq<?>, i64) -> !quake.ref
    %21 = "quake.extract_ref"(%arg7) <{rawIndex = 2 : i64}> : (!quake.veq<?>) -> !quake.ref
    %22 = "cc.sequence_data"(%arg11) : (!cc.sequence<f64>) -> !cc.ptr<!cc.array<f64 x ?>>
    %23 = "cc.compute_ptr"(%22, %arg8) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<f64 x ?>>, i64) -> !cc.ptr<f64>
    %24 = "cc.load"(%23) : (!cc.ptr<f64>) -> f64
    "cc.call_callable"(%arg10, %20, %21, %24) {symbol = "turn"} : (!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !quake.ref, !quake.ref, f64) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-kernel"} : () -> ()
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
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__nested_calls..0x7f0b4f806610 = "__nvqpp__mlirgen__nested_calls..0x7f0b4f806610_PyKernelEntryPointRewrite"}, quake.python_uniqued = "nested_calls..0x7f0b4f806610"} : () -> ()
