"builtin.module"() ({
  "func.func"() <{arg_attrs = [{quake.pylifted}], function_type = (!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>) -> (), sym_name = "__nvqpp__mlirgen__call_beside_closures..0x7f856d1654d0"}> ({
  ^bb0(%arg3: !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>):
    %2 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 0.69999999999999996 : f64}> : () -> f64
    %4 = "cc.create_lambda"() ({
    ^bb0(%arg4: !quake.ref, %arg5: !quake.ref, %arg6: f64):
      "func.call"(%arg4, %arg5, %arg6) <{callee = @__nvqpp__mlirgen__turn..0x7f856d294790}> : (!quake.ref, !quake.ref, f64) -> ()
      "cc.return"() : () -> ()
    }) {signature = !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>} : () -> !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>
    %5 = "quake.alloca"() : () -> !quake.veq<2>
    %6 = "quake.extract_ref"(%5) <{rawIndex = 0 : i64}> : (!quake.veq<2>) -> !quake.ref
    %7 = "quake.extract_ref"(%5) <{rawIndex = 1 : i64}> : (!quake.veq<2>) -> !quake.ref
    %8 = "cc.callable_func"(%4) : (!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>) -> ((!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !quake.ref, !quake.ref, f64) -> ())
    "func.call_indirect"(%8, %4, %6, %7, %2) : ((!cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !quake.ref, !quake.ref, f64) -> (), !cc.callable<(!quake.ref, !quake.ref, f64) -> ()>, !quake.ref, !quake.ref, f64) -> ()
    "quake.h"(%6) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    "quake.x"(%6, %7) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.ry"(%3, %7) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    "quake.x"(%6, %7) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.h"(%6) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    "quake.log_output"(%5) <{compilerGenerated}> : (!quake.veq<2>) -> ()
    "quake.dealloc"(%5) : (!quake.veq<2>) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
  "func.func"() <{function_type = (!quake.ref, !quake.ref, f64) -> (), sym_name = "__nvqpp__mlirgen__turn..0x7f856d294790"}> ({
  ^bb0(%arg0: !quake.ref, %arg1: !quake.ref, %arg2: f64):
    %0 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    "quake.rx"(%arg2, %arg0) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    "quake.x"(%arg0, %arg1) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    "quake.t"(%arg1) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %1 = "arith.divf"(%arg2, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    "quake.rz"(%1, %arg1) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    "func.return"() : () -> ()
  }) {"cudaq-kernel"} : () -> ()
}) {llvm.data_layout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128", quake.mangled_name_map = {__nvqpp__mlirgen__call_beside_closures..0x7f856d1654d0 = "__nvqpp__mlirgen__call_beside_closures..0x7f856d1654d0_PyKernelEntryPointRewrite"}, quake.python_uniqued = "call_beside_closures..0x7f856d1654d0"} : () -> ()
