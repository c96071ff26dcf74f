"builtin.module"() <{sym_name = "sampled"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> (tensor<1xi64>, tensor<1xi64>), res_attrs = [{}, {}], sym_name = "jit_sampled", sym_visibility = "public"}> ({
    %141 = "stablehlo.constant"() <{value = dense<false> : tensor<1x3xi1>}> : () -> tensor<1x3xi1>
    %142 = "stablehlo.constant"() <{value = dense<false> : tensor<1x3xi1>}> : () -> tensor<1x3xi1>
    %143:2 = "func.call"(%141, %142) <{callee = @one_shot_wrapper}> : (tensor<1x3xi1>, tensor<1x3xi1>) -> (tensor<1xi64>, tensor<1xi64>)
    "func.return"(%143#0, %143#1) : (tensor<1xi64>, tensor<1xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "func.func"() <{function_type = (tensor<1x3xi1>, tensor<1x3xi1>) -> (tensor<1xi64>, tensor<1xi64>), res_attrs = [{}, {}], sym_name = "one_shot_wrapper", sym_visibility = "private"}> ({
  ^bb0(%arg17: tensor<1x3xi1>, %arg18: tensor<1x3xi1>):
    %72 = "stablehlo.constant"() <{value = dense<0.000000e+00> : tensor<f64>}> : () -> tensor<f64>
    %73 = "stablehlo.broadcast_in_dim"(%72) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<1xf64>
    %74 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %75 = "func.call"(%73, %74) <{callee = @_take}> : (tensor<1xf64>, tensor<i64>) -> tensor<f64>
    %76 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %77 = "stablehlo.broadcast_in_dim"(%76) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<1xi1>
    %78 = "stablehlo.broadcast_in_dim"(%76) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<1xi1>
    %79 = "stablehlo.broadcast_in_dim"(%76) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<1xi1>
    %80 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
    %81 = "tensor.extract"(%74) : (tensor<i64>) -> i64
    %82 = "arith.index_cast"(%81) : (i64) -> index
    %83 = "tensor.extract"(%80) : (tensor<i64>) -> i64
    %84 = "arith.index_cast"(%83) : (i64) -> index
    %85 = "tensor.extract"(%80) : (tensor<i64>) -> i64
    %86 = "arith.index_cast"(%85) : (i64) -> index
    %87:3 = "scf.for"(%82, %84, %86, %77, %78, %79) ({
    ^bb0(%arg23: index, %arg24: tensor<1xi1>, %arg25: tensor<1xi1>, %arg26: tensor<1xi1>):
      %117 = "arith.index_cast"(%arg23) : (index) -> i64
      %118 = "tensor.from_elements"(%117) : (i64) -> tensor<i64>
      %119 = "func.call"(%73, %118) <{callee = @_take_0}> : (tensor<1xf64>, tensor<i64>) -> tensor<f64>
      %120:3 = "catalyst.launch_kernel"() {callee = @module_sampled::@sampled} : () -> (tensor<i1>, tensor<i1>, tensor<i1>)
      %121 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %122 = "stablehlo.compare"(%118, %121) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %123 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %124 = "stablehlo.add"(%118, %123) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %125 = "stablehlo.select"(%122, %124, %118) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %126 = "stablehlo.convert"(%125) : (tensor<i64>) -> tensor<i32>
      %127 = "stablehlo.broadcast_in_dim"(%126) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %128 = "stablehlo.scatter"(%arg24, %127, %120#0) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg31: tensor<i1>, %arg32: tensor<i1>):
        "stablehlo.return"(%arg32) : (tensor<i1>) -> ()
      }) : (tensor<1xi1>, tensor<1xi32>, tensor<i1>) -> tensor<1xi1>
      %129 = "stablehlo.compare"(%118, %121) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %130 = "stablehlo.add"(%118, %123) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %131 = "stablehlo.select"(%129, %130, %118) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %132 = "stablehlo.convert"(%131) : (tensor<i64>) -> tensor<i32>
      %133 = "stablehlo.broadcast_in_dim"(%132) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %134 = "stablehlo.scatter"(%arg25, %133, %120#1) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg29: tensor<i1>, %arg30: tensor<i1>):
        "stablehlo.return"(%arg30) : (tensor<i1>) -> ()
      }) : (tensor<1xi1>, tensor<1xi32>, tensor<i1>) -> tensor<1xi1>
      %135 = "stablehlo.compare"(%118, %121) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %136 = "stablehlo.add"(%118, %123) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %137 = "stablehlo.select"(%135, %136, %118) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %138 = "stablehlo.convert"(%137) : (tensor<i64>) -> tensor<i32>
      %139 = "stablehlo.broadcast_in_dim"(%138) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %140 = "stablehlo.scatter"(%arg26, %139, %120#2) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg27: tensor<i1>, %arg28: tensor<i1>):
        "stablehlo.return"(%arg28) : (tensor<i1>) -> ()
      }) : (tensor<1xi1>, tensor<1xi32>, tensor<i1>) -> tensor<1xi1>
      "scf.yield"(%128, %134, %140) : (tensor<1xi1>, tensor<1xi1>, tensor<1xi1>) -> ()
    }) : (index, index, index, tensor<1xi1>, tensor<1xi1>, tensor<1xi1>) -> (tensor<1xi1>, tensor<1xi1>, tensor<1xi1>)
    %88 = "stablehlo.slice"(%87#0) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<1xi1>) -> tensor<1xi1>
    %89 = "stablehlo.reshape"(%88) : (tensor<1xi1>) -> tensor<i1>
    %90 = "func.call"(%87#0) <{callee = @atleast_2d}> : (tensor<1xi1>) -> tensor<1x1x1xi1>
    %91 = "stablehlo.reshape"(%90) : (tensor<1x1x1xi1>) -> tensor<1x1xi1>
    %92 = "stablehlo.slice"(%87#1) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<1xi1>) -> tensor<1xi1>
    %93 = "stablehlo.reshape"(%92) : (tensor<1xi1>) -> tensor<i1>
    %94 = "func.call"(%87#1) <{callee = @atleast_2d}> : (tensor<1xi1>) -> tensor<1x1x1xi1>
    %95 = "stablehlo.reshape"(%94) : (tensor<1x1x1xi1>) -> tensor<1x1xi1>
    %96 = "stablehlo.slice"(%87#2) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<1xi1>) -> tensor<1xi1>
    %97 = "stablehlo.reshape"(%96) : (tensor<1xi1>) -> tensor<i1>
    %98 = "func.call"(%87#2) <{callee = @atleast_2d}> : (tensor<1xi1>) -> tensor<1x1x1xi1>
    %99 = "stablehlo.reshape"(%98) : (tensor<1x1x1xi1>) -> tensor<1x1xi1>
    "func.call"(%91) <{callee = @atleast_1d}> : (tensor<1x1xi1>) -> ()
    "func.call"(%95) <{callee = @atleast_1d}> : (tensor<1x1xi1>) -> ()
    "func.call"(%99) <{callee = @atleast_1d}> : (tensor<1x1xi1>) -> ()
    %100 = "stablehlo.concatenate"(%91, %95, %99) <{dimension = 1 : i64}> : (tensor<1x1xi1>, tensor<1x1xi1>, tensor<1x1xi1>) -> tensor<1x3xi1>
    %101 = "stablehlo.and"(%100, %arg17) : (tensor<1x3xi1>, tensor<1x3xi1>) -> tensor<1x3xi1>
    %102 = "stablehlo.compare"(%101, %arg18) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<1x3xi1>, tensor<1x3xi1>) -> tensor<1x3xi1>
    %103 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %104 = "stablehlo.reduce"(%102, %103) <{dimensions = array<i64: 1>}> ({
    ^bb0(%arg21: tensor<i1>, %arg22: tensor<i1>):
      %116 = "stablehlo.and"(%arg21, %arg22) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%116) : (tensor<i1>) -> ()
    }) : (tensor<1x3xi1>, tensor<i1>) -> tensor<1xi1>
    %105 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %106 = "stablehlo.reduce"(%104, %105) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg19: tensor<i1>, %arg20: tensor<i1>):
      %115 = "stablehlo.or"(%arg19, %arg20) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%115) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %107 = "stablehlo.slice"(%100) <{limit_indices = array<i64: 1, 1>, start_indices = array<i64: 0, 0>, strides = array<i64: 1, 1>}> : (tensor<1x3xi1>) -> tensor<1x1xi1>
    %108 = "stablehlo.slice"(%100) <{limit_indices = array<i64: 1, 2>, start_indices = array<i64: 0, 1>, strides = array<i64: 1, 1>}> : (tensor<1x3xi1>) -> tensor<1x1xi1>
    %109 = "stablehlo.slice"(%100) <{limit_indices = array<i64: 1, 3>, start_indices = array<i64: 0, 2>, strides = array<i64: 1, 1>}> : (tensor<1x3xi1>) -> tensor<1x1xi1>
    %110 = "stablehlo.reshape"(%109) : (tensor<1x1xi1>) -> tensor<i1>
    %111 = "stablehlo.constant"() <{value = dense<-2147483648> : tensor<i64>}> : () -> tensor<i64>
    %112 = "func.call"(%104, %110, %111) <{callee = @_where_1}> : (tensor<1xi1>, tensor<i1>, tensor<i64>) -> tensor<1xi64>
    %113 = "stablehlo.reshape"(%107) : (tensor<1x1xi1>) -> tensor<i1>
    %114 = "func.call"(%104, %113, %111) <{callee = @_where_1}> : (tensor<1xi1>, tensor<i1>, tensor<i64>) -> tensor<1xi64>
    "func.return"(%112, %114) : (tensor<1xi64>, tensor<1xi64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<1xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take", sym_visibility = "private"}> ({
  ^bb0(%arg13: tensor<1xf64>, %arg14: tensor<i64>):
    %53 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %54 = "stablehlo.compare"(%arg14, %53) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %55 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
    %56 = "stablehlo.add"(%arg14, %55) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %57 = "func.call"(%54, %56, %arg14) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %58 = "stablehlo.broadcast_in_dim"(%57) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %59 = "stablehlo.constant"() <{value = dense<0> : tensor<1xi64>}> : () -> tensor<1xi64>
    %60 = "stablehlo.convert"(%58) : (tensor<1xi64>) -> tensor<1xi64>
    %61 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %62 = "stablehlo.broadcast_in_dim"(%61) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %63 = "stablehlo.compare"(%60, %62) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %64 = "stablehlo.compare"(%60, %59) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %65 = "stablehlo.and"(%63, %64) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %66 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %67 = "stablehlo.reduce"(%65, %66) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg15: tensor<i1>, %arg16: tensor<i1>):
      %71 = "stablehlo.and"(%arg15, %arg16) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%71) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %68 = "stablehlo.gather"(%arg13, %60) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<1xf64>, tensor<1xi64>) -> tensor<f64>
    %69 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %70 = "stablehlo.select"(%67, %68, %69) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%70) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where", sym_visibility = "private"}> ({
  ^bb0(%arg10: tensor<i1>, %arg11: tensor<i64>, %arg12: tensor<i64>):
    %52 = "stablehlo.select"(%arg10, %arg11, %arg12) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    "func.return"(%52) : (tensor<i64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<1xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take_0", sym_visibility = "private"}> ({
  ^bb0(%arg6: tensor<1xf64>, %arg7: tensor<i64>):
    %33 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %34 = "stablehlo.compare"(%arg7, %33) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %35 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
    %36 = "stablehlo.add"(%arg7, %35) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %37 = "func.call"(%34, %36, %arg7) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %38 = "stablehlo.broadcast_in_dim"(%37) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %39 = "stablehlo.constant"() <{value = dense<0> : tensor<1xi64>}> : () -> tensor<1xi64>
    %40 = "stablehlo.convert"(%38) : (tensor<1xi64>) -> tensor<1xi64>
    %41 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %42 = "stablehlo.broadcast_in_dim"(%41) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %43 = "stablehlo.compare"(%40, %42) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %44 = "stablehlo.compare"(%40, %39) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %45 = "stablehlo.and"(%43, %44) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %46 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %47 = "stablehlo.reduce"(%45, %46) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg8: tensor<i1>, %arg9: tensor<i1>):
      %51 = "stablehlo.and"(%arg8, %arg9) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%51) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %48 = "stablehlo.gather"(%arg6, %40) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<1xf64>, tensor<1xi64>) -> tensor<f64>
    %49 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %50 = "stablehlo.select"(%47, %48, %49) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%50) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "builtin.module"() <{sym_name = "module_sampled"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg5: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = () -> (tensor<i1>, tensor<i1>, tensor<i1>), res_attrs = [{}, {}, {}], sym_name = "sampled", sym_visibility = "public"}> ({
      %5 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %6 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      "quantum.device"(%6) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %7 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %8 = "quantum.alloc"() {nqubits_attr = 3 : i64} : () -> !quantum.reg
      %9 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %10 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %11 = "quantum.extract"(%8, %10) : (!quantum.reg, i64) -> !quantum.bit
      %12 = "quantum.custom"(%11) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %13:2 = "quantum.measure"(%12) : (!quantum.bit) -> (i1, !quantum.bit)
      %14 = "tensor.from_elements"(%13#0) : (i1) -> tensor<i1>
      %15 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %16 = "quantum.extract"(%8, %15) : (!quantum.reg, i64) -> !quantum.bit
      %17:2 = "quantum.measure"(%16) : (!quantum.bit) -> (i1, !quantum.bit)
      %18 = "tensor.from_elements"(%17#0) : (i1) -> tensor<i1>
      %19 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %20 = "tensor.extract"(%19) : (tensor<i64>) -> i64
      %21 = "quantum.extract"(%8, %20) : (!quantum.reg, i64) -> !quantum.bit
      %22:2 = "quantum.measure"(%21) : (!quantum.bit) -> (i1, !quantum.bit)
      %23 = "tensor.from_elements"(%22#0) : (i1) -> tensor<i1>
      %24 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %25 = "quantum.insert"(%8, %24, %13#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %26 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %27 = "quantum.insert"(%25, %26, %17#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %28 = "tensor.extract"(%19) : (tensor<i64>) -> i64
      %29 = "quantum.insert"(%27, %28, %22#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %30 = "quantum.compbasis"(%29) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %31 = "quantum.compbasis"(%29) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %32 = "quantum.compbasis"(%29) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      "quantum.dealloc"(%29) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%14, %18, %23) : (tensor<i1>, tensor<i1>, tensor<i1>) -> ()
    }) {diff_method = "adjoint", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
  }) : () -> ()
  "func.func"() <{arg_attrs = [{}], function_type = (tensor<1xi1>) -> tensor<1x1x1xi1>, res_attrs = [{}], sym_name = "atleast_2d", sym_visibility = "private"}> ({
  ^bb0(%arg4: tensor<1xi1>):
    %4 = "stablehlo.broadcast_in_dim"(%arg4) <{broadcast_dimensions = array<i64: 0>}> : (tensor<1xi1>) -> tensor<1x1x1xi1>
    "func.return"(%4) : (tensor<1x1x1xi1>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}], function_type = (tensor<1x1xi1>) -> (), res_attrs = [], sym_name = "atleast_1d", sym_visibility = "private"}> ({
  ^bb0(%arg3: tensor<1x1xi1>):
    "func.return"() : () -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<1xi1>, tensor<i1>, tensor<i64>) -> tensor<1xi64>, res_attrs = [{}], sym_name = "_where_1", sym_visibility = "private"}> ({
  ^bb0(%arg0: tensor<1xi1>, %arg1: tensor<i1>, %arg2: tensor<i64>):
    %0 = "stablehlo.convert"(%arg1) : (tensor<i1>) -> tensor<i64>
    %1 = "stablehlo.broadcast_in_dim"(%0) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %2 = "stablehlo.broadcast_in_dim"(%arg2) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %3 = "stablehlo.select"(%arg0, %1, %2) : (tensor<1xi1>, tensor<1xi64>, tensor<1xi64>) -> tensor<1xi64>
    "func.return"(%3) : (tensor<1xi64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "setup"}> ({
    "quantum.init"() : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "teardown"}> ({
    "quantum.finalize"() : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
}) : () -> ()
