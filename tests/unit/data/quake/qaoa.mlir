"builtin.module"() ({
  "func.func"() <{function_type = (!cc.sequence<i64>, !cc.sequence<i64>, f64, f64) -> (), sym_name = "__nvqpp__mlirgen__qaoa..0x7f0b4f9d6110"}> ({
  ^bb0(%arg0: !cc.sequence<i64>, %arg1: !cc.sequence<i64>, %arg2: f64, %arg3: f64):
    %0 = "arith.constant"() <{value = 8.000000e-01 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 1.600000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %3 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %4 = "cc.const_array"() <{constantValues = [1, 2, 3, 2]}> : () -> !cc.array<i64 x 4>
    %5 = "cc.reify_span"(%4) : (!cc.array<i64 x 4>) -> !cc.sequence<i64>
    %6 = "cc.const_array"() <{constantValues = [0, 1, 2, 0]}> : () -> !cc.array<i64 x 4>
    %7 = "cc.reify_span"(%6) : (!cc.array<i64 x 4>) -> !cc.sequence<i64>
    %8 = "quake.alloca"() : () -> !quake.veq<4>
    %9 = "quake.extract_ref"(%8) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.h"(%9) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %10 = "quake.extract_ref"(%8) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.h"(%10) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %11 = "quake.extract_ref"(%8) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.h"(%11) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %12 = "quake.extract_ref"(%8) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.h"(%12) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %13 = "cc.sequence_size"(%7) : (!cc.sequence<i64>) -> i64
    %14 = "cc.loop"(%2) <{post_condition = false}> ({
    ^bb0(%arg6: i64):
      %48 = "arith.cmpi"(%arg6, %13) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%48, %arg6) : (i1, i64) -> ()
    }, {
    ^bb0(%arg5: i64):
      %28 = "cc.sequence_data"(%7) : (!cc.sequence<i64>) -> !cc.ptr<!cc.array<i64 x ?>>
      %29 = "cc.compute_ptr"(%28, %arg5) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<i64 x ?>>, i64) -> !cc.ptr<i64>
      %30 = "cc.load"(%29) : (!cc.ptr<i64>) -> i64
      %31 = "quake.extract_ref"(%8, %30) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      %32 = "cc.sequence_data"(%5) : (!cc.sequence<i64>) -> !cc.ptr<!cc.array<i64 x ?>>
      %33 = "cc.compute_ptr"(%32, %arg5) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<i64 x ?>>, i64) -> !cc.ptr<i64>
      %34 = "cc.load"(%33) : (!cc.ptr<i64>) -> i64
      %35 = "quake.extract_ref"(%8, %34) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      "quake.x"(%31, %35) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
      %36 = "cc.sequence_data"(%5) : (!cc.sequence<i64>) -> !cc.ptr<!cc.array<i64 x ?>>
      %37 = "cc.compute_ptr"(%36, %arg5) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<i64 x ?>>, i64) -> !cc.ptr<i64>
      %38 = "cc.load"(%37) : (!cc.ptr<i64>) -> i64
      %39 = "quake.extract_ref"(%8, %38) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      "quake.rz"(%1, %39) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %40 = "cc.sequence_data"(%7) : (!cc.sequence<i64>) -> !cc.ptr<!cc.array<i64 x ?>>
      %41 = "cc.compute_ptr"(%40, %arg5) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<i64 x ?>>, i64) -> !cc.ptr<i64>
      %42 = "cc.load"(%41) : (!cc.ptr<i64>) -> i64
      %43 = "quake.extract_ref"(%8, %42) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      %44 = "cc.sequence_data"(%5) : (!cc.sequence<i64>) -> !cc.ptr<!cc.array<i64 x ?>>
      %45 = "cc.compute_ptr"(%44, %arg5) <{rawConstantIndices = array<i32: -2147483648>}> : (!cc.ptr<!cc.array<i64 x ?>>, i64) -> !cc.ptr<i64>
      %46 = "cc.load"(%45) : (!cc.ptr<i64>) -> i64
      %47 = "quake.extract_ref"(%8, %46) <{rawIndex = -1 : i64}> : (!quake.veq<4>, i64) -> !quake.ref
      "quake.x"(%43, %47) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
      "cc.continue"(%arg5) : (i64) -> ()
    }, {
    ^bb0(%arg4: i64):
      %27 = "arith.addi"(%arg4, %3) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%27) : (i64) -> ()
    }, {
    }) : (i64) -> i64
    %15 = "quake.extract_ref"(%8) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.rx"(%0, %15) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %16 = "quake.extract_ref"(%8) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.rx"(%0, %16) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %17 = "quake.extract_ref"(%8) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.rx"(%0, %17) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %18 = "quake.extract_ref"(%8) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    "quake.rx"(%0, %18) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %19 = "quake.extract_ref"(%8) <{rawIndex = 0 : i64}> : (!quake.veq<4>) -> !quake.ref
    %20 = "quake.mz"(%19) : (!quake.ref) -> !cc.measure_handle
    %21 = "quake.extract_ref"(%8) <{rawIndex = 1 : i64}> : (!quake.veq<4>) -> !quake.ref
    %22 = "quake.mz"(%21) : (!quake.ref) -> !cc.measure_handle
    %23 = "quake.extract_ref"(%8) <{rawIndex = 2 : i64}> : (!quake.veq<4>) -> !quake.ref
    %24 = "quake.mz"(%23) : (!quake.ref) -> !cc.measure_handle
    %25 = "quake.extract_ref"(%8) <{rawIndex = 3 : i64}> : (!quake.veq<4>) -> !quake.ref
    %26 = "quake.mz"(%25) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%8) <{compilerGenerated}> : (!quake.veq<4>) -> ()
    "quake.dealloc"(%8) : (!quake.veq<4>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__qaoa..0x7f0b4f9d6110 = "__nvqpp__mlirgen__qaoa..0x7f0b4f9d6110_PyKernelEntryPointRewrite"}, quake.python_uniqued = "qaoa..0x7f0b4f9d6110"} : () -> ()
