"builtin.module"() ({
  "func.func"() <{arg_attrs = [{}, {}, {quake.pylifted}, {quake.pylifted}], function_type = (f64, !cc.sequence<f64>, !cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__free_angles..0x7f0b4f878e90"}> ({
  ^bb0(%arg7: f64, %arg8: !cc.sequence<f64>, %arg9: !cc.callable<(!quake.veq<?>) -> ()>, %arg10: !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>):
    %20 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %21 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %22 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %23 = "cc.create_lambda"() ({
    ^bb0(%arg12: !quake.ref, %arg13: !quake.ref, %arg14: f64):
      "func.call"(%arg12, %arg13, %arg14) <{callee = @__nvqpp__mlirgen__turn..0x7f0b4f963c50}> : (!quake.ref, !quake.ref, f64) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>} : () -> !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>
    %24 = "cc.create_lambda"() ({
    ^bb0(%arg11: !quake.veq<?>):
      "func.call"(%arg11) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %25 = "quake.alloca"() : () -> !quake.veq<3>
    %26 = "quake.relax_size"(%25) : (!quake.veq<3>) -> !quake.veq<?>
    "cc.call_callable"(%24, %26) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %27 = "cc.sequence_data"(%arg8) : (!cc.sequence<f64>) -> !cc.ptr<!cc.array<f64 x ?>>
    %28 = "cc.cast"(%27) : (!cc.ptr<!cc.array<f64 x ?>>) -> !cc.ptr<f64>
    %29 = "cc.load"(%28) : (!cc.ptr<f64>) -> f64
    %30 = "math.cos"(%arg7) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %31 = "arith.mulf"(%29, %30) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %32 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.ry"(%31, %32) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %33 = "arith.mulf"(%arg7, %22) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %34 = "arith.addf"(%33, %21) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %35 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %36 = "quake.extract_ref"(%25) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.rx"(%34, %35, %36) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    %37 = "cc.sequence_data"(%arg8) : (!cc.sequence<f64>) -> !cc.ptr<!cc.array<f64 x ?>>
    %38 = "cc.compute_ptr"(%37) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<f64 x ?>>) -> !cc.ptr<f64>
    %39 = "cc.load"(%38) : (!cc.ptr<f64>) -> f64
    %40 = "math.cos"(%arg7) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %41 = "arith.mulf"(%39, %40) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %42 = "quake.extract_ref"(%25) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.ry"(%41, %42) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %43 = "arith.mulf"(%arg7, %22) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %44 = "arith.addf"(%43, %20) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %45 = "quake.extract_ref"(%25) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %46 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.rx"(%44, %45, %46) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    %47 = "cc.sequence_data"(%arg8) : (!cc.sequence<f64>) -> !cc.ptr<!cc.array<f64 x ?>>
    %48 = "cc.compute_ptr"(%47) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<f64 x ?>>) -> !cc.ptr<f64>
    %49 = "cc.load"(%48) : (!cc.ptr<f64>) -> f64
    %50 = "math.cos"(%arg7) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %51 = "arith.mulf"(%49, %50) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %52 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.ry"(%51, %52) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %53 = "arith.mulf"(%arg7, %22) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %54 = "arith.addf"(%53, %22) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %55 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %56 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.rx"(%54, %55, %56) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    %57 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %58 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %59 = "arith.negf"(%arg7) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    "quake.apply"(%23, %57, %58, %59) <{is_adj, operandSegmentSizes = array<i32: 1, 0, 3>}> : (!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !quake.ref, !quake.ref, f64) -> ()
    %60 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %61 = "quake.mz"(%60) : (!quake.ref) -> !cc.measure_handle
    %62 = "quake.extract_ref"(%25) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %63 = "quake.mz"(%62) : (!quake.ref) -> !cc.measure_handle
    %64 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %65 = "quake.mz"(%64) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%25) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%25) : (!quake.veq<3>) -> ()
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
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__free_angles..0x7f0b4f878e90 = "__nvqpp__mlirgen__free_angles..0x7f0b4f878e90_PyKernelEntryPointRewrite"}, quake.python_uniqued = "free_angles..0x7f0b4f878e90"} : () -> ()
