"builtin.module"() <{sym_name = "feedback"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> (tensor<16xi64>, tensor<16xi64>), res_attrs = [{}, {}], sym_name = "jit_feedback", sym_visibility = "public"}> ({
    %187 = "stablehlo.constant"() <{value = dense<false> : tensor<1x2xi1>}> : () -> tensor<1x2xi1>
    %188 = "stablehlo.constant"() <{value = dense<false> : tensor<1x2xi1>}> : () -> tensor<1x2xi1>
    %189:2 = "func.call"(%187, %188) <{callee = @one_shot_wrapper}> : (tensor<1x2xi1>, tensor<1x2xi1>) -> (tensor<16xi64>, tensor<16xi64>)
    "func.return"(%189#0, %189#1) : (tensor<16xi64>, tensor<16xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "func.func"() <{function_type = (tensor<1x2xi1>, tensor<1x2xi1>) -> (tensor<16xi64>, tensor<16xi64>), res_attrs = [{}, {}], sym_name = "one_shot_wrapper", sym_visibility = "private"}> ({
  ^bb0(%arg14: tensor<1x2xi1>, %arg15: tensor<1x2xi1>):
    %106 = "stablehlo.constant"() <{value = dense<0.000000e+00> : tensor<f64>}> : () -> tensor<f64>
    %107 = "stablehlo.broadcast_in_dim"(%106) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<10xf64>
    %108 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %109 = "func.call"(%107, %108) <{callee = @_take}> : (tensor<10xf64>, tensor<i64>) -> tensor<f64>
    %110 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %111 = "stablehlo.broadcast_in_dim"(%110) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<16xi64>
    %112 = "stablehlo.broadcast_in_dim"(%110) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<16xi64>
    %113 = "stablehlo.broadcast_in_dim"(%110) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<10x16xi64>
    %114 = "stablehlo.broadcast_in_dim"(%110) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<10x16xi64>
    %115 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %116 = "stablehlo.broadcast_in_dim"(%115) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<10xi1>
    %117 = "stablehlo.broadcast_in_dim"(%115) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<10xi1>
    %118 = "stablehlo.constant"() <{value = dense<10> : tensor<i64>}> : () -> tensor<i64>
    %119 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
    %120 = "tensor.extract"(%108) : (tensor<i64>) -> i64
    %121 = "arith.index_cast"(%120) : (i64) -> index
    %122 = "tensor.extract"(%118) : (tensor<i64>) -> i64
    %123 = "arith.index_cast"(%122) : (i64) -> index
    %124 = "tensor.extract"(%119) : (tensor<i64>) -> i64
    %125 = "arith.index_cast"(%124) : (i64) -> index
    %126:4 = "scf.for"(%121, %123, %125, %113, %114, %116, %117) ({
    ^bb0(%arg22: index, %arg23: tensor<10x16xi64>, %arg24: tensor<10x16xi64>, %arg25: tensor<10xi1>, %arg26: tensor<10xi1>):
      %157 = "arith.index_cast"(%arg22) : (index) -> i64
      %158 = "tensor.from_elements"(%157) : (i64) -> tensor<i64>
      %159 = "func.call"(%107, %158) <{callee = @_take_0}> : (tensor<10xf64>, tensor<i64>) -> tensor<f64>
      %160:4 = "catalyst.launch_kernel"() {callee = @module_feedback::@feedback} : () -> (tensor<16xi64>, tensor<16xi64>, tensor<i1>, tensor<i1>)
      %161 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %162 = "stablehlo.compare"(%158, %161) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %163 = "stablehlo.constant"() <{value = dense<10> : tensor<i64>}> : () -> tensor<i64>
      %164 = "stablehlo.add"(%158, %163) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %165 = "stablehlo.select"(%162, %164, %158) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %166 = "stablehlo.convert"(%165) : (tensor<i64>) -> tensor<i32>
      %167 = "stablehlo.broadcast_in_dim"(%166) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %168 = "stablehlo.scatter"(%arg23, %167, %160#0) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<update_window_dims = [0], inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg33: tensor<i64>, %arg34: tensor<i64>):
        "stablehlo.return"(%arg34) : (tensor<i64>) -> ()
      }) : (tensor<10x16xi64>, tensor<1xi32>, tensor<16xi64>) -> tensor<10x16xi64>
      %169 = "stablehlo.compare"(%158, %161) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %170 = "stablehlo.add"(%158, %163) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %171 = "stablehlo.select"(%169, %170, %158) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %172 = "stablehlo.convert"(%171) : (tensor<i64>) -> tensor<i32>
      %173 = "stablehlo.broadcast_in_dim"(%172) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %174 = "stablehlo.scatter"(%arg24, %173, %160#1) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<update_window_dims = [0], inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg31: tensor<i64>, %arg32: tensor<i64>):
        "stablehlo.return"(%arg32) : (tensor<i64>) -> ()
      }) : (tensor<10x16xi64>, tensor<1xi32>, tensor<16xi64>) -> tensor<10x16xi64>
      %175 = "stablehlo.compare"(%158, %161) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %176 = "stablehlo.add"(%158, %163) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %177 = "stablehlo.select"(%175, %176, %158) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %178 = "stablehlo.convert"(%177) : (tensor<i64>) -> tensor<i32>
      %179 = "stablehlo.broadcast_in_dim"(%178) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %180 = "stablehlo.scatter"(%arg25, %179, %160#2) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg29: tensor<i1>, %arg30: tensor<i1>):
        "stablehlo.return"(%arg30) : (tensor<i1>) -> ()
      }) : (tensor<10xi1>, tensor<1xi32>, tensor<i1>) -> tensor<10xi1>
      %181 = "stablehlo.compare"(%158, %161) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %182 = "stablehlo.add"(%158, %163) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %183 = "stablehlo.select"(%181, %182, %158) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %184 = "stablehlo.convert"(%183) : (tensor<i64>) -> tensor<i32>
      %185 = "stablehlo.broadcast_in_dim"(%184) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %186 = "stablehlo.scatter"(%arg26, %185, %160#3) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg27: tensor<i1>, %arg28: tensor<i1>):
        "stablehlo.return"(%arg28) : (tensor<i1>) -> ()
      }) : (tensor<10xi1>, tensor<1xi32>, tensor<i1>) -> tensor<10xi1>
      "scf.yield"(%168, %174, %180, %186) : (tensor<10x16xi64>, tensor<10x16xi64>, tensor<10xi1>, tensor<10xi1>) -> ()
    }) : (index, index, index, tensor<10x16xi64>, tensor<10x16xi64>, tensor<10xi1>, tensor<10xi1>) -> (tensor<10x16xi64>, tensor<10x16xi64>, tensor<10xi1>, tensor<10xi1>)
    %127 = "stablehlo.slice"(%126#2) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<10xi1>) -> tensor<1xi1>
    %128 = "stablehlo.reshape"(%127) : (tensor<1xi1>) -> tensor<i1>
    %129 = "func.call"(%126#2) <{callee = @atleast_2d}> : (tensor<10xi1>) -> tensor<10x1x1xi1>
    %130 = "stablehlo.reshape"(%129) : (tensor<10x1x1xi1>) -> tensor<10x1xi1>
    %131 = "stablehlo.slice"(%126#3) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<10xi1>) -> tensor<1xi1>
    %132 = "stablehlo.reshape"(%131) : (tensor<1xi1>) -> tensor<i1>
    %133 = "func.call"(%126#3) <{callee = @atleast_2d}> : (tensor<10xi1>) -> tensor<10x1x1xi1>
    %134 = "stablehlo.reshape"(%133) : (tensor<10x1x1xi1>) -> tensor<10x1xi1>
    "func.call"(%130) <{callee = @atleast_1d}> : (tensor<10x1xi1>) -> ()
    "func.call"(%134) <{callee = @atleast_1d}> : (tensor<10x1xi1>) -> ()
    %135 = "stablehlo.concatenate"(%130, %134) <{dimension = 1 : i64}> : (tensor<10x1xi1>, tensor<10x1xi1>) -> tensor<10x2xi1>
    %136 = "stablehlo.broadcast_in_dim"(%arg14) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x2xi1>) -> tensor<10x2xi1>
    %137 = "stablehlo.and"(%135, %136) : (tensor<10x2xi1>, tensor<10x2xi1>) -> tensor<10x2xi1>
    %138 = "stablehlo.broadcast_in_dim"(%arg15) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x2xi1>) -> tensor<10x2xi1>
    %139 = "stablehlo.compare"(%137, %138) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<10x2xi1>, tensor<10x2xi1>) -> tensor<10x2xi1>
    %140 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %141 = "stablehlo.reduce"(%139, %140) <{dimensions = array<i64: 1>}> ({
    ^bb0(%arg20: tensor<i1>, %arg21: tensor<i1>):
      %156 = "stablehlo.and"(%arg20, %arg21) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%156) : (tensor<i1>) -> ()
    }) : (tensor<10x2xi1>, tensor<i1>) -> tensor<10xi1>
    %142 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %143 = "stablehlo.reduce"(%141, %142) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg18: tensor<i1>, %arg19: tensor<i1>):
      %155 = "stablehlo.or"(%arg18, %arg19) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%155) : (tensor<i1>) -> ()
    }) : (tensor<10xi1>, tensor<i1>) -> tensor<i1>
    %144 = "stablehlo.slice"(%135) <{limit_indices = array<i64: 10, 1>, start_indices = array<i64: 0, 0>, strides = array<i64: 1, 1>}> : (tensor<10x2xi1>) -> tensor<10x1xi1>
    %145 = "stablehlo.slice"(%135) <{limit_indices = array<i64: 10, 2>, start_indices = array<i64: 0, 1>, strides = array<i64: 1, 1>}> : (tensor<10x2xi1>) -> tensor<10x1xi1>
    %146 = "stablehlo.slice"(%126#0) <{limit_indices = array<i64: 1, 16>, start_indices = array<i64: 0, 0>, strides = array<i64: 1, 1>}> : (tensor<10x16xi64>) -> tensor<1x16xi64>
    %147 = "stablehlo.reshape"(%146) : (tensor<1x16xi64>) -> tensor<16xi64>
    %148 = "stablehlo.reshape"(%141) : (tensor<10xi1>) -> tensor<10x1xi1>
    %149 = "stablehlo.convert"(%148) : (tensor<10x1xi1>) -> tensor<10x1xi64>
    %150 = "stablehlo.broadcast_in_dim"(%149) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<10x1xi64>) -> tensor<10x16xi64>
    %151 = "stablehlo.multiply"(%126#1, %150) : (tensor<10x16xi64>, tensor<10x16xi64>) -> tensor<10x16xi64>
    %152 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %153 = "stablehlo.reduce"(%151, %152) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg16: tensor<i64>, %arg17: tensor<i64>):
      %154 = "stablehlo.add"(%arg16, %arg17) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      "stablehlo.return"(%154) : (tensor<i64>) -> ()
    }) : (tensor<10x16xi64>, tensor<i64>) -> tensor<16xi64>
    "func.return"(%147, %153) : (tensor<16xi64>, tensor<16xi64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<10xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take", sym_visibility = "private"}> ({
  ^bb0(%arg10: tensor<10xf64>, %arg11: tensor<i64>):
    %87 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %88 = "stablehlo.compare"(%arg11, %87) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %89 = "stablehlo.constant"() <{value = dense<10> : tensor<i64>}> : () -> tensor<i64>
    %90 = "stablehlo.add"(%arg11, %89) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %91 = "func.call"(%88, %90, %arg11) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %92 = "stablehlo.broadcast_in_dim"(%91) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %93 = "stablehlo.constant"() <{value = dense<9> : tensor<1xi64>}> : () -> tensor<1xi64>
    %94 = "stablehlo.convert"(%92) : (tensor<1xi64>) -> tensor<1xi64>
    %95 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %96 = "stablehlo.broadcast_in_dim"(%95) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %97 = "stablehlo.compare"(%94, %96) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %98 = "stablehlo.compare"(%94, %93) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %99 = "stablehlo.and"(%97, %98) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %100 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %101 = "stablehlo.reduce"(%99, %100) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg12: tensor<i1>, %arg13: tensor<i1>):
      %105 = "stablehlo.and"(%arg12, %arg13) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%105) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %102 = "stablehlo.gather"(%arg10, %94) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<10xf64>, tensor<1xi64>) -> tensor<f64>
    %103 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %104 = "stablehlo.select"(%101, %102, %103) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%104) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where", sym_visibility = "private"}> ({
  ^bb0(%arg7: tensor<i1>, %arg8: tensor<i64>, %arg9: tensor<i64>):
    %86 = "stablehlo.select"(%arg7, %arg8, %arg9) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    "func.return"(%86) : (tensor<i64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<10xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take_0", sym_visibility = "private"}> ({
  ^bb0(%arg3: tensor<10xf64>, %arg4: tensor<i64>):
    %67 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %68 = "stablehlo.compare"(%arg4, %67) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %69 = "stablehlo.constant"() <{value = dense<10> : tensor<i64>}> : () -> tensor<i64>
    %70 = "stablehlo.add"(%arg4, %69) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %71 = "func.call"(%68, %70, %arg4) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %72 = "stablehlo.broadcast_in_dim"(%71) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %73 = "stablehlo.constant"() <{value = dense<9> : tensor<1xi64>}> : () -> tensor<1xi64>
    %74 = "stablehlo.convert"(%72) : (tensor<1xi64>) -> tensor<1xi64>
    %75 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %76 = "stablehlo.broadcast_in_dim"(%75) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %77 = "stablehlo.compare"(%74, %76) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %78 = "stablehlo.compare"(%74, %73) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %79 = "stablehlo.and"(%77, %78) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %80 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %81 = "stablehlo.reduce"(%79, %80) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg5: tensor<i1>, %arg6: tensor<i1>):
      %85 = "stablehlo.and"(%arg5, %arg6) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%85) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %82 = "stablehlo.gather"(%arg3, %74) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<10xf64>, tensor<1xi64>) -> tensor<f64>
    %83 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %84 = "stablehlo.select"(%81, %82, %83) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%84) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "builtin.module"() <{sym_name = "module_feedback"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg2: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = () -> (tensor<16xi64>, tensor<16xi64>, tensor<i1>, tensor<i1>), res_attrs = [{}, {}, {}, {}], sym_name = "feedback", sym_visibility = "public"}> ({
      %1 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %2 = "tensor.extract"(%1) : (tensor<i64>) -> i64
      "quantum.device"(%2) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %3 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %4 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %5 = "tensor.extract"(%1) : (tensor<i64>) -> i64
      %6 = "quantum.extract"(%4, %5) : (!quantum.reg, i64) -> !quantum.bit
      %7 = "quantum.custom"(%6) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %8 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %9 = "tensor.extract"(%8) : (tensor<i64>) -> i64
      %10 = "quantum.extract"(%4, %9) : (!quantum.reg, i64) -> !quantum.bit
      %11 = "quantum.custom"(%10) {gate_name = "Hadamard", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
      %12:2 = "quantum.measure"(%11) : (!quantum.bit) -> (i1, !quantum.bit)
      %13 = "tensor.from_elements"(%12#0) : (i1) -> tensor<i1>
      %14 = "tensor.extract"(%8) : (tensor<i64>) -> i64
      %15 = "quantum.insert"(%4, %14, %12#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %16 = "tensor.extract"(%1) : (tensor<i64>) -> i64
      %17 = "quantum.insert"(%15, %16, %7) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %18 = "tensor.extract"(%13) : (tensor<i1>) -> i1
      %19 = "scf.if"(%18) ({
        %61 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %62 = "tensor.extract"(%61) : (tensor<i64>) -> i64
        %63 = "quantum.extract"(%17, %62) : (!quantum.reg, i64) -> !quantum.bit
        %64 = "quantum.custom"(%63) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
        %65 = "tensor.extract"(%61) : (tensor<i64>) -> i64
        %66 = "quantum.insert"(%17, %65, %64) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%66) : (!quantum.reg) -> ()
      }, {
        "scf.yield"(%17) : (!quantum.reg) -> ()
      }) : (i1) -> !quantum.reg
      %20 = "tensor.extract"(%1) : (tensor<i64>) -> i64
      %21 = "quantum.extract"(%19, %20) : (!quantum.reg, i64) -> !quantum.bit
      %22:2 = "quantum.measure"(%21) : (!quantum.bit) -> (i1, !quantum.bit)
      %23 = "tensor.from_elements"(%22#0) : (i1) -> tensor<i1>
      %24 = "stablehlo.convert"(%23) : (tensor<i1>) -> tensor<i64>
      %25 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %26 = "stablehlo.multiply"(%25, %24) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %27 = "stablehlo.convert"(%13) : (tensor<i1>) -> tensor<i64>
      %28 = "stablehlo.add"(%27, %26) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %29 = "stablehlo.compare"(%28, %25) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %30 = "stablehlo.not"(%23) : (tensor<i1>) -> tensor<i1>
      %31 = "stablehlo.and"(%13, %30) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      %32 = "tensor.extract"(%1) : (tensor<i64>) -> i64
      %33 = "quantum.insert"(%19, %32, %22#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %34 = "tensor.extract"(%31) : (tensor<i1>) -> i1
      %35 = "scf.if"(%34) ({
        %55 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
        %56 = "tensor.extract"(%55) : (tensor<i64>) -> i64
        %57 = "quantum.extract"(%33, %56) : (!quantum.reg, i64) -> !quantum.bit
        %58 = "quantum.custom"(%57) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
        %59 = "tensor.extract"(%55) : (tensor<i64>) -> i64
        %60 = "quantum.insert"(%33, %59, %58) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%60) : (!quantum.reg) -> ()
      }, {
        %49 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %50 = "tensor.extract"(%49) : (tensor<i64>) -> i64
        %51 = "quantum.extract"(%33, %50) : (!quantum.reg, i64) -> !quantum.bit
        %52 = "quantum.custom"(%51) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
        %53 = "tensor.extract"(%49) : (tensor<i64>) -> i64
        %54 = "quantum.insert"(%33, %53, %52) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%54) : (!quantum.reg) -> ()
      }) : (i1) -> !quantum.reg
      %36 = "tensor.extract"(%29) : (tensor<i1>) -> i1
      %37 = "scf.if"(%36) ({
        %43 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %44 = "tensor.extract"(%43) : (tensor<i64>) -> i64
        %45 = "quantum.extract"(%35, %44) : (!quantum.reg, i64) -> !quantum.bit
        %46 = "quantum.custom"(%45) {gate_name = "PauliX", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
        %47 = "tensor.extract"(%43) : (tensor<i64>) -> i64
        %48 = "quantum.insert"(%35, %47, %46) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%48) : (!quantum.reg) -> ()
      }, {
        "scf.yield"(%35) : (!quantum.reg) -> ()
      }) : (i1) -> !quantum.reg
      %38 = "quantum.compbasis"(%37) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %39:2 = "quantum.counts"(%38) {operandSegmentSizes = array<i32: 1, 0, 0, 0>} : (!quantum.obs) -> (tensor<16xf64>, tensor<16xi64>)
      %40 = "stablehlo.convert"(%39#0) : (tensor<16xf64>) -> tensor<16xi64>
      %41 = "quantum.compbasis"(%37) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %42 = "quantum.compbasis"(%37) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      "quantum.dealloc"(%37) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%40, %39#1, %13, %23) : (tensor<16xi64>, tensor<16xi64>, tensor<i1>, tensor<i1>) -> ()
    }) {diff_method = "parameter-shift", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
  }) : () -> ()
  "func.func"() <{arg_attrs = [{}], function_type = (tensor<10xi1>) -> tensor<10x1x1xi1>, res_attrs = [{}], sym_name = "atleast_2d", sym_visibility = "private"}> ({
  ^bb0(%arg1: tensor<10xi1>):
    %0 = "stablehlo.broadcast_in_dim"(%arg1) <{broadcast_dimensions = array<i64: 0>}> : (tensor<10xi1>) -> tensor<10x1x1xi1>
    "func.return"(%0) : (tensor<10x1x1xi1>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}], function_type = (tensor<10x1xi1>) -> (), res_attrs = [], sym_name = "atleast_1d", sym_visibility = "private"}> ({
  ^bb0(%arg0: tensor<10x1xi1>):
    "func.return"() : () -> ()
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
