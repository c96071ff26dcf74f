"builtin.module"() <{sym_name = "measurements"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> (tensor<14xi1>, tensor<i64>, tensor<i1>, tensor<i1>), res_attrs = [{}, {}, {}, {}], sym_name = "jit_measurements", sym_visibility = "public"}> ({
    %88:4 = "catalyst.launch_kernel"() {callee = @module_measurements::@measurements} : () -> (tensor<14xi1>, tensor<i64>, tensor<i1>, tensor<i1>)
    "func.return"(%88#0, %88#1, %88#2, %88#3) : (tensor<14xi1>, tensor<i64>, tensor<i1>, tensor<i1>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "builtin.module"() <{sym_name = "module_measurements"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg7: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = () -> (tensor<14xi1>, tensor<i64>, tensor<i1>, tensor<i1>), res_attrs = [{}, {}, {}, {}], sym_name = "measurements", sym_visibility = "public"}> ({
      %0 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
      %1 = "stablehlo.broadcast_in_dim"(%0) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<14xi1>
      %2 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %3 = "tensor.extract"(%2) : (tensor<i64>) -> i64
      "quantum.device"(%3) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %4 = "stablehlo.constant"() <{value = dense<14> : tensor<i64>}> : () -> tensor<i64>
      %5 = "quantum.alloc"() {nqubits_attr = 14 : i64} : () -> !quantum.reg
      %6 = "stablehlo.constant"() <{value = dense<13> : tensor<i64>}> : () -> tensor<i64>
      %7 = "tensor.extract"(%6) : (tensor<i64>) -> i64
      %8 = "quantum.extract"(%5, %7) : (!quantum.reg, i64) -> !quantum.bit
      %9 = "quantum.custom"(%8) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %10 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %11 = "tensor.extract"(%10) : (tensor<i64>) -> i64
      %12 = "quantum.extract"(%5, %11) : (!quantum.reg, i64) -> !quantum.bit
      %13 = "quantum.custom"(%12) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %14 = "tensor.extract"(%10) : (tensor<i64>) -> i64
      %15 = "quantum.insert"(%5, %14, %13) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %16 = "tensor.extract"(%6) : (tensor<i64>) -> i64
      %17 = "quantum.insert"(%15, %16, %9) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %18 = "tensor.extract"(%2) : (tensor<i64>) -> i64
      %19 = "arith.index_cast"(%18) : (i64) -> index
      %20 = "tensor.extract"(%4) : (tensor<i64>) -> i64
      %21 = "arith.index_cast"(%20) : (i64) -> index
      %22 = "tensor.extract"(%10) : (tensor<i64>) -> i64
      %23 = "arith.index_cast"(%22) : (i64) -> index
      %24:2 = "scf.for"(%19, %21, %23, %1, %17) ({
      ^bb0(%arg2: index, %arg3: tensor<14xi1>, %arg4: !quantum.reg):
        %72 = "arith.index_cast"(%arg2) : (index) -> i64
        %73 = "tensor.from_elements"(%72) : (i64) -> tensor<i64>
        %74 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %75 = "stablehlo.compare"(%73, %74) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
        %76 = "stablehlo.constant"() <{value = dense<14> : tensor<i64>}> : () -> tensor<i64>
        %77 = "stablehlo.add"(%73, %76) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %78 = "stablehlo.select"(%75, %77, %73) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
        %79 = "stablehlo.convert"(%78) : (tensor<i64>) -> tensor<i32>
        %80 = "stablehlo.broadcast_in_dim"(%79) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
        %81 = "tensor.extract"(%73) : (tensor<i64>) -> i64
        %82 = "quantum.extract"(%arg4, %81) : (!quantum.reg, i64) -> !quantum.bit
        %83:2 = "quantum.measure"(%82) : (!quantum.bit) -> (i1, !quantum.bit)
        %84 = "tensor.from_elements"(%83#0) : (i1) -> tensor<i1>
        %85 = "stablehlo.scatter"(%arg3, %80, %84) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
        ^bb0(%arg5: tensor<i1>, %arg6: tensor<i1>):
          "stablehlo.return"(%arg6) : (tensor<i1>) -> ()
        }) : (tensor<14xi1>, tensor<1xi32>, tensor<i1>) -> tensor<14xi1>
        %86 = "tensor.extract"(%73) : (tensor<i64>) -> i64
        %87 = "quantum.insert"(%arg4, %86, %83#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%85, %87) : (tensor<14xi1>, !quantum.reg) -> ()
      }) : (index, index, index, tensor<14xi1>, !quantum.reg) -> (tensor<14xi1>, !quantum.reg)
      %25 = "stablehlo.slice"(%24#0) <{limit_indices = array<i64: 3>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<14xi1>) -> tensor<3xi1>
      %26 = "stablehlo.convert"(%25) : (tensor<3xi1>) -> tensor<3xi32>
      %27 = "stablehlo.convert"(%26) : (tensor<3xi32>) -> tensor<3xi64>
      %28 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %29 = "stablehlo.reduce"(%27, %28) <{dimensions = array<i64: 0>}> ({
      ^bb0(%arg0: tensor<i64>, %arg1: tensor<i64>):
        %71 = "stablehlo.add"(%arg0, %arg1) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        "stablehlo.return"(%71) : (tensor<i64>) -> ()
      }) : (tensor<3xi64>, tensor<i64>) -> tensor<i64>
      %30 = "stablehlo.slice"(%24#0) <{limit_indices = array<i64: 14>, start_indices = array<i64: 13>, strides = array<i64: 1>}> : (tensor<14xi1>) -> tensor<1xi1>
      %31 = "stablehlo.reshape"(%30) : (tensor<1xi1>) -> tensor<i1>
      %32 = "stablehlo.convert"(%31) : (tensor<i1>) -> tensor<i64>
      %33 = "stablehlo.add"(%29, %32) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %34 = "stablehlo.slice"(%24#0) <{limit_indices = array<i64: 2>, start_indices = array<i64: 1>, strides = array<i64: 1>}> : (tensor<14xi1>) -> tensor<1xi1>
      %35 = "stablehlo.reshape"(%34) : (tensor<1xi1>) -> tensor<i1>
      %36 = "stablehlo.convert"(%35) : (tensor<i1>) -> tensor<i64>
      %37 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %38 = "stablehlo.multiply"(%37, %36) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %39 = "stablehlo.slice"(%24#0) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<14xi1>) -> tensor<1xi1>
      %40 = "stablehlo.reshape"(%39) : (tensor<1xi1>) -> tensor<i1>
      %41 = "stablehlo.convert"(%40) : (tensor<i1>) -> tensor<i64>
      %42 = "stablehlo.add"(%41, %38) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %43 = "tensor.extract"(%42) : (tensor<i64>) -> i64
      %44 = "arith.index_cast"(%43) : (i64) -> index
      %45 = "scf.index_switch"(%44) <{cases = array<i64: 2>}> ({
        %65 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
        %66 = "tensor.extract"(%65) : (tensor<i64>) -> i64
        %67 = "quantum.extract"(%24#1, %66) : (!quantum.reg, i64) -> !quantum.bit
        %68 = "quantum.custom"(%67) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
        %69 = "tensor.extract"(%65) : (tensor<i64>) -> i64
        %70 = "quantum.insert"(%24#1, %69, %68) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%70) : (!quantum.reg) -> ()
      }, {
        %59 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %60 = "tensor.extract"(%59) : (tensor<i64>) -> i64
        %61 = "quantum.extract"(%24#1, %60) : (!quantum.reg, i64) -> !quantum.bit
        %62 = "quantum.custom"(%61) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
        %63 = "tensor.extract"(%59) : (tensor<i64>) -> i64
        %64 = "quantum.insert"(%24#1, %63, %62) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%64) : (!quantum.reg) -> ()
      }) : (index) -> !quantum.reg
      %46 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %47 = "quantum.extract"(%45, %46) : (!quantum.reg, i64) -> !quantum.bit
      %48:2 = "quantum.measure"(%47) : (!quantum.bit) -> (i1, !quantum.bit)
      %49 = "tensor.from_elements"(%48#0) : (i1) -> tensor<i1>
      %50 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %51 = "tensor.extract"(%50) : (tensor<i64>) -> i64
      %52 = "quantum.extract"(%45, %51) : (!quantum.reg, i64) -> !quantum.bit
      %53:2 = "quantum.measure"(%52) : (!quantum.bit) -> (i1, !quantum.bit)
      %54 = "tensor.from_elements"(%53#0) : (i1) -> tensor<i1>
      %55 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %56 = "quantum.insert"(%45, %55, %48#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %57 = "tensor.extract"(%50) : (tensor<i64>) -> i64
      %58 = "quantum.insert"(%56, %57, %53#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      "quantum.dealloc"(%58) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%24#0, %33, %49, %54) : (tensor<14xi1>, tensor<i64>, tensor<i1>, tensor<i1>) -> ()
    }) {diff_method = "adjoint", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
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
