"builtin.module"() ({
  "func.func"() <{arg_attrs = [{quake.pylifted}, {quake.pylifted}], function_type = (!cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref) -> i1>) -> !cc.sequence<i1>, sym_name = "__nvqpp__mlirgen__repetition_code..0x7f0b4f843350"}> ({
  ^bb0(%arg12: !cc.callable<(!quake.veq<?>) -> ()>, %arg13: !cc.callable<(!quake.ref, !quake.ref) -> i1>):
    %84 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %85 = "arith.constant"() <{value = true}> : () -> i1
    %86 = "arith.constant"() <{value = false}> : () -> i1
    %87 = "cc.create_lambda"() ({
    ^bb0(%arg15: !quake.ref, %arg16: !quake.ref):
      %118 = "func.call"(%arg15, %arg16) <{callee = @__nvqpp__mlirgen__parity..0x7f0b4f842510}> : (!quake.ref, !quake.ref) -> i1
      "cc.return"(%118) : (i1) -> ()
    }) {signature = !cc.callable<(!quake.ref, !quake.ref) -> i1>} : () -> !cc.callable<(!quake.ref, !quake.ref) -> i1>
    %88 = "cc.create_lambda"() ({
    ^bb0(%arg14: !quake.veq<?>):
      "func.call"(%arg14) <{callee = @__nvqpp__mlirgen__scramble..0x7f0b6334f250}> : (!quake.veq<?>) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.veq<?>) -> ()>} : () -> !cc.callable<(!quake.veq<?>) -> ()>
    %89 = "quake.alloca"() : () -> !quake.veq<3>
    %90 = "quake.relax_size"(%89) : (!quake.veq<3>) -> !quake.veq<?>
    "cc.call_callable"(%88, %90) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %91 = "quake.extract_ref"(%89) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %92 = "quake.extract_ref"(%89) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %93 = "cc.call_callable"(%87, %91, %92) {symbol = "parity"} : (!cc.callable<(!quake.ref, !quake.ref) -> i1>, !quake.ref, !quake.ref) -> i1
    %94 = "quake.extract_ref"(%89) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %95 = "cc.call_callable"(%87, %92, %94) {symbol = "parity"} : (!cc.callable<(!quake.ref, !quake.ref) -> i1>, !quake.ref, !quake.ref) -> i1
    %96 = "arith.xori"(%93, %85) : (i1, i1) -> i1
    %97 = "cc.if"(%96) ({
      "cc.continue"(%86) : (i1) -> ()
    }, {
      "cc.continue"(%95) : (i1) -> ()
    }) : (i1) -> i1
    "cc.if"(%97) ({
      "quake.x"(%92) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %98 = "arith.cmpi"(%93, %95) <{predicate = 1 : i64}> : (i1, i1) -> i1
    "cc.if"(%98) ({
      "cc.if"(%93) ({
        "quake.x"(%91) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"() : () -> ()
      }, {
        "quake.x"(%94) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"() : () -> ()
      }) : (i1) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %99 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
    %100 = "quake.extract_ref"(%89) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %101 = "quake.mz"(%100) : (!quake.ref) -> !cc.measure_handle
    %102 = "quake.discriminate"(%101) : (!cc.measure_handle) -> i1
    %103 = "cc.cast"(%99) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %104 = "cc.cast"(%102) <{zint}> : (i1) -> i8
    "cc.store"(%104, %103) : (i8, !cc.ptr<i8>) -> ()
    %105 = "quake.extract_ref"(%89) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %106 = "quake.mz"(%105) : (!quake.ref) -> !cc.measure_handle
    %107 = "quake.discriminate"(%106) : (!cc.measure_handle) -> i1
    %108 = "cc.compute_ptr"(%99) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %109 = "cc.cast"(%107) <{zint}> : (i1) -> i8
    "cc.store"(%109, %108) : (i8, !cc.ptr<i8>) -> ()
    %110 = "quake.extract_ref"(%89) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %111 = "quake.mz"(%110) : (!quake.ref) -> !cc.measure_handle
    %112 = "quake.discriminate"(%111) : (!cc.measure_handle) -> i1
    %113 = "cc.compute_ptr"(%99) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %114 = "cc.cast"(%112) <{zint}> : (i1) -> i8
    "cc.store"(%114, %113) : (i8, !cc.ptr<i8>) -> ()
    %115 = "cc.cast"(%99) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %116 = "func.call"(%84) <{callee = @malloc}> : (i64) -> !cc.ptr<i8>
    "func.call"(%116, %115, %84, %86) <{callee = @llvm.memcpy.p0.p0.i64}> : (!cc.ptr<i8>, !cc.ptr<i8>, i64, i1) -> ()
    %117 = "cc.sequence_init"(%116, %84) : (!cc.ptr<i8>, i64) -> !cc.sequence<i1>
    "quake.log_output"(%89) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%89) : (!quake.veq<3>) -> ()
    "func.return"(%117) : (!cc.sequence<i1>) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", qubitMeasurementFeedback = true} : () -> ()
  "func.func"() <{function_type = (!cc.ptr<i8>, !cc.ptr<i8>, i64, i1) -> (), sym_name = "llvm.memcpy.p0.p0.i64", sym_visibility = "private"}> ({
  }) : () -> ()
  "func.func"() <{function_type = (i64) -> !cc.ptr<i8>, sym_name = "malloc", sym_visibility = "private"}> ({
  }) : () -> ()
  "func.func"() <{function_type = (!cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref) -> i1>) -> (), sym_name = "__nvqpp__mlirgen__repetition_code..0x7f0b4f843350.run"}> ({
  ^bb0(%arg10: !cc.callable<(!quake.veq<?>) -> ()>, %arg11: !cc.callable<(!quake.ref, !quake.ref) -> i1>):
    %52 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %53 = "arith.constant"() <{value = true}> : () -> i1
    %54 = "arith.constant"() <{value = false}> : () -> i1
    %55 = "cc.scope"() ({
      %56 = "quake.alloca"() : () -> !quake.veq<3>
      %57 = "quake.relax_size"(%56) : (!quake.veq<3>) -> !quake.veq<?>
      "cc.call_callable"(%arg10, %57) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
      %58 = "quake.extract_ref"(%56) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
      %59 = "quake.extract_ref"(%56) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
      %60 = "cc.call_callable"(%arg11, %58, %59) {symbol = "parity"} : (!cc.callable<(!quake.ref, !quake.ref) -> i1>, !quake.ref, !quake.ref) -> i1
      %61 = "quake.extract_ref"(%56) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      %62 = "cc.call_callable"(%arg11, %59, %61) {symbol = "parity"} : (!cc.callable<(!quake.ref, !quake.ref) -> i1>, !quake.ref, !quake.ref) -> i1
      %63 = "arith.xori"(%60, %53) : (i1, i1) -> i1
      %64 = "cc.if"(%63) ({
        "cc.continue"(%54) : (i1) -> ()
      }, {
        "cc.continue"(%62) : (i1) -> ()
      }) : (i1) -> i1
      "cc.if"(%64) ({
        "quake.x"(%59) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"() : () -> ()
      }, {
        "cc.continue"() : () -> ()
      }) : (i1) -> ()
      %65 = "arith.cmpi"(%60, %62) <{predicate = 1 : i64}> : (i1, i1) -> i1
      "cc.if"(%65) ({
        "cc.if"(%60) ({
          "quake.x"(%58) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
          "cc.continue"() : () -> ()
        }, {
          "quake.x"(%61) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
          "cc.continue"() : () -> ()
        }) : (i1) -> ()
        "cc.continue"() : () -> ()
      }, {
        "cc.continue"() : () -> ()
      }) : (i1) -> ()
      %66 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
      %67 = "quake.extract_ref"(%56) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
      %68 = "quake.mz"(%67) : (!quake.ref) -> !cc.measure_handle
      %69 = "quake.discriminate"(%68) : (!cc.measure_handle) -> i1
      %70 = "cc.cast"(%66) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %71 = "cc.cast"(%69) <{zint}> : (i1) -> i8
      "cc.store"(%71, %70) : (i8, !cc.ptr<i8>) -> ()
      %72 = "quake.extract_ref"(%56) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
      %73 = "quake.mz"(%72) : (!quake.ref) -> !cc.measure_handle
      %74 = "quake.discriminate"(%73) : (!cc.measure_handle) -> i1
      %75 = "cc.compute_ptr"(%66) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %76 = "cc.cast"(%74) <{zint}> : (i1) -> i8
      "cc.store"(%76, %75) : (i8, !cc.ptr<i8>) -> ()
      %77 = "quake.extract_ref"(%56) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
      %78 = "quake.mz"(%77) : (!quake.ref) -> !cc.measure_handle
      %79 = "quake.discriminate"(%78) : (!cc.measure_handle) -> i1
      %80 = "cc.compute_ptr"(%66) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
      %81 = "cc.cast"(%79) <{zint}> : (i1) -> i8
      "cc.store"(%81, %80) : (i8, !cc.ptr<i8>) -> ()
      %82 = "cc.cast"(%66) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<!cc.array<i8 x ?>>
      %83 = "cc.sequence_init"(%82, %52) : (!cc.ptr<!cc.array<i8 x ?>>, i64) -> !cc.sequence<i1>
      "quake.log_output"(%56) <{compilerGenerated}> : (!quake.veq<3>) -> ()
      "quake.dealloc"(%56) : (!quake.veq<3>) -> ()
      "cc.continue"(%83) : (!cc.sequence<i1>) -> ()
    }) : () -> !cc.sequence<i1>
    "quake.log_output"(%55) : (!cc.sequence<i1>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel", no_this, quake.cudaq_run = [!cc.sequence<i1>]} : () -> ()
  "func.func"() <{function_type = (!cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref) -> i1>) -> (), sym_name = "__nvqpp__mlirgen__repetition_code..0x7f0b4f843350.run.entry"}> ({
  ^bb0(%arg8: !cc.callable<(!quake.veq<?>) -> ()>, %arg9: !cc.callable<(!quake.ref, !quake.ref) -> i1>):
    "func.return"() : () -> ()
  }) {no_this} : () -> ()
  "func.func"() <{arg_attrs = [{quake.pylifted}, {quake.pylifted}], function_type = (!cc.callable<(!quake.veq<?>) -> ()>, !cc.callable<(!quake.ref, !quake.ref) -> i1>) -> !cc.sequence<i1>, sym_name = "__nvqpp__mlirgen__repetition_code..0x7f0b4f843350.ruined"}> ({
  ^bb0(%arg6: !cc.callable<(!quake.veq<?>) -> ()>, %arg7: !cc.callable<(!quake.ref, !quake.ref) -> i1>):
    %21 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %22 = "arith.constant"() <{value = false}> : () -> i1
    %23 = "arith.constant"() <{value = true}> : () -> i1
    %24 = "quake.alloca"() : () -> !quake.veq<3>
    %25 = "quake.relax_size"(%24) : (!quake.veq<3>) -> !quake.veq<?>
    "cc.call_callable"(%arg6, %25) {symbol = "scramble"} : (!cc.callable<(!quake.veq<?>) -> ()>, !quake.veq<?>) -> ()
    %26 = "quake.extract_ref"(%24) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %27 = "quake.extract_ref"(%24) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %28 = "cc.call_callable"(%arg7, %26, %27) {symbol = "parity"} : (!cc.callable<(!quake.ref, !quake.ref) -> i1>, !quake.ref, !quake.ref) -> i1
    %29 = "quake.extract_ref"(%24) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %30 = "cc.call_callable"(%arg7, %27, %29) {symbol = "parity"} : (!cc.callable<(!quake.ref, !quake.ref) -> i1>, !quake.ref, !quake.ref) -> i1
    %31 = "arith.xori"(%28, %23) : (i1, i1) -> i1
    %32 = "cc.if"(%31) ({
      "cc.continue"(%22) : (i1) -> ()
    }, {
      "cc.continue"(%30) : (i1) -> ()
    }) : (i1) -> i1
    "cc.if"(%32) ({
      "quake.x"(%27) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %33 = "arith.cmpi"(%28, %30) <{predicate = 1 : i64}> : (i1, i1) -> i1
    "cc.if"(%33) ({
      "cc.if"(%28) ({
        "quake.x"(%26) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"() : () -> ()
      }, {
        "quake.x"(%29) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
        "cc.continue"() : () -> ()
      }) : (i1) -> ()
      "cc.continue"() : () -> ()
    }, {
      "cc.continue"() : () -> ()
    }) : (i1) -> ()
    %34 = "cc.alloca"() <{elementType = !cc.array<i8 x 3>}> : () -> !cc.ptr<!cc.array<i8 x 3>>
    %35 = "quake.extract_ref"(%24) <{rawIndex = 0 : i64}> : (!quake.veq<3>) -> !quake.ref
    %36 = "quake.mz"(%35) : (!quake.ref) -> !cc.measure_handle
    %37 = "quake.discriminate"(%36) : (!cc.measure_handle) -> i1
    %38 = "cc.cast"(%34) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %39 = "cc.cast"(%37) <{zint}> : (i1) -> i8
    "cc.store"(%39, %38) : (i8, !cc.ptr<i8>) -> ()
    %40 = "quake.extract_ref"(%24) <{rawIndex = 1 : i64}> : (!quake.veq<3>) -> !quake.ref
    %41 = "quake.mz"(%40) : (!quake.ref) -> !cc.measure_handle
    %42 = "quake.discriminate"(%41) : (!cc.measure_handle) -> i1
    %43 = "cc.compute_ptr"(%34) <{rawConstantIndices = array<i32: 1>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %44 = "cc.cast"(%42) <{zint}> : (i1) -> i8
    "cc.store"(%44, %43) : (i8, !cc.ptr<i8>) -> ()
    %45 = "quake.extract_ref"(%24) <{rawIndex = 2 : i64}> : (!quake.veq<3>) -> !quake.ref
    %46 = "quake.mz"(%45) : (!quake.ref) -> !cc.measure_handle
    %47 = "quake.discriminate"(%46) : (!cc.measure_handle) -> i1
    %48 = "cc.compute_ptr"(%34) <{rawConstantIndices = array<i32: 2>}> : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<i8>
    %49 = "cc.cast"(%47) <{zint}> : (i1) -> i8
    "cc.store"(%49, %48) : (i8, !cc.ptr<i8>) -> ()
    %50 = "cc.cast"(%34) : (!cc.ptr<!cc.array<i8 x 3>>) -> !cc.ptr<!cc.array<i8 x ?>>
    %51 = "cc.sequence_init"(%50, %21) : (!cc.ptr<!cc.array<i8 x ?>>, i64) -> !cc.sequence<i1>
    "quake.log_output"(%24) <{compilerGenerated}> : (!quake.veq<3>) -> ()
    "quake.dealloc"(%24) : (!quake.veq<3>) -> ()
    "func.return"(%51) : (!cc.sequence<i1>) -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
  "func.func"() <{function_type = (!quake.veq<?>) -> (), sym_name = "__nvqpp__mlirgen__scramble..0x7f0b6334f250"}> ({
  ^bb0(%arg2: !quake.veq<?>):
    %3 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %5 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %8 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %9 = "quake.veq_size"(%arg2) : (!quake.veq<?>) -> i64
    %10 = "cc.loop"(%7) <{post_condition = false}> ({
    ^bb0(%arg5: i64):
      %20 = "arith.cmpi"(%arg5, %9) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%20, %arg5) : (i1, i64) -> ()
    }, {
    ^bb0(%arg4: i64):
      %12 = "cc.cast"(%arg4) <{sint}> : (i64) -> f64
      %13 = "arith.mulf"(%12, %5) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %14 = "arith.addf"(%13, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %15 = "quake.extract_ref"(%arg2, %arg4) <{rawIndex = -1 : i64}> : (!quake.veq<?>, i64) -> !quake.ref
      "quake.ry"(%14, %15) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      %16 = "cc.cast"(%arg4) <{sint}> : (i64) -> f64
      %17 = "arith.mulf"(%16, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %18 = "arith.subf"(%4, %17) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %19 = "quake.extract_ref"(%arg2, %arg4) <{rawIndex = -1 : i64}> : (!quake.veq<?>, i64) -> !quake.ref
      "quake.rz"(%18, %19) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
      "cc.continue"(%arg4) : (i64) -> ()
    }, {
    ^bb0(%arg3: i64):
      %11 = "arith.addi"(%arg3, %8) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%11) : (i64) -> ()
    }, {
    }) : (i64) -> i64
    "func.return"() : () -> ()
  }) {"cudaq-kernel"} : () -> ()
  "func.func"() <{function_type = (!quake.ref, !quake.ref) -> i1, sym_name = "__nvqpp__mlirgen__parity..0x7f0b4f842510"}> ({
  ^bb0(%arg0: !quake.ref, %arg1: !quake.ref):
    %0 = "quake.alloca"() : () -> !quake.ref
    "quake.x"(%arg0, %0) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.x"(%arg1, %0) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    %1 = "quake.mz"(%0) : (!quake.ref) -> !cc.measure_handle
    %2 = "quake.discriminate"(%1) : (!cc.measure_handle) -> i1
    "quake.dealloc"(%0) : (!quake.ref) -> ()
    "func.return"(%2) : (i1) -> ()
  }) {"cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__repetition_code..0x7f0b4f843350 = "__nvqpp__mlirgen__repetition_code..0x7f0b4f843350_PyKernelEntryPointRewrite", __nvqpp__mlirgen__repetition_code..0x7f0b4f843350.run = "__nvqpp__mlirgen__repetition_code..0x7f0b4f843350.run.entry"}, quake.python_uniqued = "repetition_code..0x7f0b4f843350"} : () -> ()
