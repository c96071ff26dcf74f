"builtin.module"() ({
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__local_list..0x7f0b4f9e8a10"}> ({
    %0 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 1.4142135623730951 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %5 = "quake.alloca"() : () -> !quake.veq<3>
    %6 = "cc.alloca"() <{elementType = !cc.array<f64 x 3>}> : () -> !cc.ptr<!cc.array<f64 x 3>>
    %7 = "cc.cast"(%6) : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    "cc.store"(%4, %7) : (f64, !cc.ptr<f64>) -> ()
    %8 = "cc.compute_ptr"(%6) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    "cc.store"(%3, %8) : (f64, !cc.ptr<f64>) -> ()
    %9 = "cc.compute_ptr"(%6) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    "cc.store"(%2, %9) : (f64, !cc.ptr<f64>) -> ()
    %10 = "cc.compute_ptr"(%6) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %11 = "cc.cast"(%6) : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %12 = "cc.load"(%11) : (!cc.ptr<f64>) -> f64
    %13 = "cc.compute_ptr"(%6) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %14 = "cc.load"(%13) : (!cc.ptr<f64>) -> f64
    %15 = "math.sin"(%14) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %16 = "arith.mulf"(%15, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %17 = "arith.addf"(%12, %16) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    "cc.store"(%17, %10) : (f64, !cc.ptr<f64>) -> ()
    %18 = "cc.alloca"() <{elementType = !cc.array<f64 x 3>}> : () -> !cc.ptr<!cc.array<f64 x 3>>
    %19 = "cc.cast"(%6) : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %20 = "cc.load"(%19) : (!cc.ptr<f64>) -> f64
    %21 = "arith.mulf"(%20, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %22 = "cc.cast"(%18) : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    "cc.store"(%21, %22) : (f64, !cc.ptr<f64>) -> ()
    %23 = "cc.compute_ptr"(%6) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %24 = "cc.load"(%23) : (!cc.ptr<f64>) -> f64
    %25 = "arith.mulf"(%24, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %26 = "cc.compute_ptr"(%18) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    "cc.store"(%25, %26) : (f64, !cc.ptr<f64>) -> ()
    %27 = "cc.compute_ptr"(%6) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %28 = "cc.load"(%27) : (!cc.ptr<f64>) -> f64
    %29 = "arith.mulf"(%28, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %30 = "cc.compute_ptr"(%18) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    "cc.store"(%29, %30) : (f64, !cc.ptr<f64>) -> ()
    %31 = "cc.cast"(%18) : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %32 = "cc.load"(%31) : (!cc.ptr<f64>) -> f64
    %33 = "quake.extract_ref"(%5) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.rx"(%32, %33) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %34 = "cc.compute_ptr"(%18) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %35 = "cc.load"(%34) : (!cc.ptr<f64>) -> f64
    %36 = "quake.extract_ref"(%5) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.rx"(%35, %36) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %37 = "cc.compute_ptr"(%18) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<f64 x 3>>) -> !cc.ptr<f64>
    %38 = "cc.load"(%37) : (!cc.ptr<f64>) -> f64
    %39 = "quake.extract_ref"(%5) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.rx"(%38, %39) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %40 = "quake.extract_ref"(%5) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %41 = "quake.extract_ref"(%5) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.x"(%40, %41) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    %42 = "quake.extract_ref"(%5) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %43 = "quake.mz"(%42) : (!quake.ref) -> !cc.measure_handle
    %44 = "quake.extract_ref"(%5) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %45 = "quake.mz"(%44) : (!quake.ref) -> !cc.measure_handle
    %46 = "quake.extract_ref"(%5) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %47 = "quake.mz"(%46) : (!quake.ref) -> !cc.measure_handle
    "quake.log_output"(%5) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%5) : (!quake.veq<3>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__local_list..0x7f0b4f9e8a10 = "__nvqpp__mlirgen__local_list..0x7f0b4f9e8a10_PyKernelEntryPointRewrite"}, quake.python_uniqued = "local_list..0x7f0b4f9e8a10"} : () -> ()
