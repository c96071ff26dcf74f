"builtin.module"() ({
  "func.func"() <{arg_attrs = [{}, {}, {quake.pylifted}], function_type = (!cc.sequence<!cc.charspan>, !cc.sequence<f64>, !cc.callable<(!quake.veq<?>) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__pauli_words..0x7f0b4f855c90"}> ({
  ^bb0(%arg4: !cc.sequence<!cc.charspan>, %arg5: !cc.sequence<f64>, %arg6: !cc.callable<(!quake.veq<?>) -> ()>):
    %18 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %19 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %20 = "cc.create_lambda"() ({
    ^bb0(%arg10: !quake.veq<?>):
      "func.call"(%arg10) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %21 = "cc.const_array"() <{constantValues = [4.000000e-01, -0.69999999999999996]}> : () -> !cc.array<f64 x 2>
    %22 = "cc.reify_span"(%21) : (!cc.array<f64 x 2>) -> !cc.sequence<f64>
    %23 = "cc.const_array"() <{constantValues = ["XYZI", "ZZIX"]}> : () -> !cc.array<!cc.array<i8 x ?> x 2>
    %24 = "cc.reify_span"(%23) : (!cc.array<!cc.array<i8 x ?> x 2>) -> !cc.sequence<!cc.charspan>
    %25 = "quake.alloca"() : () -> !quake.veq<4>
    %26 = "quake.relax_size"(%25) : (!quake.veq<4>) -> !quake.veq<?>
    "cc.call_callable"(%20, %26) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %27 = "cc.sequence_size"(%24) : (!cc.sequence<!cc.charspan>) -> i64
    %28 = "cc.loop"(%18) <{post_condition = false}> ({
    ^bb0(%arg9: i64):
      %44 = "arith.cmpi"(%arg9, %27) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%44, %arg9) : (i1, i64) -> ()
    }, {
    ^bb0(%arg8: i64):
      %38 = "cc.sequence_data"(%22) : (!cc.sequence<f64>) -> !cc.ptr<!cc.array<f64 x ?>>
      %39 = "cc.compute_ptr"(%38, %arg8) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<f64 x ?>>, i64) -> !cc.ptr<f64>
      %40 = "cc.load"(%39) : (!cc.ptr<f64>) -> f64
      %41 = "cc.sequence_data"(%24) : (!cc.sequence<!cc.charspan>) -> !cc.ptr<!cc.array<!cc.charspan x ?>>
      %42 = "cc.compute_ptr"(%41, %arg8) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<!cc.charspan x ?>>, i64) -> !cc.ptr<!cc.charspan>
      %43 = "cc.load"(%42) : (!cc.ptr<!cc.charspan>) -> !cc.charspan
      "quake.exp_pauli"(%40, %25, %43) <{operandSegmentSizes = array<i32: 1, 0, 1, 1>}> : (f64, !quake.veq<4>, !cc.charspan) -> ()
      "cc.continue"(%arg8) : (i64) -> ()
    }, {
    ^bb0(%arg7: i64):
      %37 = "arith.addi"(%arg7, %19) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%37) : (i64) -> ()
    }, {
    }) : (i64) -> i64
    %29 = "quake.extract_ref"(%25) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    %30 = "quake.mz"(%29) : (!quake.ref) -> !cc.measure_handle
    %31 = "quake.extract_ref"(%25) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    %32 = "quake.mz"(%31) : (!quake.ref) -> !cc.measure_handle
    %33 = "quake.extract_ref"(%25) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    %34 = "quake.mz"(%33) : (!quake.ref) -> !cc.measure_handle
    %35 = "quake.extract_ref"(%25) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    %36 = "quake.mz"(%35) : (!quake.ref) -> !cc.measure_handle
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
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__pauli_words..0x7f0b4f855c90 = "__nvqpp__mlirgen__pauli_words..0x7f0b4f855c90_PyKernelEntryPointRewrite"}, quake.python_uniqued = "pauli_words..0x7f0b4f855c90"} : () -> ()
