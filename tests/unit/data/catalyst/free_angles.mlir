"builtin.module"() <{sym_name = "circuit"}> ({
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<f64>, tensor<3x2xf64>) -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "jit_circuit", sym_visibility = "public"}> ({
  ^bb0(%arg36: tensor<f64>, %arg37: tensor<3x2xf64>):
    %232 = "stablehlo.constant"() <{value = dense<false> : tensor<1x1xi1>}> : () -> tensor<1x1xi1>
    %233 = "stablehlo.constant"() <{value = dense<false> : tensor<1x1xi1>}> : () -> tensor<1x1xi1>
    %234 = "func.call"(%232, %233, %arg36, %arg37) <{callee = @one_shot_wrapper}> : (tensor<1x1xi1>, tensor<1x1xi1>, tensor<f64>, tensor<3x2xf64>) -> tensor<4000x4xi64>
    "func.return"(%234) : (tensor<4000x4xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "func.func"() <{function_type = (tensor<1x1xi1>, tensor<1x1xi1>, tensor<f64>, tensor<3x2xf64>) -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "one_shot_wrapper", sym_visibility = "private"}> ({
  ^bb0(%arg21: tensor<1x1xi1>, %arg22: tensor<1x1xi1>, %arg23: tensor<f64>, %arg24: tensor<3x2xf64>):
    %178 = "stablehlo.constant"() <{value = dense<0.000000e+00> : tensor<f64>}> : () -> tensor<f64>
    %179 = "stablehlo.broadcast_in_dim"(%178) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<4000xf64>
    %180 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %181 = "func.call"(%179, %180) <{callee = @_take}> : (tensor<4000xf64>, tensor<i64>) -> tensor<f64>
    %182 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %183 = "stablehlo.broadcast_in_dim"(%182) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1x4xi64>
    %184 = "stablehlo.broadcast_in_dim"(%182) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<4000x1x4xi64>
    %185 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %186 = "stablehlo.broadcast_in_dim"(%185) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<4000xi1>
    %187 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %188 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
    %189 = "tensor.extract"(%180) : (tensor<i64>) -> i64
    %190 = "arith.index_cast"(%189) : (i64) -> index
    %191 = "tensor.extract"(%187) : (tensor<i64>) -> i64
    %192 = "arith.index_cast"(%191) : (i64) -> index
    %193 = "tensor.extract"(%188) : (tensor<i64>) -> i64
    %194 = "arith.index_cast"(%193) : (i64) -> index
    %195:2 = "scf.for"(%190, %192, %194, %184, %186) ({
    ^bb0(%arg29: index, %arg30: tensor<4000x1x4xi64>, %arg31: tensor<4000xi1>):
      %214 = "arith.index_cast"(%arg29) : (index) -> i64
      %215 = "tensor.from_elements"(%214) : (i64) -> tensor<i64>
      %216 = "func.call"(%179, %215) <{callee = @_take_0}> : (tensor<4000xf64>, tensor<i64>) -> tensor<f64>
      %217:2 = "catalyst.launch_kernel"(%arg23, %arg24) {callee = @module_circuit::@circuit} : (tensor<f64>, tensor<3x2xf64>) -> (tensor<1x4xi64>, tensor<i1>)
      %218 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %219 = "stablehlo.compare"(%215, %218) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %220 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
      %221 = "stablehlo.add"(%215, %220) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %222 = "stablehlo.select"(%219, %221, %215) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %223 = "stablehlo.convert"(%222) : (tensor<i64>) -> tensor<i32>
      %224 = "stablehlo.broadcast_in_dim"(%223) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %225 = "stablehlo.scatter"(%arg30, %224, %217#0) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<update_window_dims = [0, 1], inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg34: tensor<i64>, %arg35: tensor<i64>):
        "stablehlo.return"(%arg35) : (tensor<i64>) -> ()
      }) : (tensor<4000x1x4xi64>, tensor<1xi32>, tensor<1x4xi64>) -> tensor<4000x1x4xi64>
      %226 = "stablehlo.compare"(%215, %218) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %227 = "stablehlo.add"(%215, %220) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %228 = "stablehlo.select"(%226, %227, %215) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      %229 = "stablehlo.convert"(%228) : (tensor<i64>) -> tensor<i32>
      %230 = "stablehlo.broadcast_in_dim"(%229) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %231 = "stablehlo.scatter"(%arg31, %230, %217#1) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg32: tensor<i1>, %arg33: tensor<i1>):
        "stablehlo.return"(%arg33) : (tensor<i1>) -> ()
      }) : (tensor<4000xi1>, tensor<1xi32>, tensor<i1>) -> tensor<4000xi1>
      "scf.yield"(%225, %231) : (tensor<4000x1x4xi64>, tensor<4000xi1>) -> ()
    }) : (index, index, index, tensor<4000x1x4xi64>, tensor<4000xi1>) -> (tensor<4000x1x4xi64>, tensor<4000xi1>)
    %196 = "stablehlo.slice"(%195#1) <{limit_indices = array<i64: 1>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<4000xi1>) -> tensor<1xi1>
    %197 = "stablehlo.reshape"(%196) : (tensor<1xi1>) -> tensor<i1>
    %198 = "func.call"(%195#1) <{callee = @atleast_2d}> : (tensor<4000xi1>) -> tensor<4000x1x1xi1>
    %199 = "stablehlo.reshape"(%198) : (tensor<4000x1x1xi1>) -> tensor<4000x1xi1>
    "func.call"(%199) <{callee = @atleast_1d}> : (tensor<4000x1xi1>) -> ()
    %200 = "stablehlo.broadcast_in_dim"(%arg21) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x1xi1>) -> tensor<4000x1xi1>
    %201 = "stablehlo.and"(%199, %200) : (tensor<4000x1xi1>, tensor<4000x1xi1>) -> tensor<4000x1xi1>
    %202 = "stablehlo.broadcast_in_dim"(%arg22) <{broadcast_dimensions = array<i64: 0, 1>}> : (tensor<1x1xi1>) -> tensor<4000x1xi1>
    %203 = "stablehlo.compare"(%201, %202) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<4000x1xi1>, tensor<4000x1xi1>) -> tensor<4000x1xi1>
    %204 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %205 = "stablehlo.reduce"(%203, %204) <{dimensions = array<i64: 1>}> ({
    ^bb0(%arg27: tensor<i1>, %arg28: tensor<i1>):
      %213 = "stablehlo.and"(%arg27, %arg28) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%213) : (tensor<i1>) -> ()
    }) : (tensor<4000x1xi1>, tensor<i1>) -> tensor<4000xi1>
    %206 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
    %207 = "stablehlo.reduce"(%205, %206) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg25: tensor<i1>, %arg26: tensor<i1>):
      %212 = "stablehlo.or"(%arg25, %arg26) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%212) : (tensor<i1>) -> ()
    }) : (tensor<4000xi1>, tensor<i1>) -> tensor<i1>
    %208 = "stablehlo.reshape"(%195#0) : (tensor<4000x1x4xi64>) -> tensor<4000x4xi64>
    %209 = "stablehlo.reshape"(%205) : (tensor<4000xi1>) -> tensor<4000x1xi1>
    %210 = "stablehlo.constant"() <{value = dense<-2147483648> : tensor<i64>}> : () -> tensor<i64>
    %211 = "func.call"(%209, %208, %210) <{callee = @_where_1}> : (tensor<4000x1xi1>, tensor<4000x4xi64>, tensor<i64>) -> tensor<4000x4xi64>
    "func.return"(%211) : (tensor<4000x4xi64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<4000xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take", sym_visibility = "private"}> ({
  ^bb0(%arg17: tensor<4000xf64>, %arg18: tensor<i64>):
    %159 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %160 = "stablehlo.compare"(%arg18, %159) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %161 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %162 = "stablehlo.add"(%arg18, %161) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %163 = "func.call"(%160, %162, %arg18) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %164 = "stablehlo.broadcast_in_dim"(%163) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %165 = "stablehlo.constant"() <{value = dense<3999> : tensor<1xi64>}> : () -> tensor<1xi64>
    %166 = "stablehlo.convert"(%164) : (tensor<1xi64>) -> tensor<1xi64>
    %167 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %168 = "stablehlo.broadcast_in_dim"(%167) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %169 = "stablehlo.compare"(%166, %168) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %170 = "stablehlo.compare"(%166, %165) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %171 = "stablehlo.and"(%169, %170) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %172 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %173 = "stablehlo.reduce"(%171, %172) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg19: tensor<i1>, %arg20: tensor<i1>):
      %177 = "stablehlo.and"(%arg19, %arg20) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%177) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %174 = "stablehlo.gather"(%arg17, %166) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<4000xf64>, tensor<1xi64>) -> tensor<f64>
    %175 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %176 = "stablehlo.select"(%173, %174, %175) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%176) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where", sym_visibility = "private"}> ({
  ^bb0(%arg14: tensor<i1>, %arg15: tensor<i64>, %arg16: tensor<i64>):
    %158 = "stablehlo.select"(%arg14, %arg15, %arg16) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    "func.return"(%158) : (tensor<i64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<4000xf64>, tensor<i64>) -> tensor<f64>, res_attrs = [{}], sym_name = "_take_0", sym_visibility = "private"}> ({
  ^bb0(%arg10: tensor<4000xf64>, %arg11: tensor<i64>):
    %139 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %140 = "stablehlo.compare"(%arg11, %139) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
    %141 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
    %142 = "stablehlo.add"(%arg11, %141) : (tensor<i64>, tensor<i64>) -> tensor<i64>
    %143 = "func.call"(%140, %142, %arg11) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
    %144 = "stablehlo.broadcast_in_dim"(%143) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %145 = "stablehlo.constant"() <{value = dense<3999> : tensor<1xi64>}> : () -> tensor<1xi64>
    %146 = "stablehlo.convert"(%144) : (tensor<1xi64>) -> tensor<1xi64>
    %147 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
    %148 = "stablehlo.broadcast_in_dim"(%147) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<1xi64>
    %149 = "stablehlo.compare"(%146, %148) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction GE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %150 = "stablehlo.compare"(%146, %145) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LE>}> : (tensor<1xi64>, tensor<1xi64>) -> tensor<1xi1>
    %151 = "stablehlo.and"(%149, %150) : (tensor<1xi1>, tensor<1xi1>) -> tensor<1xi1>
    %152 = "stablehlo.constant"() <{value = dense<true> : tensor<i1>}> : () -> tensor<i1>
    %153 = "stablehlo.reduce"(%151, %152) <{dimensions = array<i64: 0>}> ({
    ^bb0(%arg12: tensor<i1>, %arg13: tensor<i1>):
      %157 = "stablehlo.and"(%arg12, %arg13) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      "stablehlo.return"(%157) : (tensor<i1>) -> ()
    }) : (tensor<1xi1>, tensor<i1>) -> tensor<i1>
    %154 = "stablehlo.gather"(%arg10, %146) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0]>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<4000xf64>, tensor<1xi64>) -> tensor<f64>
    %155 = "stablehlo.constant"() <{value = dense<0x7FF8000000000000> : tensor<f64>}> : () -> tensor<f64>
    %156 = "stablehlo.select"(%153, %154, %155) : (tensor<i1>, tensor<f64>, tensor<f64>) -> tensor<f64>
    "func.return"(%156) : (tensor<f64>) -> ()
  }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
  "builtin.module"() <{sym_name = "module_circuit"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg9: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = (tensor<f64>, tensor<3x2xf64>) -> (tensor<1x4xi64>, tensor<i1>), res_attrs = [{}, {}], sym_name = "circuit", sym_visibility = "public"}> ({
    ^bb0(%arg5: tensor<f64>, %arg6: tensor<3x2xf64>):
      %5 = "stablehlo.constant"() <{value = dense<2.000000e+00> : tensor<f64>}> : () -> tensor<f64>
      %6 = "stablehlo.broadcast_in_dim"(%5) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<3x2xf64>
      %7 = "stablehlo.multiply"(%6, %arg6) : (tensor<3x2xf64>, tensor<3x2xf64>) -> tensor<3x2xf64>
      %8 = "stablehlo.sine"(%arg5) : (tensor<f64>) -> tensor<f64>
      %9 = "stablehlo.convert"(%8) : (tensor<f64>) -> tensor<f64>
      %10 = "stablehlo.broadcast_in_dim"(%9) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<3x2xf64>
      %11 = "stablehlo.subtract"(%7, %10) : (tensor<3x2xf64>, tensor<3x2xf64>) -> tensor<3x2xf64>
      %12 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %13 = "tensor.extract"(%12) : (tensor<i64>) -> i64
      "quantum.device"(%13) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %14 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %15 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %16 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %17 = "tensor.extract"(%16) : (tensor<i64>) -> i64
      %18 = "quantum.extract"(%15, %17) : (!quantum.reg, i64) -> !quantum.bit
      %19 = "stablehlo.constant"() <{value = dense<1.5000000000000002> : tensor<f64>}> : () -> tensor<f64>
      %20 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
      %21 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %22 = "tensor.extract"(%19) : (tensor<f64>) -> f64
      %23 = "tensor.extract"(%20) : (tensor<f64>) -> f64
      %24 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %25 = "quantum.custom"(%22, %23, %24, %18) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %26 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %27 = "tensor.extract"(%26) : (tensor<i64>) -> i64
      %28 = "quantum.extract"(%15, %27) : (!quantum.reg, i64) -> !quantum.bit
      %29 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %30 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %31 = "tensor.extract"(%29) : (tensor<f64>) -> f64
      %32 = "tensor.extract"(%30) : (tensor<f64>) -> f64
      %33 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %34 = "quantum.custom"(%31, %32, %33, %28) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %35 = "tensor.extract"(%12) : (tensor<i64>) -> i64
      %36 = "quantum.extract"(%15, %35) : (!quantum.reg, i64) -> !quantum.bit
      %37 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %38 = "tensor.extract"(%37) : (tensor<f64>) -> f64
      %39 = "tensor.extract"(%29) : (tensor<f64>) -> f64
      %40 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %41 = "quantum.custom"(%38, %39, %40, %36) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %42 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %43 = "tensor.extract"(%42) : (tensor<i64>) -> i64
      %44 = "quantum.extract"(%15, %43) : (!quantum.reg, i64) -> !quantum.bit
      %45 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %46 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %47 = "tensor.extract"(%45) : (tensor<f64>) -> f64
      %48 = "tensor.extract"(%46) : (tensor<f64>) -> f64
      %49 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %50 = "quantum.custom"(%47, %48, %49, %44) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %51 = "tensor.extract"(%42) : (tensor<i64>) -> i64
      %52 = "quantum.insert"(%15, %51, %50) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %53 = "tensor.extract"(%12) : (tensor<i64>) -> i64
      %54 = "quantum.insert"(%52, %53, %41) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %55 = "tensor.extract"(%26) : (tensor<i64>) -> i64
      %56 = "quantum.insert"(%54, %55, %34) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %57 = "tensor.extract"(%16) : (tensor<i64>) -> i64
      %58 = "quantum.insert"(%56, %57, %25) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %59 = "tensor.extract"(%42) : (tensor<i64>) -> i64
      %60 = "arith.index_cast"(%59) : (i64) -> index
      %61 = "tensor.extract"(%16) : (tensor<i64>) -> i64
      %62 = "arith.index_cast"(%61) : (i64) -> index
      %63 = "tensor.extract"(%12) : (tensor<i64>) -> i64
      %64 = "arith.index_cast"(%63) : (i64) -> index
      %65 = "scf.for"(%60, %62, %64, %58) ({
      ^bb0(%arg7: index, %arg8: !quantum.reg):
        %110 = "arith.index_cast"(%arg7) : (index) -> i64
        %111 = "tensor.from_elements"(%110) : (i64) -> tensor<i64>
        %112 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %113 = "stablehlo.compare"(%111, %112) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
        %114 = "stablehlo.convert"(%111) : (tensor<i64>) -> tensor<i64>
        %115 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %116 = "stablehlo.add"(%114, %115) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %117 = "stablehlo.select"(%113, %116, %111) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
        %118 = "stablehlo.dynamic_slice"(%11, %117, %112) <{slice_sizes = array<i64: 1, 1>}> : (tensor<3x2xf64>, tensor<i64>, tensor<i64>) -> tensor<1x1xf64>
        %119 = "stablehlo.reshape"(%118) : (tensor<1x1xf64>) -> tensor<f64>
        %120 = "stablehlo.compare"(%111, %112) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
        %121 = "stablehlo.convert"(%111) : (tensor<i64>) -> tensor<i64>
        %122 = "stablehlo.add"(%121, %115) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %123 = "stablehlo.select"(%120, %122, %111) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
        %124 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
        %125 = "stablehlo.dynamic_slice"(%arg6, %123, %124) <{slice_sizes = array<i64: 1, 1>}> : (tensor<3x2xf64>, tensor<i64>, tensor<i64>) -> tensor<1x1xf64>
        %126 = "stablehlo.reshape"(%125) : (tensor<1x1xf64>) -> tensor<f64>
        %127 = "stablehlo.multiply"(%119, %126) : (tensor<f64>, tensor<f64>) -> tensor<f64>
        %128 = "tensor.extract"(%111) : (tensor<i64>) -> i64
        %129 = "quantum.extract"(%arg8, %128) : (!quantum.reg, i64) -> !quantum.bit
        %130 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %131 = "tensor.extract"(%130) : (tensor<i64>) -> i64
        %132 = "quantum.extract"(%arg8, %131) : (!quantum.reg, i64) -> !quantum.bit
        %133 = "tensor.extract"(%127) : (tensor<f64>) -> f64
        %134:2 = "quantum.custom"(%133, %129, %132) {gate_name = "CRY", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %135 = "tensor.extract"(%111) : (tensor<i64>) -> i64
        %136 = "quantum.insert"(%arg8, %135, %134#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %137 = "tensor.extract"(%130) : (tensor<i64>) -> i64
        %138 = "quantum.insert"(%136, %137, %134#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%138) : (!quantum.reg) -> ()
      }) : (index, index, index, !quantum.reg) -> !quantum.reg
      %66 = "tensor.extract"(%42) : (tensor<i64>) -> i64
      %67 = "quantum.extract"(%65, %66) : (!quantum.reg, i64) -> !quantum.bit
      %68:2 = "quantum.measure"(%67) : (!quantum.bit) -> (i1, !quantum.bit)
      %69 = "tensor.from_elements"(%68#0) : (i1) -> tensor<i1>
      %70 = "tensor.extract"(%45) : (tensor<f64>) -> f64
      %71 = "tensor.extract"(%46) : (tensor<f64>) -> f64
      %72 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %73 = "quantum.custom"(%70, %71, %72, %68#1) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %74 = "tensor.extract"(%12) : (tensor<i64>) -> i64
      %75 = "quantum.extract"(%65, %74) : (!quantum.reg, i64) -> !quantum.bit
      %76 = "tensor.extract"(%37) : (tensor<f64>) -> f64
      %77 = "tensor.extract"(%29) : (tensor<f64>) -> f64
      %78 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %79 = "quantum.custom"(%76, %77, %78, %75) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %80 = "stablehlo.convert"(%69) : (tensor<i1>) -> tensor<f64>
      %81 = "stablehlo.multiply"(%arg5, %80) : (tensor<f64>, tensor<f64>) -> tensor<f64>
      %82 = "stablehlo.constant"() <{value = dense<2.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %83 = "stablehlo.add"(%81, %82) : (tensor<f64>, tensor<f64>) -> tensor<f64>
      %84 = "tensor.extract"(%26) : (tensor<i64>) -> i64
      %85 = "quantum.extract"(%65, %84) : (!quantum.reg, i64) -> !quantum.bit
      %86 = "tensor.extract"(%83) : (tensor<f64>) -> f64
      %87 = "quantum.custom"(%86, %85) {gate_name = "RX", operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, !quantum.bit) -> !quantum.bit
      %88 = "tensor.extract"(%29) : (tensor<f64>) -> f64
      %89 = "tensor.extract"(%30) : (tensor<f64>) -> f64
      %90 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %91 = "quantum.custom"(%88, %89, %90, %87) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %92 = "tensor.extract"(%16) : (tensor<i64>) -> i64
      %93 = "quantum.extract"(%65, %92) : (!quantum.reg, i64) -> !quantum.bit
      %94 = "tensor.extract"(%19) : (tensor<f64>) -> f64
      %95 = "tensor.extract"(%20) : (tensor<f64>) -> f64
      %96 = "tensor.extract"(%21) : (tensor<f64>) -> f64
      %97 = "quantum.custom"(%94, %95, %96, %93) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %98 = "tensor.extract"(%42) : (tensor<i64>) -> i64
      %99 = "quantum.insert"(%65, %98, %73) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %100 = "tensor.extract"(%26) : (tensor<i64>) -> i64
      %101 = "quantum.insert"(%99, %100, %91) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %102 = "tensor.extract"(%12) : (tensor<i64>) -> i64
      %103 = "quantum.insert"(%101, %102, %79) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %104 = "tensor.extract"(%16) : (tensor<i64>) -> i64
      %105 = "quantum.insert"(%103, %104, %97) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %106 = "quantum.compbasis"(%105) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %107 = "quantum.sample"(%106) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<1x4xf64>
      %108 = "stablehlo.convert"(%107) : (tensor<1x4xf64>) -> tensor<1x4xi64>
      %109 = "quantum.compbasis"(%105) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      "quantum.dealloc"(%105) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%108, %69) : (tensor<1x4xi64>, tensor<i1>) -> ()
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
