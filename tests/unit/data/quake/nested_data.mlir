"builtin.module"() ({
  "func.func"() <{function_type = (!cc.sequence<!cc.sequence<f64>>, !cc.struct<"Layer" {f64, i64}>) -> (), sym_name = "__nvqpp__mlirgen__nested_data..0x7f0b4faec210"}> ({
  ^bb0(%arg0: !cc.sequence<!cc.sequence<f64>>, %arg1: !cc.struct<"Layer" {f64, i64}>):
    %0 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %1 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %2 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %4 = "arith.constant"() <{value = 8.000000e-01 : f64}> : () -> f64
    %5 = "cc.undef"() : () -> !cc.struct<"Layer" {f64, i64}>
    %6 = "cc.insert_value"(%5, %4) <{position = array<i64: 0>}> : (!cc.struct<"Layer" {f64, i64}>, f64) -> !cc.struct<"Layer" {f64, i64}>
    %7 = "cc.insert_value"(%6, %3) <{position = array<i64: 1>}> : (!cc.struct<"Layer" {f64, i64}>, i64) -> !cc.struct<"Layer" {f64, i64}>
    %8 = "cc.const_array"() <{constantValues = [[3.000000e-01, 1.100000e+00], [2.000000e+00, 6.000000e-01]]}> : () -> !cc.array<!cc.array<f64 x ?> x 2>
    %9 = "cc.reify_span"(%8) : (!cc.array<!cc.array<f64 x ?> x 2>) -> !cc.sequence<!cc.sequence<f64>>
    %10 = "quake.alloca"() : () -> !quake.veq<3>
    %11 = "cc.sequence_size"(%9) : (!cc.sequence<!cc.sequence<f64>>) -> i64
    %12 = "cc.loop"(%0) <{post_condition = false}> ({
    ^bb0(%arg4: i64):
      %52 = "arith.cmpi"(%arg4, %11) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%52, %arg4) : (i1, i64) -> ()
    }, {
    ^bb0(%arg3: i64):
      %41 = "cc.sequence_data"(%9) : (!cc.sequence<!cc.sequence<f64>>) -> !cc.ptr<!cc.array<!cc.sequence<f64> x ?>>
      %42 = "cc.compute_ptr"(%41, %arg3) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<!cc.sequence<f64> x ?>>, i64) -> !cc.ptr<!cc.sequence<f64>>
      %43 = "cc.load"(%42) : (!cc.ptr<!cc.sequence<f64>>) -> !cc.sequence<f64>
      %44 = "cc.sequence_data"(%43) : (!cc.sequence<f64>) -> !cc.ptr<!cc.array<f64 x ?>>
      %45 = "cc.cast"(%44) : (!cc.ptr<!cc.array<f64 x ?>>) -> !cc.ptr<f64>
      %46 = "cc.load"(%45) : (!cc.ptr<f64>) -> f64
      %47 = "quake.extract_ref"(%10) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.ry"(%46, %47) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %48 = "cc.sequence_data"(%43) : (!cc.sequence<f64>) -> !cc.ptr<!cc.array<f64 x ?>>
      %49 = "cc.compute_ptr"(%48) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<f64 x ?>>) -> !cc.ptr<f64>
      %50 = "cc.load"(%49) : (!cc.ptr<f64>) -> f64
      %51 = "quake.extract_ref"(%10) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.ry"(%50, %47, %51) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
      "cc.continue"(%arg3) : (i64) -> ()
    }, {
    ^bb0(%arg2: i64):
      %40 = "arith.addi"(%arg2, %1) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%40) : (i64) -> ()
    }, {
    }) : (i64) -> i64
    %13 = "cc.undef"() : () -> !cc.struct<"Layer" {f64, i64}>
    %14 = "cc.insert_value"(%13, %2) <{position = array<i64: 0>}> : (!cc.struct<"Layer" {f64, i64}>, f64) -> !cc.struct<"Layer" {f64, i64}>
    %15 = "cc.insert_value"(%14, %1) <{position = array<i64: 1>}> : (!cc.struct<"Layer" {f64, i64}>, i64) -> !cc.struct<"Layer" {f64, i64}>
    %16 = "cc.extract_value"(%7) <{rawConstantIndices = array<i32: 0>}> : (!cc.struct<"Layer" {f64, i64}>) -> f64
    %17 = "cc.extract_value"(%7) <{rawConstantIndices = array<i32: 1>}> : (!cc.struct<"Layer" {f64, i64}>) -> i64
    %18 = "cc.undef"() : () -> !cc.struct<"Layer" {f64, i64}>
    %19 = "cc.insert_value"(%18, %16) <{position = array<i64: 0>}> : (!cc.struct<"Layer" {f64, i64}>, f64) -> !cc.struct<"Layer" {f64, i64}>
    %20 = "cc.insert_value"(%19, %17) <{position = array<i64: 1>}> : (!cc.struct<"Layer" {f64, i64}>, i64) -> !cc.struct<"Layer" {f64, i64}>
    %21 = "cc.alloca"() <{elementType = !cc.array<!cc.struct<"Layer" {f64, i64}> x 2>}> : () -> !cc.ptr<!cc.array<!cc.struct<"Layer" {f64, i64}> x 2>>
    %22 = "cc.cast"(%21) : (!cc.ptr<!cc.array<!cc.struct<"Layer" {f64, i64}> x 2>>) -> !cc.ptr<!cc.struct<"Layer" {f64, i64}>>
    "cc.store"(%15, %22) : (!cc.struct<"Layer" {f64, i64}>, !cc.ptr<!cc.struct<"Layer" {f64, i64}>>) -> ()
    %23 = "cc.compute_ptr"(%21) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.struct<"Layer" {f64, i64}> x 2>>) -> !cc.ptr<!cc.struct<"Layer" {f64, i64}>>
    "cc.store"(%20, %23) : (!cc.struct<"Layer" {f64, i64}>, !cc.ptr<!cc.struct<"Layer" {f64, i64}>>) -> ()
    %24 = "cc.cast"(%21) : (!cc.ptr<!cc.array<!cc.struct<"Layer" {f64, i64}> x 2>>) -> !cc.ptr<!cc.struct<"Layer" {f64, i64}>>
    %25 = "cc.load"(%24) : (!cc.ptr<!cc.struct<"Layer" {f64, i64}>>) -> !cc.struct<"Layer" {f64, i64}>
    %26 = "cc.extract_value"(%25) <{rawConstantIndices = array<i32: 0>}> : (!cc.struct<"Layer" {f64, i64}>) -> f64
    %27 = "cc.extract_value"(%25) <{rawConstantIndices = array<i32: 1>}> : (!cc.struct<"Layer" {f64, i64}>) -> i64
    %28 = "quake.extract_ref"(%10, %27) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
    "quake.rx"(%26, %28) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %29 = "cc.compute_ptr"(%21) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.struct<"Layer" {f64, i64}> x 2>>) -> !cc.ptr<!cc.struct<"Layer" {f64, i64}>>
    %30 = "cc.load"(%29) : (!cc.ptr<!cc.struct<"Layer" {f64, i64}>>) -> !cc.struct<"Layer" {f64, i64}>
    %31 = "cc.extract_value"(%30) <{rawConstantIndices = array<i32: 0>}> : (!cc.struct<"Layer" {f64, i64}>) -> f64
    %32 = "cc.extract_value"(%30) <{rawConstantIndices = array<i32: 1>}> : (!cc.struct<"Layer" {f64, i64}>) -> i64
    %33 = "quake.extract_ref"(%10, %32) <{rawIndex = -1 : i64}> : (!quake.veq<3>, i64) -> !quake.ref
    "quake.rx"(%31, %33) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %34 = "quake.extract_ref"(%10) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %35 = "quake.mz"(%34) : (!quake.ref) -> !cc.measure_handle
    %36 = "quake.extract_ref"(%10) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %37 = "quake.mz"(%36) : (!quake.ref) -> !cc.measure_handle
    %38 = "quake.extract_ref"(%10) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %39 = "quake.mz"(%38) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%10) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%10) : (!quake.veq<3>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__nested_data..0x7f0b4faec210 = "__nvqpp__mlirgen__nested_data..0x7f0b4faec210_PyKernelEntryPointRewrite"}, quake.python_uniqued = "nested_data..0x7f0b4faec210"} : () -> ()
