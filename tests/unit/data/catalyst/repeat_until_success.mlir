"builtin.module"() <{sym_name = "circuit"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "jit_circuit", sym_visibility = "public"}> ({
    %211 = "stablehlo.constant"() <{value = dense<false> : tensor<1x1xi1>}> : () -> tensor<1x1xi1>
    %212 = "stablehlo.constant"() <{value = dense<false> : tensor<1x1xi1>}> : () -> tensor<1x1xi1>
    %213 = "func.call"(%211, %212) <{callee = @one_shot_wrapper}> : (tensor<1x1xi1>, tensor<1x1xi1>) -> tensor<4000x4xi64>
    "func.return"(%213) : (tensor<4000x4xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "func.func"() <{function_type = (tensor<1x1xi1>, tensor<1x1xi1>) -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "one_shot_wrapper", sym_visibility = "private"}> ({
  ^bb0(%arg23: tensor<1x1xi1>, %arg24: tensor<1x1xi1>):
    %157 = "stablehlo.constant"() <{value = dense<0.000000e+00> : tensor<f64>}> : () -> tensor<f64>
    %158 = "stablehlo.broadcast_in_dim"(%157) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<4000xf64>
    %159 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %160 = "func.call"(%158, %159) <{callee = @_take}> : (tensor<4000xf64>, tensor<i64>) -> tensor<f64>
    %161 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %162 = "stablehlo.broadcast_in_dim"(%161) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1x4xi64>
    %163 = "stablehlo.broadcast_in_dim"(%161) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<4000x1x4xi64>
    %164 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %165 = "stablehlo.broadcast_in_dim"(%164) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<4000xi1>
    %166 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %167 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
    %168 = "tensor.extract"(%159) : (tensor<i64>) -> i64
    %169 = "arith.index_cast"(%168) : (i64) -> index
    %170 = "tensor.extract"(%166) : (tensor<i64>) -> i64
    %171 = "arith.index_cast"(%170) : (i64) -> index
    %172 = "tensor.extract"(%167) : (tensor<i64>) -> i64
    %173 = "arith.index_cast"(%172) : (i64) -> index
    %174:2 = "scf.for"(%169, %171, %173, %163, %165) ({
    ^bb0(%arg29: index, %arg30: tensor<4000x1x4xi64>, %arg31: tensor<4000xi1>):
      %193 = "arith.index_cast"(%arg29) : (index) -> i64
      %194 = "tensor.from_elements"(%193) : (i64) -> tensor<i64>
      %195 = "func.call"(%158, %194) <{callee = @_take_0}> : (tensor<4000xf64>, tensor<i64>) -> tensor<f64>
      %196:2 = "catalyst.launch_kernel"() {callee = @module_circuit::@circuit} : () -> (tensor<1x4xi64>, tensor<i1>)
      %197 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %198 = "stablehlo.compare"(%194, %197) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %199 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
      %200 = "stablehlo.add"(%194, %199) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %201 = "stablehlo.select"(%198, %200, %194) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %202 = "stablehlo.convert"(%201) : (tensor<i64>) -> tensor<i32>
      %203 = "stablehlo.broadcast_in_dim"(%202) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %204 = "stablehlo.scatter"(%arg30, %203, %196#0) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<update_window_dims = [0, 1], inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg34: tensor<i64>, %arg35: tensor<i64>):
        "stablehlo.return"(%arg35) : (tensor<i64>) -> ()
      }) : (tensor<4000x1x4xi64>, tensor<1xi32>, tensor<1x4xi64>) -> tensor<4000x1x4xi64>
      %205 = "stablehlo.compare"(%194, %197) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %206 = "stablehlo.add"(%194, %199) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %207 = "stablehlo.select"(%205, %206, %194) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %208 = "stablehlo.convert"(%207) : (tensor<i64>) -> tensor<i32>
      %209 = "stablehlo.broadcast_in_dim"(%208) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %210 = "stablehlo.scatter"(%arg31, %209, %196#1) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg32: tensor<i1>, %arg33: tensor<i1>):
        "stablehlo.return"(%arg33) : (tensor<i1>) -> ()
      }) : (tensor<4000xi1>, tensor<1xi32>, tensor<i1>) -> tensor<4000xi1>
      "scf.yield"(%204, %210) : (tensor<4000x1x4xi64>, tensor<4000xi1>) -> ()
    }) : (index, index, index, tensor<4000x1x4xi64>, tensor<4000xi1>) -> (tensor<4000x1x4xi64>, tensor<4000xi1>)
    %175 = "stablehlo.slice"(%174#1) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<4000xi1>) -> tensor<1xi1>
    %176 = "stablehlo.reshape"(%175) : (tensor<1xi1>) -> tensor<i1>
    %177 = "func.call"(%174#1) <{callee = @atleast_2d}> : (tensor<4000xi1>) -> tensor<4000x1x1xi1>
    %178 = "stablehlo.reshape"(%177) : (tensor<4000x1x1xi1>) -> tensor<4000x1xi1>
    "func.call"(%178) <{callee = @atleast_1d}> : (tensor<4000x1xi1>) -> ()
    %179 = "stablehlo.broadcast_in_dim"(%arg23) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x1xi1>) -> tensor<4000x1xi1>
    %180 = "stablehlo.and"(%178, %179) : (tensor<4000x1xi1>, tensor<4000x1xi1>) -> tensor<4000x1xi1>
    %181 = "stablehlo.broadcast_in_dim"(%arg24) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x1xi1>) -> tensor<4000x1xi1>
    %182 = "stablehlo.compare"(%180, %181) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<4000x1xi1>, tensor<4000x1xi1>) -> tensor<4000x1xi1>
    %183 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %184 = "stablehlo.reduce"(%182, %183) <{dimensions = array<i64: 1>}> ({
    ^bb0(%arg27: tensor<i1>, %arg28: tensor<i1>):
      %192 = "stablehlo.and"(%arg27, %arg28) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%192) : (tensor<i1>) -> ()
    }) : (tensor<4000x1xi1>, tensor<i1>) -> tensor<4000xi1>
    %185 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %186 = "stablehlo.reduce"(%184, %185) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg25: tensor<i1>, %arg26: tensor<i1>):
      %191 = "stablehlo.or"(%arg25, %arg26) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%191) : (tensor<i1>) -> ()
    }) : (tensor<4000xi1>, tensor<i1>) -> tensor<i1>
    %187 = "stablehlo.reshape"(%174#0) : (tensor<4000x1x4xi64>) -> tensor<4000x4xi64>
    %188 = "stablehlo.reshape"(%184) : (tensor<4000xi1>) -> tensor<4000x1xi1>
    %189 = "stablehlo.constant"() <{value = dense<-2147483648> : tensor<i64>}> : () -> tensor<i64>
    %190 = "func.call"(%188, %187, %189) <{callee = @_where_1}> : (tensor<4000x1xi1>, tensor<4000x4xi64>, tensor<i64>) -> tensor<4000x4xi64>
    "func.return"(%190) : (tensor<4000x4xi64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<4000xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take", sym_visibility = "private"}> ({
  ^bb0(%arg19: tensor<4000xf64>, %arg20: tensor<i64>):
    %138 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %139 = "stablehlo.compare"(%arg20, %138) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %140 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %141 = "stablehlo.add"(%arg20, %140) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %142 = "func.call"(%139, %141, %arg20) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %143 = "stablehlo.broadcast_in_dim"(%142) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %144 = "stablehlo.constant"() <{value = dense<3999> : tensor<1xi64>}> : () -> tensor<1xi64>
    %145 = "stablehlo.convert"(%143) : (tensor<1xi64>) -> tensor<1xi64>
    %146 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %147 = "stablehlo.broadcast_in_dim"(%146) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %148 = "stablehlo.compare"(%145, %147) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %149 = "stablehlo.compare"(%145, %144) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %150 = "stablehlo.and"(%148, %149) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %151 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %152 = "stablehlo.reduce"(%150, %151) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg21: tensor<i1>, %arg22: tensor<i1>):
      %156 = "stablehlo.and"(%arg21, %arg22) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%156) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %153 = "stablehlo.gather"(%arg19, %145) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<4000xf64>, tensor<1xi64>) -> tensor<f64>
    %154 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %155 = "stablehlo.select"(%152, %153, %154) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%155) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where", sym_visibility = "private"}> ({
  ^bb0(%arg16: tensor<i1>, %arg17: tensor<i64>, %arg18: tensor<i64>):
    %137 = "stablehlo.select"(%arg16, %arg17, %arg18) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    "func.return"(%137) : (tensor<i64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<4000xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take_0", sym_visibility = "private"}> ({
  ^bb0(%arg12: tensor<4000xf64>, %arg13: tensor<i64>):
    %118 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %119 = "stablehlo.compare"(%arg13, %118) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %120 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %121 = "stablehlo.add"(%arg13, %120) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %122 = "func.call"(%119, %121, %arg13) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %123 = "stablehlo.broadcast_in_dim"(%122) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %124 = "stablehlo.constant"() <{value = dense<3999> : tensor<1xi64>}> : () -> tensor<1xi64>
    %125 = "stablehlo.convert"(%123) : (tensor<1xi64>) -> tensor<1xi64>
    %126 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %127 = "stablehlo.broadcast_in_dim"(%126) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %128 = "stablehlo.compare"(%125, %127) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %129 = "stablehlo.compare"(%125, %124) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %130 = "stablehlo.and"(%128, %129) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %131 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %132 = "stablehlo.reduce"(%130, %131) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg14: tensor<i1>, %arg15: tensor<i1>):
      %136 = "stablehlo.and"(%arg14, %arg15) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%136) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %133 = "stablehlo.gather"(%arg12, %125) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<4000xf64>, tensor<1xi64>) -> tensor<f64>
    %134 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %135 = "stablehlo.select"(%132, %133, %134) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%135) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "builtin.module"() <{sym_name = "module_circuit"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg11: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = () -> (tensor<1x4xi64>, tensor<i1>), res_attrs = [{}, {}], sym_name = "circuit", sym_visibility = "public"}> ({
      %5 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %6 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      "quantum.device"(%6) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %7 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %8 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %9 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %10 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %11 = "quantum.extract"(%8, %10) : (!quantum.reg, i64) -> !quantum.bit
      %12 = "stablehlo.constant"() <{value = dense<1.5000000000000002> : tensor<f64>}> : () -> tensor<f64>
      %13 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
      %14 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %15 = "tensor.extract"(%12) : (tensor<f64>) -> f64
      %16 = "tensor.extract"(%13) : (tensor<f64>) -> f64
      %17 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %18 = "quantum.custom"(%15, %16, %17, %11) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %19 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %20 = "tensor.extract"(%19) : (tensor<i64>) -> i64
      %21 = "quantum.extract"(%8, %20) : (!quantum.reg, i64) -> !quantum.bit
      %22 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %23 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %24 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %25 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %26 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %27 = "quantum.custom"(%24, %25, %26, %21) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %28 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %29 = "quantum.extract"(%8, %28) : (!quantum.reg, i64) -> !quantum.bit
      %30 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %31 = "tensor.extract"(%30) : (tensor<f64>) -> f64
      %32 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %33 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %34 = "quantum.custom"(%31, %32, %33, %29) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %35:2 = "quantum.measure"(%34) : (!quantum.bit) -> (i1, !quantum.bit)
      %36 = "tensor.from_elements"(%35#0) : (i1) -> tensor<i1>
      %37 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %38 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %39 = "quantum.extract"(%8, %38) : (!quantum.reg, i64) -> !quantum.bit
      %40 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %41 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %42 = "tensor.extract"(%40) : (tensor<f64>) -> f64
      %43 = "tensor.extract"(%41) : (tensor<f64>) -> f64
      %44 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %45 = "quantum.custom"(%42, %43, %44, %39) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %46 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %47 = "quantum.insert"(%8, %46, %45) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %48 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %49 = "quantum.insert"(%47, %48, %35#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %50 = "tensor.extract"(%19) : (tensor<i64>) -> i64
      %51 = "quantum.insert"(%49, %50, %27) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %52 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %53 = "quantum.insert"(%51, %52, %18) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %54:3 = "scf.while"(%37, %36, %53) ({
      ^bb0(%arg8: tensor<i64>, %arg9: tensor<i1>, %arg10: !quantum.reg):
        %109 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %110 = "stablehlo.compare"(%arg8, %109) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
        %111 = "stablehlo.not"(%arg9) : (tensor<i1>) -> tensor<i1>
        %112 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
        %113 = "stablehlo.broadcast_in_dim"(%112) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<i1>
        %114 = "stablehlo.compare"(%110, %113) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction NE>}> : (tensor<i1>, tensor<i1>) -> tensor<i1>
        %115 = "stablehlo.convert"(%114) : (tensor<i1>) -> tensor<i1>
        %116 = "stablehlo.and"(%115, %111) : (tensor<i1>, tensor<i1>) -> tensor<i1>
        %117 = "tensor.extract"(%116) : (tensor<i1>) -> i1
        "scf.condition"(%117, %arg8, %arg9, %arg10) : (i1, tensor<i64>, tensor<i1>, !quantum.reg) -> ()
      }, {
      ^bb0(%arg5: tensor<i64>, %arg6: tensor<i1>, %arg7: !quantum.reg):
        %91 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
        %92 = "stablehlo.add"(%arg5, %91) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %93 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %94 = "tensor.extract"(%93) : (tensor<i64>) -> i64
        %95 = "quantum.extract"(%arg7, %94) : (!quantum.reg, i64) -> !quantum.bit
        %96 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
        %97 = "tensor.extract"(%96) : (tensor<f64>) -> f64
        %98 = "quantum.custom"(%97, %95) {gate_name = "RY", operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, !quantum.bit) -> !quantum.bit
        %99 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %100 = "tensor.extract"(%99) : (tensor<i64>) -> i64
        %101 = "quantum.extract"(%arg7, %100) : (!quantum.reg, i64) -> !quantum.bit
        %102:2 = "quantum.custom"(%98, %101) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %103:2 = "quantum.measure"(%102#0) : (!quantum.bit) -> (i1, !quantum.bit)
        %104 = "tensor.from_elements"(%103#0) : (i1) -> tensor<i1>
        %105 = "tensor.extract"(%93) : (tensor<i64>) -> i64
        %106 = "quantum.insert"(%arg7, %105, %103#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %107 = "tensor.extract"(%99) : (tensor<i64>) -> i64
        %108 = "quantum.insert"(%106, %107, %102#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%92, %104, %108) : (tensor<i64>, tensor<i1>, !quantum.reg) -> ()
      }) : (tensor<i64>, tensor<i1>, !quantum.reg) -> (tensor<i64>, tensor<i1>, !quantum.reg)
      %55 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %56 = "quantum.extract"(%54#2, %55) : (!quantum.reg, i64) -> !quantum.bit
      %57 = "tensor.extract"(%40) : (tensor<f64>) -> f64
      %58 = "tensor.extract"(%41) : (tensor<f64>) -> f64
      %59 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %60 = "quantum.custom"(%57, %58, %59, %56) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %61 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %62 = "quantum.extract"(%54#2, %61) : (!quantum.reg, i64) -> !quantum.bit
      %63 = "tensor.extract"(%30) : (tensor<f64>) -> f64
      %64 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %65 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %66 = "quantum.custom"(%63, %64, %65, %62) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %67 = "tensor.extract"(%19) : (tensor<i64>) -> i64
      %68 = "quantum.extract"(%54#2, %67) : (!quantum.reg, i64) -> !quantum.bit
      %69 = "tensor.extract"(%22) : (tensor<f64>) -> f64
      %70 = "tensor.extract"(%23) : (tensor<f64>) -> f64
      %71 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %72 = "quantum.custom"(%69, %70, %71, %68) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %73 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %74 = "quantum.extract"(%54#2, %73) : (!quantum.reg, i64) -> !quantum.bit
      %75 = "tensor.extract"(%12) : (tensor<f64>) -> f64
      %76 = "tensor.extract"(%13) : (tensor<f64>) -> f64
      %77 = "tensor.extract"(%14) : (tensor<f64>) -> f64
      %78 = "quantum.custom"(%75, %76, %77, %74) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %79 = "tensor.extract"(%37) : (tensor<i64>) -> i64
      %80 = "quantum.insert"(%54#2, %79, %60) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %81 = "tensor.extract"(%5) : (tensor<i64>) -> i64
      %82 = "quantum.insert"(%80, %81, %66) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %83 = "tensor.extract"(%19) : (tensor<i64>) -> i64
      %84 = "quantum.insert"(%82, %83, %72) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %85 = "tensor.extract"(%9) : (tensor<i64>) -> i64
      %86 = "quantum.insert"(%84, %85, %78) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %87 = "quantum.compbasis"(%86) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %88 = "quantum.sample"(%87) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<1x4xf64>
      %89 = "stablehlo.convert"(%88) : (tensor<1x4xf64>) -> tensor<1x4xi64>
      %90 = "quantum.compbasis"(%86) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      "quantum.dealloc"(%86) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%89, %36) : (tensor<1x4xi64>, tensor<i1>) -> ()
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
