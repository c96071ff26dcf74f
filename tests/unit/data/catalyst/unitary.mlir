"builtin.module"() <{sym_name = "circuit"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "jit_circuit", sym_visibility = "public"}> ({
    %68 = "stablehlo.constant"() <{value = dense<[[(0.67931743184738247,-0.07211119614799695), (0.5187775137745616,-0.044666776243933476), (0.25741724895999385,0.080328170998423543), (-0.36793520551591674,-0.23261556677083708)], [(0.36192210191566898,-0.46028991717630025), (-0.56476001459525382,0.43994397499767668), (-0.092193790703304884,0.36114352847490228), (-0.075578323848240328,-0.002140754337677242)], [(0.13342533197721529,0.37674694286603), (-0.30800023816543676,0.15791339993132497), (0.6238647492147944,-0.20799404463796189), (-0.20374812268481607,0.49646408513078794)], [(-0.13483809041688338,-0.11203346673989731), (-0.30258211399949997,0.070805866841868639), (0.25709565568972037,-0.53832376650687208), (-0.15624451367164657,-0.70170847465181152)]]> : tensor<4x4xcomplex<f64>>}> : () -> tensor<4x4xcomplex<f64>>
    %69 = "catalyst.launch_kernel"(%68) {callee = @module_circuit::@circuit} : (tensor<4x4xcomplex<f64>>) -> tensor<4000x4xi64>
    "func.return"(%69) : (tensor<4000x4xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "builtin.module"() <{sym_name = "module_circuit"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg1: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = (tensor<4x4xcomplex<f64>>) -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "circuit", sym_visibility = "public"}> ({
    ^bb0(%arg0: tensor<4x4xcomplex<f64>>):
      %0 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
      %1 = "tensor.extract"(%0) : (tensor<i64>) -> i64
      "quantum.device"(%1) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %2 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %3 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %4 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %5 = "tensor.extract"(%4) : (tensor<i64>) -> i64
      %6 = "quantum.extract"(%3, %5) : (!quantum.reg, i64) -> !quantum.bit
      %7 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %8 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %9 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %10 = "tensor.extract"(%7) : (tensor<f64>) -> f64
      %11 = "tensor.extract"(%8) : (tensor<f64>) -> f64
      %12 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %13 = "quantum.custom"(%10, %11, %12, %6) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %14 = "tensor.extract"(%7) : (tensor<f64>) -> f64
      %15 = "tensor.extract"(%8) : (tensor<f64>) -> f64
      %16 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %17 = "quantum.custom"(%14, %15, %16, %13) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %18 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %19 = "tensor.extract"(%18) : (tensor<i64>) -> i64
      %20 = "quantum.extract"(%3, %19) : (!quantum.reg, i64) -> !quantum.bit
      %21 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %22 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %23 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %24 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %25 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %26 = "quantum.custom"(%23, %24, %25, %20) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %27 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %28 = "tensor.extract"(%27) : (tensor<i64>) -> i64
      %29 = "quantum.extract"(%3, %28) : (!quantum.reg, i64) -> !quantum.bit
      %30 = "stablehlo.constant"() <{value = dense<1.5000000000000002> : tensor<f64>}> : () -> tensor<f64>
      %31 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
      %32 = "tensor.extract"(%30) : (tensor<f64>) -> f64
      %33 = "tensor.extract"(%31) : (tensor<f64>) -> f64
      %34 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %35 = "quantum.custom"(%32, %33, %34, %29) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %36:2 = "quantum.unitary"(%arg0, %35, %26) {operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (tensor<4x4xcomplex<f64>>, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %37 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %38 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %39 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %40 = "quantum.custom"(%37, %38, %39, %36#1) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %41 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %42 = "tensor.extract"(%41) : (tensor<i64>) -> i64
      %43 = "quantum.extract"(%3, %42) : (!quantum.reg, i64) -> !quantum.bit
      %44 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %45 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %46 = "tensor.extract"(%44) : (tensor<f64>) -> f64
      %47 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %48 = "quantum.custom"(%45, %46, %47, %43) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %49 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %50 = "tensor.extract"(%44) : (tensor<f64>) -> f64
      %51 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %52 = "quantum.custom"(%49, %50, %51, %48) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %53 = "tensor.extract"(%30) : (tensor<f64>) -> f64
      %54 = "tensor.extract"(%31) : (tensor<f64>) -> f64
      %55 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %56 = "quantum.custom"(%53, %54, %55, %36#0) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %57 = "tensor.extract"(%4) : (tensor<i64>) -> i64
      %58 = "quantum.insert"(%3, %57, %17) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %59 = "tensor.extract"(%18) : (tensor<i64>) -> i64
      %60 = "quantum.insert"(%58, %59, %40) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %61 = "tensor.extract"(%41) : (tensor<i64>) -> i64
      %62 = "quantum.insert"(%60, %61, %52) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %63 = "tensor.extract"(%27) : (tensor<i64>) -> i64
      %64 = "quantum.insert"(%62, %63, %56) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %65 = "quantum.compbasis"(%64) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %66 = "quantum.sample"(%65) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<4000x4xf64>
      %67 = "stablehlo.convert"(%66) : (tensor<4000x4xf64>) -> tensor<4000x4xi64>
      "quantum.dealloc"(%64) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%67) : (tensor<4000x4xi64>) -> ()
    }) {diff_method = "parameter-shift", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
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
