"builtin.module"() <{sym_name = "circuit"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "jit_circuit", sym_visibility = "public"}> ({
    %194 = "stablehlo.constant"() <{value = dense<false> : tensor<1x1xi1>}> : () -> tensor<1x1xi1>
    %195 = "stablehlo.constant"() <{value = dense<false> : tensor<1x1xi1>}> : () -> tensor<1x1xi1>
    %196 = "func.call"(%194, %195) <{callee = @one_shot_wrapper}> : (tensor<1x1xi1>, tensor<1x1xi1>) -> tensor<4000x4xi64>
    "func.return"(%196) : (tensor<4000x4xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "func.func"() <{function_type = (tensor<1x1xi1>, tensor<1x1xi1>) -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "one_shot_wrapper", sym_visibility = "private"}> ({
  ^bb0(%arg17: tensor<1x1xi1>, %arg18: tensor<1x1xi1>):
    %140 = "stablehlo.constant"() <{value = dense<0.000000e+00> : tensor<f64>}> : () -> tensor<f64>
    %141 = "stablehlo.broadcast_in_dim"(%140) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<4000xf64>
    %142 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %143 = "func.call"(%141, %142) <{callee = @_take}> : (tensor<4000xf64>, tensor<i64>) -> tensor<f64>
    %144 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %145 = "stablehlo.broadcast_in_dim"(%144) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1x4xi64>
    %146 = "stablehlo.broadcast_in_dim"(%144) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<4000x1x4xi64>
    %147 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %148 = "stablehlo.broadcast_in_dim"(%147) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<4000xi1>
    %149 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %150 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
    %151 = "tensor.extract"(%142) : (tensor<i64>) -> i64
    %152 = "arith.index_cast"(%151) : (i64) -> index
    %153 = "tensor.extract"(%149) : (tensor<i64>) -> i64
    %154 = "arith.index_cast"(%153) : (i64) -> index
    %155 = "tensor.extract"(%150) : (tensor<i64>) -> i64
    %156 = "arith.index_cast"(%155) : (i64) -> index
    %157:2 = "scf.for"(%152, %154, %156, %146, %148) ({
    ^bb0(%arg23: index, %arg24: tensor<4000x1x4xi64>, %arg25: tensor<4000xi1>):
      %176 = "arith.index_cast"(%arg23) : (index) -> i64
      %177 = "tensor.from_elements"(%176) : (i64) -> tensor<i64>
      %178 = "func.call"(%141, %177) <{callee = @_take_0}> : (tensor<4000xf64>, tensor<i64>) -> tensor<f64>
      %179:2 = "catalyst.launch_kernel"() {callee = @module_circuit::@circuit} : () -> (tensor<1x4xi64>, tensor<i1>)
      %180 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %181 = "stablehlo.compare"(%177, %180) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %182 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
      %183 = "stablehlo.add"(%177, %182) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %184 = "stablehlo.select"(%181, %183, %177) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %185 = "stablehlo.convert"(%184) : (tensor<i64>) -> tensor<i32>
      %186 = "stablehlo.broadcast_in_dim"(%185) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %187 = "stablehlo.scatter"(%arg24, %186, %179#0) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<update_window_dims = [0, 1], inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg28: tensor<i64>, %arg29: tensor<i64>):
        "stablehlo.return"(%arg29) : (tensor<i64>) -> ()
      }) : (tensor<4000x1x4xi64>, tensor<1xi32>, tensor<1x4xi64>) -> tensor<4000x1x4xi64>
      %188 = "stablehlo.compare"(%177, %180) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %189 = "stablehlo.add"(%177, %182) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %190 = "stablehlo.select"(%188, %189, %177) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %191 = "stablehlo.convert"(%190) : (tensor<i64>) -> tensor<i32>
      %192 = "stablehlo.broadcast_in_dim"(%191) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %193 = "stablehlo.scatter"(%arg25, %192, %179#1) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg26: tensor<i1>, %arg27: tensor<i1>):
        "stablehlo.return"(%arg27) : (tensor<i1>) -> ()
      }) : (tensor<4000xi1>, tensor<1xi32>, tensor<i1>) -> tensor<4000xi1>
      "scf.yield"(%187, %193) : (tensor<4000x1x4xi64>, tensor<4000xi1>) -> ()
    }) : (index, index, index, tensor<4000x1x4xi64>, tensor<4000xi1>) -> (tensor<4000x1x4xi64>, tensor<4000xi1>)
    %158 = "stablehlo.slice"(%157#1) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<4000xi1>) -> tensor<1xi1>
    %159 = "stablehlo.reshape"(%158) : (tensor<1xi1>) -> tensor<i1>
    %160 = "func.call"(%157#1) <{callee = @atleast_2d}> : (tensor<4000xi1>) -> tensor<4000x1x1xi1>
    %161 = "stablehlo.reshape"(%160) : (tensor<4000x1x1xi1>) -> tensor<4000x1xi1>
    "func.call"(%161) <{callee = @atleast_1d}> : (tensor<4000x1xi1>) -> ()
    %162 = "stablehlo.broadcast_in_dim"(%arg17) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x1xi1>) -> tensor<4000x1xi1>
    %163 = "stablehlo.and"(%161, %162) : (tensor<4000x1xi1>, tensor<4000x1xi1>) -> tensor<4000x1xi1>
    %164 = "stablehlo.broadcast_in_dim"(%arg18) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x1xi1>) -> tensor<4000x1xi1>
    %165 = "stablehlo.compare"(%163, %164) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<4000x1xi1>, tensor<4000x1xi1>) -> tensor<4000x1xi1>
    %166 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %167 = "stablehlo.reduce"(%165, %166) <{dimensions = array<i64: 1>}> ({
    ^bb0(%arg21: tensor<i1>, %arg22: tensor<i1>):
      %175 = "stablehlo.and"(%arg21, %arg22) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%175) : (tensor<i1>) -> ()
    }) : (tensor<4000x1xi1>, tensor<i1>) -> tensor<4000xi1>
    %168 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %169 = "stablehlo.reduce"(%167, %168) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg19: tensor<i1>, %arg20: tensor<i1>):
      %174 = "stablehlo.or"(%arg19, %arg20) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%174) : (tensor<i1>) -> ()
    }) : (tensor<4000xi1>, tensor<i1>) -> tensor<i1>
    %170 = "stablehlo.reshape"(%157#0) : (tensor<4000x1x4xi64>) -> tensor<4000x4xi64>
    %171 = "stablehlo.reshape"(%167) : (tensor<4000xi1>) -> tensor<4000x1xi1>
    %172 = "stablehlo.constant"() <{value = dense<-2147483648> : tensor<i64>}> : () -> tensor<i64>
    %173 = "func.call"(%171, %170, %172) <{callee = @_where_1}> : (tensor<4000x1xi1>, tensor<4000x4xi64>, tensor<i64>) -> tensor<4000x4xi64>
    "func.return"(%173) : (tensor<4000x4xi64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<4000xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take", sym_visibility = "private"}> ({
  ^bb0(%arg13: tensor<4000xf64>, %arg14: tensor<i64>):
    %121 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %122 = "stablehlo.compare"(%arg14, %121) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %123 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %124 = "stablehlo.add"(%arg14, %123) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %125 = "func.call"(%122, %124, %arg14) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %126 = "stablehlo.broadcast_in_dim"(%125) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %127 = "stablehlo.constant"() <{value = dense<3999> : tensor<1xi64>}> : () -> tensor<1xi64>
    %128 = "stablehlo.convert"(%126) : (tensor<1xi64>) -> tensor<1xi64>
    %129 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %130 = "stablehlo.broadcast_in_dim"(%129) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %131 = "stablehlo.compare"(%128, %130) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %132 = "stablehlo.compare"(%128, %127) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %133 = "stablehlo.and"(%131, %132) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %134 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %135 = "stablehlo.reduce"(%133, %134) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg15: tensor<i1>, %arg16: tensor<i1>):
      %139 = "stablehlo.and"(%arg15, %arg16) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%139) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %136 = "stablehlo.gather"(%arg13, %128) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<4000xf64>, tensor<1xi64>) -> tensor<f64>
    %137 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %138 = "stablehlo.select"(%135, %136, %137) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%138) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where", sym_visibility = "private"}> ({
  ^bb0(%arg10: tensor<i1>, %arg11: tensor<i64>, %arg12: tensor<i64>):
    %120 = "stablehlo.select"(%arg10, %arg11, %arg12) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    "func.return"(%120) : (tensor<i64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<4000xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take_0", sym_visibility = "private"}> ({
  ^bb0(%arg6: tensor<4000xf64>, %arg7: tensor<i64>):
    %101 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %102 = "stablehlo.compare"(%arg7, %101) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %103 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %104 = "stablehlo.add"(%arg7, %103) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %105 = "func.call"(%102, %104, %arg7) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %106 = "stablehlo.broadcast_in_dim"(%105) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %107 = "stablehlo.constant"() <{value = dense<3999> : tensor<1xi64>}> : () -> tensor<1xi64>
    %108 = "stablehlo.convert"(%106) : (tensor<1xi64>) -> tensor<1xi64>
    %109 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %110 = "stablehlo.broadcast_in_dim"(%109) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %111 = "stablehlo.compare"(%108, %110) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %112 = "stablehlo.compare"(%108, %107) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %113 = "stablehlo.and"(%111, %112) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %114 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %115 = "stablehlo.reduce"(%113, %114) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg8: tensor<i1>, %arg9: tensor<i1>):
      %119 = "stablehlo.and"(%arg8, %arg9) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%119) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %116 = "stablehlo.gather"(%arg6, %108) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<4000xf64>, tensor<1xi64>) -> tensor<f64>
    %117 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %118 = "stablehlo.select"(%115, %116, %117) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%118) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "builtin.module"() <{sym_name = "module_circuit"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg5: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = () -> (tensor<1x4xi64>, tensor<i1>), res_attrs = [{}, {}], sym_name = "circuit", sym_visibility = "public"}> ({
      %5 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %6 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      "quantum.device"(%6) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %7 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %8 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %9 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %10 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %11 = "quantum.extract"(%8, %10) : (!quantum.reg, i64) -> !quantum.bit
      %12 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %13 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %14 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %15 = "tensor.extract"(%12) : (tensor<f64>) -> f64
      %16 = "tensor.extract"(%13) : (tensor<f64>) -> f64
      %17 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %18 = "quantum.custom"(%15, %16, %17, %11) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %19:2 = "quantum.measure"(%18) : (!quantum.bit) -> (i1, !quantum.bit)
      %20 = "tensor.from_elements"(%19#0) : (i1) -> tensor<i1>
      %21 = "stablehlo.convert"(%20) : (tensor<i1>) -> tensor<i64>
      %22 = "stablehlo.add"(%5, %21) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %23 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %24 = "tensor.extract"(%23) : (tensor<i64>) -> i64
      %25 = "quantum.extract"(%8, %24) : (!quantum.reg, i64) -> !quantum.bit
      %26 = "stablehlo.constant"() <{value = dense<1.5000000000000002> : tensor<f64>}> : () -> tensor<f64>
      %27 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
      %28 = "tensor.extract"(%26) : (tensor<f64>) -> f64
      %29 = "tensor.extract"(%27) : (tensor<f64>) -> f64
      %30 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %31 = "quantum.custom"(%28, %29, %30, %25) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %32 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %33 = "tensor.extract"(%32) : (tensor<i64>) -> i64
      %34 = "quantum.extract"(%8, %33) : (!quantum.reg, i64) -> !quantum.bit
      %35 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %36 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %37 = "tensor.extract"(%35) : (tensor<f64>) -> f64
      %38 = "tensor.extract"(%36) : (tensor<f64>) -> f64
      %39 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %40 = "quantum.custom"(%37, %38, %39, %34) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %41 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %42 = "quantum.extract"(%8, %41) : (!quantum.reg, i64) -> !quantum.bit
      %43 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %44 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %45 = "tensor.extract"(%35) : (tensor<f64>) -> f64
      %46 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %47 = "quantum.custom"(%44, %45, %46, %42) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %48 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %49 = "quantum.insert"(%8, %48, %19#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %50 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %51 = "quantum.insert"(%49, %50, %47) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %52 = "tensor.extract"(%32) : (tensor<i64>) -> i64
      %53 = "quantum.insert"(%51, %52, %40) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %54 = "tensor.extract"(%23) : (tensor<i64>) -> i64
      %55 = "quantum.insert"(%53, %54, %31) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %56 = "tensor.extract"(%22) : (tensor<i64>) -> i64
      %57 = "quantum.extract"(%55, %56) : (!quantum.reg, i64) -> !quantum.bit
      %58 = "tensor.extract"(%23) : (tensor<i64>) -> i64
      %59 = "quantum.extract"(%55, %58) : (!quantum.reg, i64) -> !quantum.bit
      %60:2 = "quantum.custom"(%57, %59) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
      %61 = "tensor.extract"(%22) : (tensor<i64>) -> i64
      %62 = "quantum.insert"(%55, %61, %60#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %63 = "tensor.extract"(%23) : (tensor<i64>) -> i64
      %64 = "quantum.insert"(%62, %63, %60#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %65 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %66 = "quantum.extract"(%64, %65) : (!quantum.reg, i64) -> !quantum.bit
      %67 = "tensor.extract"(%12) : (tensor<f64>) -> f64
      %68 = "tensor.extract"(%13) : (tensor<f64>) -> f64
      %69 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %70 = "quantum.custom"(%67, %68, %69, %66) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %71 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %72 = "quantum.extract"(%64, %71) : (!quantum.reg, i64) -> !quantum.bit
      %73 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %74 = "tensor.extract"(%35) : (tensor<f64>) -> f64
      %75 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %76 = "quantum.custom"(%73, %74, %75, %72) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %77 = "tensor.extract"(%32) : (tensor<i64>) -> i64
      %78 = "quantum.extract"(%64, %77) : (!quantum.reg, i64) -> !quantum.bit
      %79 = "tensor.extract"(%35) : (tensor<f64>) -> f64
      %80 = "tensor.extract"(%36) : (tensor<f64>) -> f64
      %81 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %82 = "quantum.custom"(%79, %80, %81, %78) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %83 = "tensor.extract"(%23) : (tensor<i64>) -> i64
      %84 = "quantum.extract"(%64, %83) : (!quantum.reg, i64) -> !quantum.bit
      %85 = "tensor.extract"(%26) : (tensor<f64>) -> f64
      %86 = "tensor.extract"(%27) : (tensor<f64>) -> f64
      %87 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %88 = "quantum.custom"(%85, %86, %87, %84) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %89 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %90 = "quantum.insert"(%64, %89, %70) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %91 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %92 = "quantum.insert"(%90, %91, %76) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %93 = "tensor.extract"(%32) : (tensor<i64>) -> i64
      %94 = "quantum.insert"(%92, %93, %82) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %95 = "tensor.extract"(%23) : (tensor<i64>) -> i64
      %96 = "quantum.insert"(%94, %95, %88) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %97 = "quantum.compbasis"(%96) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %98 = "quantum.sample"(%97) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<1x4xf64>
      %99 = "stablehlo.convert"(%98) : (tensor<1x4xf64>) -> tensor<1x4xi64>
      %100 = "quantum.compbasis"(%96) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      "quantum.dealloc"(%96) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%99, %20) : (tensor<1x4xi64>, tensor<i1>) -> ()
    }) {diff_method = "parameter-shift", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
  }) : () -> ()
  "func.func"() <{arg_attrs = [{}], function_type = (tensor<4000xi1>) -> tensor<4000x1x1xi1>, res_attrs = [{}], sym_name = "atleast_2d", sym_visibility = "private"}> ({
  ^bb0(%arg4: tensor<4000xi1>):
    %4 = "stablehlo.broadcast_in_dim"(%arg4) <{broadcast_dimensions = array<i64: 0>}> : (tensor<4000xi1>) -> tensor<4000x1x1xi1>
    "func.return"(%4) : (tensor<4000x1x1xi1>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}], function_type = (tensor<4000x1xi1>) -> (), res_attrs = [], sym_name = "atleast_1d", sym_visibility = "private"}> ({
  ^bb0(%arg3: tensor<4000x1xi1>):
    "func.return"() : () -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<4000x1xi1>, tensor<4000x4xi64>, tensor<i64>) -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "_where_1", sym_visibility = "private"}> ({
  ^bb0(%arg0: tensor<4000x1xi1>, %arg1: tensor<4000x4xi64>, %arg2: tensor<i64>):
    %0 = "stablehlo.convert"(%arg2) : (tensor<i64>) -> tensor<i64>
    %1 = "stablehlo.broadcast_in_dim"(%arg0) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<4000x1xi1>) -> tensor<4000x4xi1>
    %2 = "stablehlo.broadcast_in_dim"(%0) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<4000x4xi64>
    %3 = "stablehlo.select"(%1, %arg1, %2) : (tensor<4000x4xi1>, tensor<4000x4xi64>, tensor<4000x4xi64>) -> tensor<4000x4xi64>
    "func.return"(%3) : (tensor<4000x4xi64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "setup"}> ({
    "quantum.init"() {seed = 1 : i32} : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
  "func.func"() <{function_type = () -> (), sym_name = "teardown"}> ({
    "quantum.finalize"() : () -> ()
    "func.return"() : () -> ()
  }) : () -> ()
}) : () -> ()
