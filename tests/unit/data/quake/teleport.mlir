"builtin.module"() ({
  "func.func"() <{function_type = () -> !cc.sequence<i1>, sym_name = "__nvqpp__mlirgen__teleport..0x7f0b4f807b10"}> ({
    %67 = "arith.constant"() <{value = false}> : () -> i1
    %68 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %69 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %70 = "quake.alloca"() : () -> !quake.veq<3>
    %71 = "quake.extract_ref"(%70) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.ry"(%68, %71) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %72 = "quake.extract_ref"(%70) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.h"(%72) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %73 = "quake.extract_ref"(%70) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.x"(%72, %73) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.x"(%71, %72) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.h"(%71) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %74 = "quake.mz"(%71) <{registerName = "a"}> : (!quake.ref) -> !cc.measure_handle
    %75 = "quake.mz"(%72) <{registerName = "b"}> : (!quake.ref) -> !cc.measure_handle
    %76 = "quake.discriminate"(%75) : (!cc.measure_handle) -> i1
    "cc.if"(%76) ({
      "quake.x"(%73) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %77 = "quake.discriminate"(%74) : (!cc.measure_handle) -> i1
    "cc.if"(%77) ({
      "quake.z"(%73) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %78 = "quake.mz"(%73) : (!quake.ref) -> !cc.measure_handle
    %79 = "cc.alloca"() <{elementType = !cc.array<!cc.measure_handle x 3>}> : () -> !cc.ptr<!cc.array<!cc.measure_handle x 3>>
    %80 = "cc.cast"(%79) : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%74, %80) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %81 = "cc.compute_ptr"(%79) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%75, %81) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %82 = "cc.compute_ptr"(%79) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%78, %82) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %83 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
    %84 = "cc.cast"(%79) : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    %85 = "cc.load"(%84) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %86 = "quake.discriminate"(%85) : (!cc.measure_handle) -> i1
    %87 = "cc.cast"(%83) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %88 = "cc.cast"(%86) <{zint}> : (i1) -> i8
    "cc.store"(%88, %87) : (i8, !cc.ptr<i8>) -> ()
    %89 = "cc.compute_ptr"(%79) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    %90 = "cc.load"(%89) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %91 = "quake.discriminate"(%90) : (!cc.measure_handle) -> i1
    %92 = "cc.compute_ptr"(%83) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %93 = "cc.cast"(%91) <{zint}> : (i1) -> i8
    "cc.store"(%93, %92) : (i8, !cc.ptr<i8>) -> ()
    %94 = "cc.compute_ptr"(%79) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    %95 = "cc.load"(%94) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %96 = "quake.discriminate"(%95) : (!cc.measure_handle) -> i1
    %97 = "cc.compute_ptr"(%83) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %98 = "cc.cast"(%96) <{zint}> : (i1) -> i8
    "cc.store"(%98, %97) : (i8, !cc.ptr<i8>) -> ()
    %99 = "cc.cast"(%83) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %100 = "func.call"(%69) <{callee = @malloc}> : (i64) -> !cc.ptr<i8>
    "func.call"(%100, %99, %69, %67) <{callee = @llvm.memcpy.p0.p0.i64}> : (!cc.ptr<i8>, !cc.ptr<i8>, i64, i1) -> ()
    %101 = "cc.sequence_init"(%100, %69) : (!cc.ptr<i8>, i64) -> !cc.sequence<i1>
    "quake.log_output"(%70) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%70) : (!quake.veq<3>) -> ()
    "func.return"(%101) : (!cc.sequence<i1>) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = (!cc.ptr<i8>, !cc.ptr<i8>, i64, i1) -> (), sym_name = "llvm.memcpy.p0.p0.i64", sym_visibility = "private"}> ({
  }) : () -> ()
  "func.func"() <{function_type = (i64) -> !cc.ptr<i8>, sym_name = "malloc", sym_visibility = "private"}> ({
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__teleport..0x7f0b4f807b10.run"}> ({
    %33 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %34 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %35 = "cc.scope"() ({
      %36 = "quake.alloca"() : () -> !quake.veq<3>
      %37 = "quake.extract_ref"(%36) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.ry"(%34, %37) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %38 = "quake.extract_ref"(%36) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.h"(%38) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      %39 = "quake.extract_ref"(%36) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.x"(%38, %39) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
      "quake.x"(%37, %38) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
      "quake.h"(%37) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      %40 = "quake.mz"(%37) <{registerName = "a"}> : (!quake.ref) -> !cc.measure_handle
      %41 = "quake.mz"(%38) <{registerName = "b"}> : (!quake.ref) -> !cc.measure_handle
      %42 = "quake.discriminate"(%41) : (!cc.measure_handle) -> i1
      "cc.if"(%42) ({
        "quake.x"(%39) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"() : () -> ()
      }, {
        "cc.continue"() : () -> ()
      }) : (i1) -> ()
      %43 = "quake.discriminate"(%40) : (!cc.measure_handle) -> i1
      "cc.if"(%43) ({
        "quake.z"(%39) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"() : () -> ()
      }, {
        "cc.continue"() : () -> ()
      }) : (i1) -> ()
      %44 = "quake.mz"(%39) : (!quake.ref) -> !cc.measure_handle
      %45 = "cc.alloca"() <{elementType = !cc.array<!cc.measure_handle x 3>}> : () -> !cc.ptr<!cc.array<!cc.measure_handle x 3>>
      %46 = "cc.cast"(%45) : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
      "cc.store"(%40, %46) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
      %47 = "cc.compute_ptr"(%45) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
      "cc.store"(%41, %47) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
      %48 = "cc.compute_ptr"(%45) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
      "cc.store"(%44, %48) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
      %49 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
      %50 = "cc.cast"(%45) : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
      %51 = "cc.load"(%50) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
      %52 = "quake.discriminate"(%51) : (!cc.measure_handle) -> i1
      %53 = "cc.cast"(%49) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %54 = "cc.cast"(%52) <{zint}> : (i1) -> i8
      "cc.store"(%54, %53) : (i8, !cc.ptr<i8>) -> ()
      %55 = "cc.compute_ptr"(%45) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
      %56 = "cc.load"(%55) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
      %57 = "quake.discriminate"(%56) : (!cc.measure_handle) -> i1
      %58 = "cc.compute_ptr"(%49) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %59 = "cc.cast"(%57) <{zint}> : (i1) -> i8
      "cc.store"(%59, %58) : (i8, !cc.ptr<i8>) -> ()
      %60 = "cc.compute_ptr"(%45) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
      %61 = "cc.load"(%60) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
      %62 = "quake.discriminate"(%61) : (!cc.measure_handle) -> i1
      %63 = "cc.compute_ptr"(%49) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %64 = "cc.cast"(%62) <{zint}> : (i1) -> i8
      "cc.store"(%64, %63) : (i8, !cc.ptr<i8>) -> ()
      %65 = "cc.cast"(%49) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<!cc.array<i8 x ?>>
      %66 = "cc.sequence_init"(%65, %33) : (!cc.ptr<!cc.array<i8 x ?>>, i64) -> !cc.sequence<i1>
      "quake.log_output"(%36) <{compilerGenerated}> : (!quake.veq<3>) -> ()
      "quake.dealloc"(%36) : (!quake.veq<3>) -> ()
      "cc.continue"(%66) : (!cc.sequence<i1>) -> ()
    }) : () -> !cc.sequence<i1>
    "quake.log_output"(%35) : (!cc.sequence<i1>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", no_this, quake.cudaq_run = [!cc.sequence<i1>], qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__teleport..0x7f0b4f807b10.run.entry"}> ({
    "func.return"() : () -> ()
  }) {no_this} : () -> ()
  "func.func"() <{function_type = () -> !cc.sequence<i1>, sym_name = "__nvqpp__mlirgen__teleport..0x7f0b4f807b10.ruined"}> ({
    %0 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %2 = "quake.alloca"() : () -> !quake.veq<3>
    %3 = "quake.extract_ref"(%2) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.ry"(%0, %3) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %4 = "quake.extract_ref"(%2) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.h"(%4) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %5 = "quake.extract_ref"(%2) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.x"(%4, %5) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.x"(%3, %4) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.h"(%3) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %6 = "quake.mz"(%3) <{registerName = "a"}> : (!quake.ref) -> !cc.measure_handle
    %7 = "quake.mz"(%4) <{registerName = "b"}> : (!quake.ref) -> !cc.measure_handle
    %8 = "quake.discriminate"(%7) : (!cc.measure_handle) -> i1
    "cc.if"(%8) ({
      "quake.x"(%5) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %9 = "quake.discriminate"(%6) : (!cc.measure_handle) -> i1
    "cc.if"(%9) ({
      "quake.z"(%5) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %10 = "quake.mz"(%5) : (!quake.ref) -> !cc.measure_handle
    %11 = "cc.alloca"() <{elementType = !cc.array<!cc.measure_handle x 3>}> : () -> !cc.ptr<!cc.array<!cc.measure_handle x 3>>
    %12 = "cc.cast"(%11) : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%6, %12) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %13 = "cc.compute_ptr"(%11) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%7, %13) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %14 = "cc.compute_ptr"(%11) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%10, %14) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %15 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
    %16 = "cc.cast"(%11) : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    %17 = "cc.load"(%16) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %18 = "quake.discriminate"(%17) : (!cc.measure_handle) -> i1
    %19 = "cc.cast"(%15) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %20 = "cc.cast"(%18) <{zint}> : (i1) -> i8
    "cc.store"(%20, %19) : (i8, !cc.ptr<i8>) -> ()
    %21 = "cc.compute_ptr"(%11) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    %22 = "cc.load"(%21) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %23 = "quake.discriminate"(%22) : (!cc.measure_handle) -> i1
    %24 = "cc.compute_ptr"(%15) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %25 = "cc.cast"(%23) <{zint}> : (i1) -> i8
    "cc.store"(%25, %24) : (i8, !cc.ptr<i8>) -> ()
    %26 = "cc.compute_ptr"(%11) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 3>>) -> !cc.ptr<!cc.measure_handle>
    %27 = "cc.load"(%26) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %28 = "quake.discriminate"(%27) : (!cc.measure_handle) -> i1
    %29 = "cc.compute_ptr"(%15) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %30 = "cc.cast"(%28) <{zint}> : (i1) -> i8
    "cc.store"(%30, %29) : (i8, !cc.ptr<i8>) -> ()
    %31 = "cc.cast"(%15) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<!cc.array<i8 x ?>>
    %32 = "cc.sequence_init"(%31, %1) : (!cc.ptr<!cc.array<i8 x ?>>, i64) -> !cc.sequence<i1>
    "quake.log_output"(%2) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%2) : (!quake.veq<3>) -> ()
    "func.return"(%32) : (!cc.sequence<i1>) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", qubitMeasurementFeedback = true} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__teleport..0x7f0b4f807b10 = "__nvqpp__mlirgen__teleport..0x7f0b4f807b10_PyKernelEntryPointRewrite", __nvqpp__mlirgen__teleport..0x7f0b4f807b10.run = "__nvqpp__mlirgen__teleport..0x7f0b4f807b10.run.entry"}, quake.python_uniqued = "teleport..0x7f0b4f807b10"} : () -> ()
