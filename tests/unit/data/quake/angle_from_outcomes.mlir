"builtin.module"() ({
  "func.func"() <{function_type = () -> !cc.sequence<i1>, sym_name = "__nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10"}> ({
    %85 = "arith.constant"() <{value = 1.600000e+00 : f64}> : () -> f64
    %86 = "arith.constant"() <{value = 1.100000e+00 : f64}> : () -> f64
    %87 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %88 = "arith.constant"() <{value = false}> : () -> i1
    %89 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %90 = "quake.alloca"() : () -> !quake.veq<3>
    %91 = "quake.extract_ref"(%90) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.h"(%91) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %92 = "quake.extract_ref"(%90) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.h"(%92) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %93 = "cc.alloca"() <{elementType = !cc.array<!cc.measure_handle x 2>}> : () -> !cc.ptr<!cc.array<!cc.measure_handle x 2>>
    %94 = "quake.extract_ref"(%90) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %95 = "quake.mz"(%94) <{registerName = "outcomes"}> : (!quake.ref) -> !cc.measure_handle
    %96 = "cc.cast"(%93) : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%95, %96) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %97 = "quake.extract_ref"(%90) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %98 = "quake.mz"(%97) <{registerName = "outcomes"}> : (!quake.ref) -> !cc.measure_handle
    %99 = "cc.compute_ptr"(%93) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%98, %99) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %100 = "cc.cast"(%93) : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    %101 = "cc.load"(%100) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %102 = "quake.discriminate"(%101) : (!cc.measure_handle) -> i1
    %103 = "cc.if"(%102) ({
      "cc.continue"(%86) : (f64) -> ()
    }, {
      "cc.continue"(%89) : (f64) -> ()
    }) : (i1) -> f64
    %104 = "cc.compute_ptr"(%93) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    %105 = "cc.load"(%104) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %106 = "quake.discriminate"(%105) : (!cc.measure_handle) -> i1
    %107 = "cc.if"(%106) ({
      %128 = "arith.addf"(%103, %85) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "cc.continue"(%128) : (f64) -> ()
    }, {
      "cc.continue"(%103) : (f64) -> ()
    }) : (i1) -> f64
    %108 = "quake.extract_ref"(%90) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.ry"(%107, %108) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %109 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
    %110 = "quake.extract_ref"(%90) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %111 = "quake.mz"(%110) : (!quake.ref) -> !cc.measure_handle
    %112 = "quake.discriminate"(%111) : (!cc.measure_handle) -> i1
    %113 = "cc.cast"(%109) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %114 = "cc.cast"(%112) <{zint}> : (i1) -> i8
    "cc.store"(%114, %113) : (i8, !cc.ptr<i8>) -> ()
    %115 = "quake.extract_ref"(%90) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %116 = "quake.mz"(%115) : (!quake.ref) -> !cc.measure_handle
    %117 = "quake.discriminate"(%116) : (!cc.measure_handle) -> i1
    %118 = "cc.compute_ptr"(%109) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %119 = "cc.cast"(%117) <{zint}> : (i1) -> i8
    "cc.store"(%119, %118) : (i8, !cc.ptr<i8>) -> ()
    %120 = "quake.extract_ref"(%90) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %121 = "quake.mz"(%120) : (!quake.ref) -> !cc.measure_handle
    %122 = "quake.discriminate"(%121) : (!cc.measure_handle) -> i1
    %123 = "cc.compute_ptr"(%109) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %124 = "cc.cast"(%122) <{zint}> : (i1) -> i8
    "cc.store"(%124, %123) : (i8, !cc.ptr<i8>) -> ()
    %125 = "cc.cast"(%109) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %126 = "func.call"(%87) <{callee = @malloc}> : (i64) -> !cc.ptr<i8>
    "func.call"(%126, %125, %87, %88) <{callee = @llvm.memcpy.p0.p0.i64}> : (!cc.ptr<i8>, !cc.ptr<i8>, i64, i1) -> ()
    %127 = "cc.sequence_init"(%126, %87) : (!cc.ptr<i8>, i64) -> !cc.sequence<i1>
    "quake.log_output"(%90) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%90) : (!quake.veq<3>) -> ()
    "func.return"(%127) : (!cc.sequence<i1>) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = (!cc.ptr<i8>, !cc.ptr<i8>, i64, i1) -> (), sym_name = "llvm.memcpy.p0.p0.i64", sym_visibility = "private"}> ({
  }) : () -> ()
  "func.func"() <{function_type = (i64) -> !cc.ptr<i8>, sym_name = "malloc", sym_visibility = "private"}> ({
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10.run"}> ({
    %42 = "arith.constant"() <{value = 1.600000e+00 : f64}> : () -> f64
    %43 = "arith.constant"() <{value = 1.100000e+00 : f64}> : () -> f64
    %44 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %45 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %46 = "cc.scope"() ({
      %47 = "quake.alloca"() : () -> !quake.veq<3>
      %48 = "quake.extract_ref"(%47) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.h"(%48) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      %49 = "quake.extract_ref"(%47) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.h"(%49) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      %50 = "cc.alloca"() <{elementType = !cc.array<!cc.measure_handle x 2>}> : () -> !cc.ptr<!cc.array<!cc.measure_handle x 2>>
      %51 = "quake.extract_ref"(%47) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
      %52 = "quake.mz"(%51) <{registerName = "outcomes"}> : (!quake.ref) -> !cc.measure_handle
      %53 = "cc.cast"(%50) : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
      "cc.store"(%52, %53) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
      %54 = "quake.extract_ref"(%47) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
      %55 = "quake.mz"(%54) <{registerName = "outcomes"}> : (!quake.ref) -> !cc.measure_handle
      %56 = "cc.compute_ptr"(%50) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
      "cc.store"(%55, %56) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
      %57 = "cc.cast"(%50) : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
      %58 = "cc.load"(%57) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
      %59 = "quake.discriminate"(%58) : (!cc.measure_handle) -> i1
      %60 = "cc.if"(%59) ({
        "cc.continue"(%43) : (f64) -> ()
      }, {
        "cc.continue"(%45) : (f64) -> ()
      }) : (i1) -> f64
      %61 = "cc.compute_ptr"(%50) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
      %62 = "cc.load"(%61) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
      %63 = "quake.discriminate"(%62) : (!cc.measure_handle) -> i1
      %64 = "cc.if"(%63) ({
        %84 = "arith.addf"(%60, %42) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
        "cc.continue"(%84) : (f64) -> ()
      }, {
        "cc.continue"(%60) : (f64) -> ()
      }) : (i1) -> f64
      %65 = "quake.extract_ref"(%47) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      "quake.ry"(%64, %65) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %66 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
      %67 = "quake.extract_ref"(%47) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
      %68 = "quake.mz"(%67) : (!quake.ref) -> !cc.measure_handle
      %69 = "quake.discriminate"(%68) : (!cc.measure_handle) -> i1
      %70 = "cc.cast"(%66) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %71 = "cc.cast"(%69) <{zint}> : (i1) -> i8
      "cc.store"(%71, %70) : (i8, !cc.ptr<i8>) -> ()
      %72 = "quake.extract_ref"(%47) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
      %73 = "quake.mz"(%72) : (!quake.ref) -> !cc.measure_handle
      %74 = "quake.discriminate"(%73) : (!cc.measure_handle) -> i1
      %75 = "cc.compute_ptr"(%66) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %76 = "cc.cast"(%74) <{zint}> : (i1) -> i8
      "cc.store"(%76, %75) : (i8, !cc.ptr<i8>) -> ()
      %77 = "quake.extract_ref"(%47) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      %78 = "quake.mz"(%77) : (!quake.ref) -> !cc.measure_handle
      %79 = "quake.discriminate"(%78) : (!cc.measure_handle) -> i1
      %80 = "cc.compute_ptr"(%66) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %81 = "cc.cast"(%79) <{zint}> : (i1) -> i8
      "cc.store"(%81, %80) : (i8, !cc.ptr<i8>) -> ()
      %82 = "cc.cast"(%66) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<!cc.array<i8 x ?>>
      %83 = "cc.sequence_init"(%82, %44) : (!cc.ptr<!cc.array<i8 x ?>>, i64) -> !cc.sequence<i1>
      "quake.log_output"(%47) <{compilerGenerated}> : (!quake.veq<3>) -> ()
      "quake.dealloc"(%47) : (!quake.veq<3>) -> ()
      "cc.continue"(%83) : (!cc.sequence<i1>) -> ()
    }) : () -> !cc.sequence<i1>
    "quake.log_output"(%46) : (!cc.sequence<i1>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", no_this, quake.cudaq_run = [!cc.sequence<i1>], qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10.run.entry"}> ({
    "func.return"() : () -> ()
  }) {no_this} : () -> ()
  "func.func"() <{function_type = () -> !cc.sequence<i1>, sym_name = "__nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10.ruined"}> ({
    %0 = "arith.constant"() <{value = 1.600000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 1.100000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %3 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %4 = "quake.alloca"() : () -> !quake.veq<3>
    %5 = "quake.extract_ref"(%4) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.h"(%5) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %6 = "quake.extract_ref"(%4) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.h"(%6) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %7 = "cc.alloca"() <{elementType = !cc.array<!cc.measure_handle x 2>}> : () -> !cc.ptr<!cc.array<!cc.measure_handle x 2>>
    %8 = "quake.extract_ref"(%4) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %9 = "quake.mz"(%8) <{registerName = "outcomes"}> : (!quake.ref) -> !cc.measure_handle
    %10 = "cc.cast"(%7) : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%9, %10) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %11 = "quake.extract_ref"(%4) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %12 = "quake.mz"(%11) <{registerName = "outcomes"}> : (!quake.ref) -> !cc.measure_handle
    %13 = "cc.compute_ptr"(%7) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    "cc.store"(%12, %13) : (!cc.measure_handle, !cc.ptr<!cc.measure_handle>) -> ()
    %14 = "cc.cast"(%7) : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    %15 = "cc.load"(%14) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %16 = "quake.discriminate"(%15) : (!cc.measure_handle) -> i1
    %17 = "cc.if"(%16) ({
      "cc.continue"(%1) : (f64) -> ()
    }, {
      "cc.continue"(%3) : (f64) -> ()
    }) : (i1) -> f64
    %18 = "cc.compute_ptr"(%7) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<!cc.measure_handle x 2>>) -> !cc.ptr<!cc.measure_handle>
    %19 = "cc.load"(%18) : (!cc.ptr<!cc.measure_handle>) -> !cc.measure_handle
    %20 = "quake.discriminate"(%19) : (!cc.measure_handle) -> i1
    %21 = "cc.if"(%20) ({
      %41 = "arith.addf"(%17, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "cc.continue"(%41) : (f64) -> ()
    }, {
      "cc.continue"(%17) : (f64) -> ()
    }) : (i1) -> f64
    %22 = "quake.extract_ref"(%4) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    "quake.ry"(%21, %22) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %23 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
    %24 = "quake.extract_ref"(%4) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %25 = "quake.mz"(%24) : (!quake.ref) -> !cc.measure_handle
    %26 = "quake.discriminate"(%25) : (!cc.measure_handle) -> i1
    %27 = "cc.cast"(%23) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %28 = "cc.cast"(%26) <{zint}> : (i1) -> i8
    "cc.store"(%28, %27) : (i8, !cc.ptr<i8>) -> ()
    %29 = "quake.extract_ref"(%4) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %30 = "quake.mz"(%29) : (!quake.ref) -> !cc.measure_handle
    %31 = "quake.discriminate"(%30) : (!cc.measure_handle) -> i1
    %32 = "cc.compute_ptr"(%23) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %33 = "cc.cast"(%31) <{zint}> : (i1) -> i8
    "cc.store"(%33, %32) : (i8, !cc.ptr<i8>) -> ()
    %34 = "quake.extract_ref"(%4) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %35 = "quake.mz"(%34) : (!quake.ref) -> !cc.measure_handle
    %36 = "quake.discriminate"(%35) : (!cc.measure_handle) -> i1
    %37 = "cc.compute_ptr"(%23) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %38 = "cc.cast"(%36) <{zint}> : (i1) -> i8
    "cc.store"(%38, %37) : (i8, !cc.ptr<i8>) -> ()
    %39 = "cc.cast"(%23) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<!cc.array<i8 x ?>>
    %40 = "cc.sequence_init"(%39, %2) : (!cc.ptr<!cc.array<i8 x ?>>, i64) -> !cc.sequence<i1>
    "quake.log_output"(%4) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%4) : (!quake.veq<3>) -> ()
    "func.return"(%40) : (!cc.sequence<i1>) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", qubitMeasurementFeedback = true} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10 = "__nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10_PyKernelEntryPointRewrite", __nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10.run = "__nvqpp__mlirgen__angle_from_outcomes..0x7f0b4f84ff10.run.entry"}, quake.python_uniqued = "angle_from_outcomes..0x7f0b4f84ff10"} : () -> ()
