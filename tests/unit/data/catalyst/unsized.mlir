"builtin.module"() <{sym_name = "unsized"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<?xf64>, res_attrs = [{}], sym_name = "jit_unsized", sym_visibility = "public"}> ({
    %22:2 = "catalyst.launch_kernel"() {callee = @module_unsized::@unsized} : () -> (tensor<i64>, tensor<?xf64>)
    "func.return"(%22#1) : (tensor<?xf64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "builtin.module"() <{sym_name = "module_unsized"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg0: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = () -> (tensor<i64>, tensor<?xf64>), res_attrs = [{}, {}], sym_name = "unsized", sym_visibility = "public"}> ({
      %0 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %1 = "tensor.extract"(%0) : (tensor<i64>) -> i64
      "quantum.device"(%1) {auto_qubit_management, device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %2 = "quantum.alloc"() {nqubits_attr = 0 : i64} : () -> !quantum.reg
      %3 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %4 = "tensor.extract"(%3) : (tensor<i64>) -> i64
      %5 = "quantum.extract"(%2, %4) : (!quantum.reg, i64) -> !quantum.bit
      %6 = "quantum.custom"(%5) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %7 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %8 = "tensor.extract"(%7) : (tensor<i64>) -> i64
      %9 = "quantum.extract"(%2, %8) : (!quantum.reg, i64) -> !quantum.bit
      %10:2 = "quantum.custom"(%6, %9) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %11 = "quantum.num_qubits"() : () -> i64
      %12 = "tensor.from_elements"(%11) : (i64) -> tensor<i64>
      %13 = "tensor.extract"(%3) : (tensor<i64>) -> i64
      %14 = "quantum.insert"(%2, %13, %10#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %15 = "tensor.extract"(%7) : (tensor<i64>) -> i64
      %16 = "quantum.insert"(%14, %15, %10#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %17 = "quantum.compbasis"(%16) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %18 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %19 = "stablehlo.shift_left"(%18, %12) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %20 = "tensor.extract"(%19) : (tensor<i64>) -> i64
      %21 = "quantum.probs"(%17, %20) {operandSegmentSizes = array<i32: 1, 1, 0>} : (!quantum.obs, i64) -> tensor<?xf64>
      "quantum.dealloc"(%16) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%19, %21) : (tensor<i64>, tensor<?xf64>) -> ()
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
