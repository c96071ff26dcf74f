"builtin.module"() <{sym_name = "gates"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<16xf64>, res_attrs = [{}], sym_name = "jit_gates", sym_visibility = "public"}> ({
    %249 = "stablehlo.constant"() <{value = dense<[[(0.9984420852637792,-0.049806448983435565), (-0.025028261549798925,0.000000e+00)], [(0.025028261549798925,0.000000e+00), (0.9984420852637792,0.049806448983435565)]]> : tensor<2x2xcomplex<f64>>}> : () -> tensor<2x2xcomplex<f64>>
    %250 = "stablehlo.constant"() <{value = dense<[[(0.9984420852637792,0.0025112024154679705), (0.025028261549798928,0.000000e+00)], [(-0.025028261549798928,0.000000e+00), (0.9984420852637792,-0.0025112024154679705)]]> : tensor<2x2xcomplex<f64>>}> : () -> tensor<2x2xcomplex<f64>>
    %251 = "stablehlo.constant"() <{value = dense<[[(0.71051407876623873,-0.08207220797756351), (0.69404470261672335,-0.08207220797756351)], [(0.69404470261672324,0.08207220797756351), (-0.71051407876623873,-0.08207220797756351)]]> : tensor<2x2xcomplex<f64>>}> : () -> tensor<2x2xcomplex<f64>>
    %252 = "stablehlo.constant"() <{value = dense<[[(-0.69404470261672335,0.08207220797756351), (0.71051407876623873,-0.08207220797756351)], [(0.71051407876623873,0.08207220797756351), (0.69404470261672324,0.08207220797756351)]]> : tensor<2x2xcomplex<f64>>}> : () -> tensor<2x2xcomplex<f64>>
    %253 = "stablehlo.constant"() <{value = dense<[[(0.9984420852637792,-0.055797870695181238), (0.000000e+00,0.000000e+00)], [(0.000000e+00,0.000000e+00), (0.9984420852637792,0.055797870695181238)]]> : tensor<2x2xcomplex<f64>>}> : () -> tensor<2x2xcomplex<f64>>
    %254 = "catalyst.launch_kernel"(%249, %250, %251, %252, %253) {callee = @module_gates::@gates} : (tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>) -> tensor<16xf64>
    "func.return"(%254) : (tensor<16xf64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "builtin.module"() <{sym_name = "module_gates"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg5: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = (tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>, tensor<2x2xcomplex<f64>>) -> tensor<16xf64>, res_attrs = [{}], sym_name = "gates", sym_visibility = "public"}> ({
    ^bb0(%arg0: tensor<2x2xcomplex<f64>>, %arg1: tensor<2x2xcomplex<f64>>, %arg2: tensor<2x2xcomplex<f64>>, %arg3: tensor<2x2xcomplex<f64>>, %arg4: tensor<2x2xcomplex<f64>>):
      %0 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %1 = "tensor.extract"(%0) : (tensor<i64>) -> i64
      "quantum.device"(%1) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %2 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %3 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %4 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %5 = "tensor.extract"(%4) : (tensor<i64>) -> i64
      %6 = "quantum.extract"(%3, %5) : (!quantum.reg, i64) -> !quantum.bit
      %7 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %8 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %9 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %10 = "tensor.extract"(%7) : (tensor<f64>) -> f64
      %11 = "tensor.extract"(%8) : (tensor<f64>) -> f64
      %12 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %13 = "quantum.custom"(%10, %11, %12, %6) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %14 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %15 = "tensor.extract"(%14) : (tensor<i64>) -> i64
      %16 = "quantum.extract"(%3, %15) : (!quantum.reg, i64) -> !quantum.bit
      %17 = "stablehlo.constant"() <{value = dense<1.5000000000000002> : tensor<f64>}> : () -> tensor<f64>
      %18 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
      %19 = "tensor.extract"(%17) : (tensor<f64>) -> f64
      %20 = "tensor.extract"(%18) : (tensor<f64>) -> f64
      %21 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %22 = "quantum.custom"(%19, %20, %21, %16) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %23 = "tensor.extract"(%0) : (tensor<i64>) -> i64
      %24 = "quantum.extract"(%3, %23) : (!quantum.reg, i64) -> !quantum.bit
      %25 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %26 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %27 = "tensor.extract"(%25) : (tensor<f64>) -> f64
      %28 = "tensor.extract"(%26) : (tensor<f64>) -> f64
      %29 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %30 = "quantum.custom"(%27, %28, %29, %24) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %31 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %32 = "tensor.extract"(%31) : (tensor<i64>) -> i64
      %33 = "quantum.extract"(%3, %32) : (!quantum.reg, i64) -> !quantum.bit
      %34 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %35 = "tensor.extract"(%8) : (tensor<f64>) -> f64
      %36 = "tensor.extract"(%34) : (tensor<f64>) -> f64
      %37 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %38 = "quantum.custom"(%35, %36, %37, %33) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %39 = "stablehlo.constant"() <{value = dense<4.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %40 = "stablehlo.constant"() <{value = dense<1.000000e+00> : tensor<f64>}> : () -> tensor<f64>
      %41 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %42 = "tensor.extract"(%7) : (tensor<f64>) -> f64
      %43 = "tensor.extract"(%40) : (tensor<f64>) -> f64
      %44:2 = "quantum.custom"(%41, %42, %43, %38, %30) {gate_name = "CRot", operandSegmentSizes = array<i32: 3, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, f64, f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %45 = "quantum.custom"(%44#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %46 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %47:2 = "quantum.custom"(%46, %45, %44#1) {gate_name = "IsingXX", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %48 = "quantum.custom"(%47#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %49 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %50:2 = "quantum.custom"(%49, %48, %47#1) {gate_name = "IsingYY", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %51 = "quantum.custom"(%50#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %52 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %53:2 = "quantum.custom"(%52, %51, %50#1) {gate_name = "IsingZZ", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %54 = "quantum.custom"(%53#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %55 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %56:2 = "quantum.custom"(%55, %54, %53#1) {gate_name = "IsingXY", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %57 = "quantum.custom"(%56#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %58 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %59:2 = "quantum.custom"(%58, %57, %56#1) {gate_name = "PSWAP", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %60 = "quantum.custom"(%59#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %61:2 = "quantum.custom"(%60, %59#1) {gate_name = "CY", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %62 = "quantum.custom"(%61#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %63:3 = "quantum.custom"(%62, %61#1, %22) {gate_name = "CSWAP", operandSegmentSizes = array<i32: 0, 3, 0, 0>, resultSegmentSizes = array<i32: 3, 0>} : (!quantum.bit, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit, !quantum.bit)
      %64 = "quantum.custom"(%63#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %65 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %66:2 = "quantum.custom"(%65, %64, %63#1) {gate_name = "ControlledPhaseShift", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %67 = "quantum.custom"(%66#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %68 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %69:2 = "quantum.custom"(%68, %67, %66#1) {gate_name = "SingleExcitation", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %70 = "quantum.custom"(%69#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %71 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %72:2 = "quantum.custom"(%71, %70, %69#1) {gate_name = "CRX", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %73 = "quantum.custom"(%72#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %74 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %75:2 = "quantum.custom"(%74, %73, %72#1) {gate_name = "CRZ", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %76 = "quantum.custom"(%75#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %77 = "tensor.extract"(%39) : (tensor<f64>) -> f64
      %78:4 = "quantum.custom"(%77, %76, %75#1, %63#2, %13) {gate_name = "DoubleExcitation", operandSegmentSizes = array<i32: 1, 4, 0, 0>, resultSegmentSizes = array<i32: 4, 0>} : (f64, !quantum.bit, !quantum.bit, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit, !quantum.bit, !quantum.bit)
      %79 = "quantum.custom"(%78#0) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %80 = "stablehlo.constant"() <{value = dense<8.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %81 = "tensor.extract"(%80) : (tensor<f64>) -> f64
      %82:3 = "quantum.multirz"(%81, %78#2, %78#3, %78#1) {operandSegmentSizes = array<i32: 1, 3, 0, 0>, resultSegmentSizes = array<i32: 3, 0>} : (f64, !quantum.bit, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit, !quantum.bit)
      %83 = "stablehlo.constant"() <{value = dense<1.5707963267948966> : tensor<f64>}> : () -> tensor<f64>
      %84 = "tensor.extract"(%83) : (tensor<f64>) -> f64
      %85 = "quantum.custom"(%84, %82#1) {gate_name = "RZ", operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, !quantum.bit) -> !quantum.bit
      %86 = "tensor.extract"(%83) : (tensor<f64>) -> f64
      %87 = "quantum.custom"(%86, %85) {gate_name = "RY", operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, !quantum.bit) -> !quantum.bit
      %88 = "stablehlo.constant"() <{value = dense<-1.5707963267948966> : tensor<f64>}> : () -> tensor<f64>
      %89 = "tensor.extract"(%88) : (tensor<f64>) -> f64
      %90 = "quantum.custom"(%89, %87) {gate_name = "RZ", operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, !quantum.bit) -> !quantum.bit
      %91 = "stablehlo.constant"() <{value = dense<-0.78539816339744828> : tensor<f64>}> : () -> tensor<f64>
      %92 = "tensor.extract"(%91) : (tensor<f64>) -> f64
      "quantum.gphase"(%92) {operandSegmentSizes = array<i32: 1, 0, 0>} : (f64) -> ()
      %93 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
      %94 = "tensor.extract"(%7) : (tensor<f64>) -> f64
      %95 = "tensor.extract"(%93) : (tensor<i1>) -> i1
      %96 = "quantum.gphase"(%94, %90, %95) {operandSegmentSizes = array<i32: 1, 1, 1>} : (f64, !quantum.bit, i1) -> !quantum.bit
      %97 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
      %98 = "tensor.extract"(%93) : (tensor<i1>) -> i1
      %99 = "tensor.extract"(%97) : (tensor<i1>) -> i1
      %100 = "tensor.extract"(%93) : (tensor<i1>) -> i1
      %101:4 = "quantum.custom"(%82#0, %82#2, %90, %79, %98, %99, %100) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 3, 3>, resultSegmentSizes = array<i32: 1, 3>} : (!quantum.bit, !quantum.bit, !quantum.bit, !quantum.bit, i1, i1, i1) -> (!quantum.bit, !quantum.bit, !quantum.bit, !quantum.bit)
      %102 = "quantum.custom"(%101#1) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %103 = "tensor.extract"(%0) : (tensor<i64>) -> i64
      %104 = "quantum.insert"(%3, %103, %102) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %105 = "tensor.extract"(%4) : (tensor<i64>) -> i64
      %106 = "quantum.insert"(%104, %105, %101#2) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %107 = "tensor.extract"(%31) : (tensor<i64>) -> i64
      %108 = "quantum.insert"(%106, %107, %101#3) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %109 = "tensor.extract"(%14) : (tensor<i64>) -> i64
      %110 = "quantum.insert"(%108, %109, %101#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %111 = "tensor.extract"(%97) : (tensor<i1>) -> i1
      %112 = "scf.if"(%111) ({
        %226 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %227 = "tensor.extract"(%226) : (tensor<i64>) -> i64
        %228 = "quantum.extract"(%110, %227) : (!quantum.reg, i64) -> !quantum.bit
        %229 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
        %230 = "tensor.extract"(%229) : (tensor<i64>) -> i64
        %231 = "quantum.extract"(%110, %230) : (!quantum.reg, i64) -> !quantum.bit
        %232:2 = "quantum.custom"(%228, %231) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %233 = "quantum.unitary"(%arg0, %232#1) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
        %234 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %235 = "tensor.extract"(%234) : (tensor<i64>) -> i64
        %236 = "quantum.extract"(%110, %235) : (!quantum.reg, i64) -> !quantum.bit
        %237:2 = "quantum.custom"(%236, %233) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %238 = "quantum.unitary"(%arg0, %237#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
        %239:2 = "quantum.custom"(%232#0, %238) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %240 = "quantum.unitary"(%arg0, %239#1) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
        %241:2 = "quantum.custom"(%237#0, %240) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %242 = "quantum.unitary"(%arg0, %241#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
        %243 = "tensor.extract"(%226) : (tensor<i64>) -> i64
        %244 = "quantum.insert"(%110, %243, %239#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %245 = "tensor.extract"(%229) : (tensor<i64>) -> i64
        %246 = "quantum.insert"(%244, %245, %242) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %247 = "tensor.extract"(%234) : (tensor<i64>) -> i64
        %248 = "quantum.insert"(%246, %247, %241#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%248) : (!quantum.reg) -> ()
      }, {
        %170 = "tensor.extract"(%97) : (tensor<i1>) -> i1
        %171 = "scf.if"(%170) ({
          %201 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
          %202 = "tensor.extract"(%201) : (tensor<i64>) -> i64
          %203 = "quantum.extract"(%110, %202) : (!quantum.reg, i64) -> !quantum.bit
          %204 = "quantum.custom"(%203) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
          %205 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
          %206 = "tensor.extract"(%205) : (tensor<i64>) -> i64
          %207 = "quantum.extract"(%110, %206) : (!quantum.reg, i64) -> !quantum.bit
          %208:2 = "quantum.custom"(%207, %204) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %209 = "quantum.unitary"(%arg1, %208#1) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %210 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
          %211 = "tensor.extract"(%210) : (tensor<i64>) -> i64
          %212 = "quantum.extract"(%110, %211) : (!quantum.reg, i64) -> !quantum.bit
          %213:2 = "quantum.custom"(%212, %209) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %214 = "quantum.unitary"(%arg1, %213#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %215:2 = "quantum.custom"(%208#0, %214) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %216 = "quantum.unitary"(%arg1, %215#1) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %217:2 = "quantum.custom"(%213#0, %216) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %218 = "quantum.unitary"(%arg1, %217#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %219 = "quantum.custom"(%218) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
          %220 = "tensor.extract"(%201) : (tensor<i64>) -> i64
          %221 = "quantum.insert"(%110, %220, %219) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          %222 = "tensor.extract"(%205) : (tensor<i64>) -> i64
          %223 = "quantum.insert"(%221, %222, %215#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          %224 = "tensor.extract"(%210) : (tensor<i64>) -> i64
          %225 = "quantum.insert"(%223, %224, %217#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          "scf.yield"(%225) : (!quantum.reg) -> ()
        }, {
          %172 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
          %173 = "tensor.extract"(%172) : (tensor<i64>) -> i64
          %174 = "quantum.extract"(%110, %173) : (!quantum.reg, i64) -> !quantum.bit
          %175 = "quantum.unitary"(%arg2, %174) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %176 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
          %177 = "tensor.extract"(%176) : (tensor<i64>) -> i64
          %178 = "quantum.extract"(%110, %177) : (!quantum.reg, i64) -> !quantum.bit
          %179:2 = "quantum.custom"(%178, %175) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %180 = "quantum.unitary"(%arg3, %179#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %181 = "quantum.unitary"(%arg4, %180) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %182:2 = "quantum.custom"(%179#0, %181) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %183 = "quantum.unitary"(%arg4, %182#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %184 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
          %185 = "tensor.extract"(%184) : (tensor<i64>) -> i64
          %186 = "quantum.extract"(%110, %185) : (!quantum.reg, i64) -> !quantum.bit
          %187:2 = "quantum.custom"(%186, %183) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %188 = "quantum.unitary"(%arg4, %187#1) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %189:2 = "quantum.custom"(%182#0, %188) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %190 = "quantum.unitary"(%arg4, %189#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %191:2 = "quantum.custom"(%187#0, %190) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %192 = "quantum.unitary"(%arg3, %191#1) {operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %193:2 = "quantum.custom"(%189#0, %192) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %194 = "quantum.unitary"(%arg2, %193#1) {adjoint, operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (tensor<2x2xcomplex<f64>>, !quantum.bit) -> !quantum.bit
          %195 = "tensor.extract"(%172) : (tensor<i64>) -> i64
          %196 = "quantum.insert"(%110, %195, %194) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          %197 = "tensor.extract"(%176) : (tensor<i64>) -> i64
          %198 = "quantum.insert"(%196, %197, %193#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          %199 = "tensor.extract"(%184) : (tensor<i64>) -> i64
          %200 = "quantum.insert"(%198, %199, %191#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          "scf.yield"(%200) : (!quantum.reg) -> ()
        }) : (i1) -> !quantum.reg
        "scf.yield"(%171) : (!quantum.reg) -> ()
      }) : (i1) -> !quantum.reg
      %113 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
      %114 = "tensor.extract"(%113) : (tensor<i1>) -> i1
      %115 = "scf.if"(%114) ({
        %154 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %155 = "tensor.extract"(%154) : (tensor<i64>) -> i64
        %156 = "quantum.extract"(%112, %155) : (!quantum.reg, i64) -> !quantum.bit
        %157 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %158 = "tensor.extract"(%157) : (tensor<i64>) -> i64
        %159 = "quantum.extract"(%112, %158) : (!quantum.reg, i64) -> !quantum.bit
        %160 = "stablehlo.constant"() <{value = dense<-0.000000e+00> : tensor<f64>}> : () -> tensor<f64>
        %161 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
        %162 = "tensor.extract"(%160) : (tensor<f64>) -> f64
        %163 = "tensor.extract"(%161) : (tensor<i1>) -> i1
        %164 = "tensor.extract"(%161) : (tensor<i1>) -> i1
        %165:2 = "quantum.gphase"(%162, %156, %159, %163, %164) {operandSegmentSizes = array<i32: 1, 2, 2>} : (f64, !quantum.bit, !quantum.bit, i1, i1) -> (!quantum.bit, !quantum.bit)
        %166 = "tensor.extract"(%154) : (tensor<i64>) -> i64
        %167 = "quantum.insert"(%112, %166, %156) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %168 = "tensor.extract"(%157) : (tensor<i64>) -> i64
        %169 = "quantum.insert"(%167, %168, %159) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%169) : (!quantum.reg) -> ()
      }, {
        "scf.yield"(%112) : (!quantum.reg) -> ()
      }) : (i1) -> !quantum.reg
      %116 = "tensor.extract"(%0) : (tensor<i64>) -> i64
      %117 = "quantum.extract"(%115, %116) : (!quantum.reg, i64) -> !quantum.bit
      %118 = "quantum.custom"(%117) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %119 = "tensor.extract"(%25) : (tensor<f64>) -> f64
      %120 = "tensor.extract"(%26) : (tensor<f64>) -> f64
      %121 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %122 = "quantum.custom"(%119, %120, %121, %118) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %123 = "tensor.extract"(%4) : (tensor<i64>) -> i64
      %124 = "quantum.extract"(%115, %123) : (!quantum.reg, i64) -> !quantum.bit
      %125 = "tensor.extract"(%31) : (tensor<i64>) -> i64
      %126 = "quantum.extract"(%115, %125) : (!quantum.reg, i64) -> !quantum.bit
      %127 = "tensor.extract"(%14) : (tensor<i64>) -> i64
      %128 = "quantum.extract"(%115, %127) : (!quantum.reg, i64) -> !quantum.bit
      %129 = "tensor.extract"(%8) : (tensor<f64>) -> f64
      %130 = "tensor.extract"(%93) : (tensor<i1>) -> i1
      %131:3 = "quantum.custom"(%129, %124, %126, %128, %130) {gate_name = "IsingXY", operandSegmentSizes = array<i32: 1, 2, 1, 1>, resultSegmentSizes = array<i32: 2, 1>} : (f64, !quantum.bit, !quantum.bit, !quantum.bit, i1) -> (!quantum.bit, !quantum.bit, !quantum.bit)
      %132 = "tensor.extract"(%7) : (tensor<f64>) -> f64
      %133 = "tensor.extract"(%8) : (tensor<f64>) -> f64
      %134 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %135 = "quantum.custom"(%132, %133, %134, %131#0) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %136 = "tensor.extract"(%8) : (tensor<f64>) -> f64
      %137 = "tensor.extract"(%34) : (tensor<f64>) -> f64
      %138 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %139 = "quantum.custom"(%136, %137, %138, %131#1) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %140 = "tensor.extract"(%17) : (tensor<f64>) -> f64
      %141 = "tensor.extract"(%18) : (tensor<f64>) -> f64
      %142 = "tensor.extract"(%9) : (tensor<f64>) -> f64
      %143 = "quantum.custom"(%140, %141, %142, %131#2) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %144 = "tensor.extract"(%0) : (tensor<i64>) -> i64
      %145 = "quantum.insert"(%115, %144, %122) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %146 = "tensor.extract"(%4) : (tensor<i64>) -> i64
      %147 = "quantum.insert"(%145, %146, %135) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %148 = "tensor.extract"(%31) : (tensor<i64>) -> i64
      %149 = "quantum.insert"(%147, %148, %139) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %150 = "tensor.extract"(%14) : (tensor<i64>) -> i64
      %151 = "quantum.insert"(%149, %150, %143) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %152 = "quantum.compbasis"(%151) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %153 = "quantum.probs"(%152) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<16xf64>
      "quantum.dealloc"(%151) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%153) : (tensor<16xf64>) -> ()
    }) {diff_method = "parameter-shift", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "setup"}> ({
    "quantum.init"() : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "teardown"}> ({
    "quantum.finalize"() : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
}) : () -> ()
