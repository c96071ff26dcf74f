"builtin.module"() <{sym_name = "circuit"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "jit_circuit", sym_visibility = "public"}> ({
    %120 = "catalyst.launch_kernel"() {callee = @module_circuit::@circuit} : () -> tensor<4000x4xi64>
    "func.return"(%120) : (tensor<4000x4xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "builtin.module"() <{sym_name = "module_circuit"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg11: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = () -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "circuit", sym_visibility = "public"}> ({
      %14 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
      %15 = "tensor.extract"(%14) : (tensor<i64>) -> i64
      "quantum.device"(%15) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %16 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %17 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %18 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %19 = "tensor.extract"(%18) : (tensor<i64>) -> i64
      %20 = "quantum.extract"(%17, %19) : (!quantum.reg, i64) -> !quantum.bit
      %21 = "stablehlo.constant"() <{value = dense<1.5000000000000002> : tensor<f64>}> : () -> tensor<f64>
      %22 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
      %23 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %24 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %25 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %26 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %27 = "quantum.custom"(%24, %25, %26, %20) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %28 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %29 = "tensor.extract"(%28) : (tensor<i64>) -> i64
      %30 = "quantum.extract"(%17, %29) : (!quantum.reg, i64) -> !quantum.bit
      %31 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %32 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %33 = "tensor.extract"(%31) : (tensor<f64>) -> f64
      %34 = "tensor.extract"(%32) : (tensor<f64>) -> f64
      %35 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %36 = "quantum.custom"(%33, %34, %35, %30) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %37 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %38 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %39 = "quantum.extract"(%17, %38) : (!quantum.reg, i64) -> !quantum.bit
      %40 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %41 = "tensor.extract"(%40) : (tensor<f64>) -> f64
      %42 = "tensor.extract"(%31) : (tensor<f64>) -> f64
      %43 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %44 = "quantum.custom"(%41, %42, %43, %39) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %45 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %46 = "tensor.extract"(%45) : (tensor<i64>) -> i64
      %47 = "quantum.extract"(%17, %46) : (!quantum.reg, i64) -> !quantum.bit
      %48 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %49 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %50 = "tensor.extract"(%48) : (tensor<f64>) -> f64
      %51 = "tensor.extract"(%49) : (tensor<f64>) -> f64
      %52 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %53 = "quantum.custom"(%50, %51, %52, %47) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %54 = "tensor.extract"(%45) : (tensor<i64>) -> i64
      %55 = "quantum.insert"(%17, %54, %53) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %56 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %57 = "quantum.insert"(%55, %56, %44) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %58 = "tensor.extract"(%28) : (tensor<i64>) -> i64
      %59 = "quantum.insert"(%57, %58, %36) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %60 = "tensor.extract"(%18) : (tensor<i64>) -> i64
      %61 = "quantum.insert"(%59, %60, %27) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %62 = "stablehlo.constant"() <{value = dense<2.000000e+00> : tensor<f64>}> : () -> tensor<f64>
      %63:3 = "scf.while"(%45, %62, %61) ({
      ^bb0(%arg8: tensor<i64>, %arg9: tensor<f64>, %arg10: !quantum.reg):
        %117 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
        %118 = "stablehlo.compare"(%arg9, %117) <{compare_type = #stablehlo<comparison_type FLOAT>, comparison_direction = #stablehlo<comparison_direction GT>}> : (tensor<f64>, tensor<f64>) -> tensor<i1>
        %119 = "tensor.extract"(%118) : (tensor<i1>) -> i1
        "scf.condition"(%119, %arg8, %arg9, %arg10) : (i1, tensor<i64>, tensor<f64>, !quantum.reg) -> ()
      }, {
      ^bb0(%arg5: tensor<i64>, %arg6: tensor<f64>, %arg7: !quantum.reg):
        %99 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
        %100 = "stablehlo.add"(%arg5, %99) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %101 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
        %102 = "stablehlo.divide"(%arg6, %101) : (tensor<f64>, tensor<f64>) -> tensor<f64>
        %103 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
        %104 = "func.call"(%arg5, %103) <{callee = @remainder}> : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %105 = "tensor.extract"(%104) : (tensor<i64>) -> i64
        %106 = "quantum.extract"(%arg7, %105) : (!quantum.reg, i64) -> !quantum.bit
        %107 = "stablehlo.add"(%arg5, %99) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %108 = "func.call"(%107, %103) <{callee = @remainder}> : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %109 = "tensor.extract"(%108) : (tensor<i64>) -> i64
        %110 = "quantum.extract"(%arg7, %109) : (!quantum.reg, i64) -> !quantum.bit
        %111 = "tensor.extract"(%arg6) : (tensor<f64>) -> f64
        %112:2 = "quantum.custom"(%111, %106, %110) {gate_name = "CRY", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %113 = "tensor.extract"(%104) : (tensor<i64>) -> i64
        %114 = "quantum.insert"(%arg7, %113, %112#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %115 = "tensor.extract"(%108) : (tensor<i64>) -> i64
        %116 = "quantum.insert"(%114, %115, %112#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%100, %102, %116) : (tensor<i64>, tensor<f64>, !quantum.reg) -> ()
      }) : (tensor<i64>, tensor<f64>, !quantum.reg) -> (tensor<i64>, tensor<f64>, !quantum.reg)
      %64 = "tensor.extract"(%45) : (tensor<i64>) -> i64
      %65 = "quantum.extract"(%63#2, %64) : (!quantum.reg, i64) -> !quantum.bit
      %66 = "tensor.extract"(%48) : (tensor<f64>) -> f64
      %67 = "tensor.extract"(%49) : (tensor<f64>) -> f64
      %68 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %69 = "quantum.custom"(%66, %67, %68, %65) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %70 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %71 = "quantum.extract"(%63#2, %70) : (!quantum.reg, i64) -> !quantum.bit
      %72 = "tensor.extract"(%40) : (tensor<f64>) -> f64
      %73 = "tensor.extract"(%31) : (tensor<f64>) -> f64
      %74 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %75 = "quantum.custom"(%72, %73, %74, %71) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %76 = "tensor.extract"(%28) : (tensor<i64>) -> i64
      %77 = "quantum.extract"(%63#2, %76) : (!quantum.reg, i64) -> !quantum.bit
      %78 = "tensor.extract"(%31) : (tensor<f64>) -> f64
      %79 = "tensor.extract"(%32) : (tensor<f64>) -> f64
      %80 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %81 = "quantum.custom"(%78, %79, %80, %77) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %82 = "tensor.extract"(%18) : (tensor<i64>) -> i64
      %83 = "quantum.extract"(%63#2, %82) : (!quantum.reg, i64) -> !quantum.bit
      %84 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %85 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %86 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %87 = "quantum.custom"(%84, %85, %86, %83) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %88 = "tensor.extract"(%45) : (tensor<i64>) -> i64
      %89 = "quantum.insert"(%63#2, %88, %69) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %90 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %91 = "quantum.insert"(%89, %90, %75) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %92 = "tensor.extract"(%28) : (tensor<i64>) -> i64
      %93 = "quantum.insert"(%91, %92, %81) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %94 = "tensor.extract"(%18) : (tensor<i64>) -> i64
      %95 = "quantum.insert"(%93, %94, %87) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %96 = "quantum.compbasis"(%95) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %97 = "quantum.sample"(%96) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<4000x4xf64>
      %98 = "stablehlo.convert"(%97) : (tensor<4000x4xf64>) -> tensor<4000x4xi64>
      "quantum.dealloc"(%95) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%98) : (tensor<4000x4xi64>) -> ()
    }) {diff_method = "parameter-shift", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
    "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "remainder", sym_visibility = "private"}> ({
    ^bb0(%arg3: tensor<i64>, %arg4: tensor<i64>):
      %1 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %2 = "stablehlo.compare"(%arg4, %1) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %3 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %4 = "func.call"(%2, %3, %arg4) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %5 = "stablehlo.remainder"(%arg3, %4) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %6 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %7 = "stablehlo.compare"(%5, %6) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction NE>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %8 = "stablehlo.compare"(%5, %6) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %9 = "stablehlo.compare"(%4, %6) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %10 = "stablehlo.compare"(%8, %9) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction NE>}> : (tensor<i1>, tensor<i1>) -> tensor<i1>
      %11 = "stablehlo.and"(%10, %7) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      %12 = "stablehlo.add"(%5, %4) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %13 = "stablehlo.select"(%11, %12, %5) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      "func.return"(%13) : (tensor<i64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
    "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where", sym_visibility = "private"}> ({
    ^bb0(%arg0: tensor<i1>, %arg1: tensor<i64>, %arg2: tensor<i64>):
      %0 = "stablehlo.select"(%arg0, %arg1, %arg2) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      "func.return"(%0) : (tensor<i64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "setup"}> ({
    "quantum.init"() {seed = 1 : i32} : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "teardown"}> ({
    "quantum.finalize"() : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
}) : () -> ()
