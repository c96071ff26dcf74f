"builtin.module"() <{sym_name = "circuit"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "jit_circuit", sym_visibility = "public"}> ({
    %190 = "stablehlo.constant"() <{value = dense<[2, 0, 3]> : tensor<3xi64>}> : () -> tensor<3xi64>
    %191 = "catalyst.launch_kernel"(%190) {callee = @module_circuit::@circuit} : (tensor<3xi64>) -> tensor<4000x4xi64>
    "func.return"(%191) : (tensor<4000x4xi64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "builtin.module"() <{sym_name = "module_circuit"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg18: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = (tensor<3xi64>) -> tensor<4000x4xi64>, res_attrs = [{}], sym_name = "circuit", sym_visibility = "public"}> ({
    ^bb0(%arg13: tensor<3xi64>):
      %43 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %44 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %45 = "func.call"(%43, %44) <{callee = @_linspace}> : (tensor<f64>, tensor<f64>) -> tensor<4xf64>
      %46 = "stablehlo.iota"() <{iota_dimension = 0 : i64}> : () -> tensor<4xi64>
      %47 = "stablehlo.convert"(%46) : (tensor<4xi64>) -> tensor<4xf64>
      %48 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %49 = "stablehlo.broadcast_in_dim"(%48) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<4xf64>
      %50 = "stablehlo.multiply"(%47, %49) : (tensor<4xf64>, tensor<4xf64>) -> tensor<4xf64>
      %51 = "stablehlo.convert"(%50) : (tensor<4xf64>) -> tensor<4xf64>
      %52 = "stablehlo.add"(%51, %45) : (tensor<4xf64>, tensor<4xf64>) -> tensor<4xf64>
      %53 = "func.call"(%52) <{callee = @cumsum}> : (tensor<4xf64>) -> tensor<4xf64>
      %54 = "stablehlo.reverse"(%53) <{dimensions = array<i64: 0>}> : (tensor<4xf64>) -> tensor<4xf64>
      %55 = "stablehlo.iota"() <{iota_dimension = 1 : i64}> : () -> tensor<4x4xi64>
      %56 = "stablehlo.iota"() <{iota_dimension = 0 : i64}> : () -> tensor<4x4xi64>
      %57 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %58 = "stablehlo.broadcast_in_dim"(%57) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<4x4xi64>
      %59 = "stablehlo.add"(%56, %58) : (tensor<4x4xi64>, tensor<4x4xi64>) -> tensor<4x4xi64>
      %60 = "stablehlo.compare"(%59, %55) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<4x4xi64>, tensor<4x4xi64>) -> tensor<4x4xi1>
      %61 = "stablehlo.convert"(%60) : (tensor<4x4xi1>) -> tensor<4x4xf64>
      %62 = "func.call"(%52) <{callee = @_roll_static}> : (tensor<4xf64>) -> tensor<4xf64>
      %63 = "stablehlo.dot_general"(%61, %62) <{dot_dimension_numbers = #stablehlo.dot<lhs_contracting_dimensions = [1], rhs_contracting_dimensions = [0]>, precision_config = [#stablehlo<precision DEFAULT>, #stablehlo<precision DEFAULT>]}> : (tensor<4x4xf64>, tensor<4xf64>) -> tensor<4xf64>
      %64 = "stablehlo.add"(%54, %63) : (tensor<4xf64>, tensor<4xf64>) -> tensor<4xf64>
      %65 = "stablehlo.broadcast_in_dim"(%57) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<3xi64>
      %66 = "stablehlo.compare"(%arg13, %65) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<3xi64>, tensor<3xi64>) -> tensor<3xi1>
      %67 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %68 = "stablehlo.broadcast_in_dim"(%67) <{broadcast_dimensions = array<i64>}> : (tensor<i64>) -> tensor<3xi64>
      %69 = "stablehlo.add"(%arg13, %68) : (tensor<3xi64>, tensor<3xi64>) -> tensor<3xi64>
      %70 = "stablehlo.select"(%66, %69, %arg13) : (tensor<3xi1>, tensor<3xi64>, tensor<3xi64>) -> tensor<3xi64>
      %71 = "stablehlo.convert"(%70) : (tensor<3xi64>) -> tensor<3xi32>
      %72 = "stablehlo.broadcast_in_dim"(%71) <{broadcast_dimensions = array<i64: 0>}> : (tensor<3xi32>) -> tensor<3x1xi32>
      %73 = "stablehlo.gather"(%64, %72) <{dimension_numbers = #stablehlo.gather<collapsed_slice_dims = [0], start_index_map = [0], index_vector_dim = 1>, indices_are_sorted = false, slice_sizes = array<i64: 1>}> : (tensor<4xf64>, tensor<3x1xi32>) -> tensor<3xf64>
      %74 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %75 = "func.call"(%73, %74) <{callee = @_pad}> : (tensor<3xf64>, tensor<i64>) -> tensor<4xf64>
      %76 = "stablehlo.dot_general"(%52, %52) <{dot_dimension_numbers = #stablehlo.dot<lhs_contracting_dimensions = [0], rhs_contracting_dimensions = [0]>, precision_config = [#stablehlo<precision DEFAULT>, #stablehlo<precision DEFAULT>]}> : (tensor<4xf64>, tensor<4xf64>) -> tensor<f64>
      %77 = "stablehlo.constant"() <{value = dense<0> : tensor<i32>}> : () -> tensor<i32>
      %78 = "stablehlo.broadcast_in_dim"(%77) <{broadcast_dimensions = array<i64>}> : (tensor<i32>) -> tensor<1xi32>
      %79 = "stablehlo.scatter"(%75, %78, %76) <{indices_are_sorted = true, scatter_dimension_numbers = #stablehlo.scatter<inserted_window_dims = [0], scatter_dims_to_operand_dims = [0]>, unique_indices = true}> ({
      ^bb0(%arg16: tensor<f64>, %arg17: tensor<f64>):
        "stablehlo.return"(%arg17) : (tensor<f64>) -> ()
      }) : (tensor<4xf64>, tensor<1xi32>, tensor<f64>) -> tensor<4xf64>
      %80 = "stablehlo.constant"() <{value = dense<4000> : tensor<i64>}> : () -> tensor<i64>
      %81 = "tensor.extract"(%80) : (tensor<i64>) -> i64
      "quantum.device"(%81) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %82 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
      %83 = "quantum.alloc"() {nqubits_attr = 4 : i64} : () -> !quantum.reg
      %84 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %85 = "tensor.extract"(%84) : (tensor<i64>) -> i64
      %86 = "quantum.extract"(%83, %85) : (!quantum.reg, i64) -> !quantum.bit
      %87 = "stablehlo.constant"() <{value = dense<1.5000000000000002> : tensor<f64>}> : () -> tensor<f64>
      %88 = "stablehlo.constant"() <{value = dense<1.500000e+00> : tensor<f64>}> : () -> tensor<f64>
      %89 = "tensor.extract"(%87) : (tensor<f64>) -> f64
      %90 = "tensor.extract"(%88) : (tensor<f64>) -> f64
      %91 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %92 = "quantum.custom"(%89, %90, %91, %86) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %93 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %94 = "tensor.extract"(%93) : (tensor<i64>) -> i64
      %95 = "quantum.extract"(%83, %94) : (!quantum.reg, i64) -> !quantum.bit
      %96 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %97 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %98 = "tensor.extract"(%96) : (tensor<f64>) -> f64
      %99 = "tensor.extract"(%97) : (tensor<f64>) -> f64
      %100 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %101 = "quantum.custom"(%98, %99, %100, %95) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %102 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %103 = "tensor.extract"(%102) : (tensor<i64>) -> i64
      %104 = "quantum.extract"(%83, %103) : (!quantum.reg, i64) -> !quantum.bit
      %105 = "tensor.extract"(%44) : (tensor<f64>) -> f64
      %106 = "tensor.extract"(%96) : (tensor<f64>) -> f64
      %107 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %108 = "quantum.custom"(%105, %106, %107, %104) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %109 = "tensor.extract"(%74) : (tensor<i64>) -> i64
      %110 = "quantum.extract"(%83, %109) : (!quantum.reg, i64) -> !quantum.bit
      %111 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %112 = "tensor.extract"(%48) : (tensor<f64>) -> f64
      %113 = "tensor.extract"(%111) : (tensor<f64>) -> f64
      %114 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %115 = "quantum.custom"(%112, %113, %114, %110) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %116 = "tensor.extract"(%74) : (tensor<i64>) -> i64
      %117 = "quantum.insert"(%83, %116, %115) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %118 = "tensor.extract"(%102) : (tensor<i64>) -> i64
      %119 = "quantum.insert"(%117, %118, %108) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %120 = "tensor.extract"(%93) : (tensor<i64>) -> i64
      %121 = "quantum.insert"(%119, %120, %101) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %122 = "tensor.extract"(%84) : (tensor<i64>) -> i64
      %123 = "quantum.insert"(%121, %122, %92) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %124 = "tensor.extract"(%74) : (tensor<i64>) -> i64
      %125 = "arith.index_cast"(%124) : (i64) -> index
      %126 = "tensor.extract"(%82) : (tensor<i64>) -> i64
      %127 = "arith.index_cast"(%126) : (i64) -> index
      %128 = "tensor.extract"(%102) : (tensor<i64>) -> i64
      %129 = "arith.index_cast"(%128) : (i64) -> index
      %130 = "scf.for"(%125, %127, %129, %123) ({
      ^bb0(%arg14: index, %arg15: !quantum.reg):
        %166 = "arith.index_cast"(%arg14) : (index) -> i64
        %167 = "tensor.from_elements"(%166) : (i64) -> tensor<i64>
        %168 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %169 = "stablehlo.compare"(%167, %168) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
        %170 = "stablehlo.convert"(%167) : (tensor<i64>) -> tensor<i64>
        %171 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
        %172 = "stablehlo.add"(%170, %171) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %173 = "stablehlo.select"(%169, %172, %167) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
        %174 = "stablehlo.dynamic_slice"(%79, %173) <{slice_sizes = array<i64: 1>}> : (tensor<4xf64>, tensor<i64>) -> tensor<1xf64>
        %175 = "stablehlo.reshape"(%174) : (tensor<1xf64>) -> tensor<f64>
        %176 = "tensor.extract"(%167) : (tensor<i64>) -> i64
        %177 = "quantum.extract"(%arg15, %176) : (!quantum.reg, i64) -> !quantum.bit
        %178 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
        %179 = "stablehlo.add"(%167, %178) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %180 = "stablehlo.constant"() <{value = dense<4> : tensor<i64>}> : () -> tensor<i64>
        %181 = "func.call"(%179, %180) <{callee = @remainder}> : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %182 = "tensor.extract"(%181) : (tensor<i64>) -> i64
        %183 = "quantum.extract"(%arg15, %182) : (!quantum.reg, i64) -> !quantum.bit
        %184 = "tensor.extract"(%175) : (tensor<f64>) -> f64
        %185:2 = "quantum.custom"(%184, %177, %183) {gate_name = "CRX", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %186 = "tensor.extract"(%167) : (tensor<i64>) -> i64
        %187 = "quantum.insert"(%arg15, %186, %185#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %188 = "tensor.extract"(%181) : (tensor<i64>) -> i64
        %189 = "quantum.insert"(%187, %188, %185#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%189) : (!quantum.reg) -> ()
      }) : (index, index, index, !quantum.reg) -> !quantum.reg
      %131 = "tensor.extract"(%74) : (tensor<i64>) -> i64
      %132 = "quantum.extract"(%130, %131) : (!quantum.reg, i64) -> !quantum.bit
      %133 = "tensor.extract"(%48) : (tensor<f64>) -> f64
      %134 = "tensor.extract"(%111) : (tensor<f64>) -> f64
      %135 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %136 = "quantum.custom"(%133, %134, %135, %132) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %137 = "tensor.extract"(%102) : (tensor<i64>) -> i64
      %138 = "quantum.extract"(%130, %137) : (!quantum.reg, i64) -> !quantum.bit
      %139 = "tensor.extract"(%44) : (tensor<f64>) -> f64
      %140 = "tensor.extract"(%96) : (tensor<f64>) -> f64
      %141 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %142 = "quantum.custom"(%139, %140, %141, %138) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %143 = "tensor.extract"(%93) : (tensor<i64>) -> i64
      %144 = "quantum.extract"(%130, %143) : (!quantum.reg, i64) -> !quantum.bit
      %145 = "tensor.extract"(%96) : (tensor<f64>) -> f64
      %146 = "tensor.extract"(%97) : (tensor<f64>) -> f64
      %147 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %148 = "quantum.custom"(%145, %146, %147, %144) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %149 = "tensor.extract"(%84) : (tensor<i64>) -> i64
      %150 = "quantum.extract"(%130, %149) : (!quantum.reg, i64) -> !quantum.bit
      %151 = "tensor.extract"(%87) : (tensor<f64>) -> f64
      %152 = "tensor.extract"(%88) : (tensor<f64>) -> f64
      %153 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %154 = "quantum.custom"(%151, %152, %153, %150) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %155 = "tensor.extract"(%74) : (tensor<i64>) -> i64
      %156 = "quantum.insert"(%130, %155, %136) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %157 = "tensor.extract"(%102) : (tensor<i64>) -> i64
      %158 = "quantum.insert"(%156, %157, %142) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %159 = "tensor.extract"(%93) : (tensor<i64>) -> i64
      %160 = "quantum.insert"(%158, %159, %148) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %161 = "tensor.extract"(%84) : (tensor<i64>) -> i64
      %162 = "quantum.insert"(%160, %161, %154) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %163 = "quantum.compbasis"(%162) {operandSegmentSizes = array<i32: 0, 1>} : (!quantum.reg) -> !quantum.obs
      %164 = "quantum.sample"(%163) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<4000x4xf64>
      %165 = "stablehlo.convert"(%164) : (tensor<4000x4xf64>) -> tensor<4000x4xi64>
      "quantum.dealloc"(%162) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%165) : (tensor<4000x4xi64>) -> ()
    }) {diff_method = "parameter-shift", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
    "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<f64>, tensor<f64>) -> tensor<4xf64>, res_attrs = [{}], sym_name = "_linspace", sym_visibility = "private"}> ({
    ^bb0(%arg11: tensor<f64>, %arg12: tensor<f64>):
      %23 = "stablehlo.convert"(%arg11) : (tensor<f64>) -> tensor<f64>
      %24 = "stablehlo.convert"(%arg12) : (tensor<f64>) -> tensor<f64>
      %25 = "stablehlo.subtract"(%24, %23) : (tensor<f64>, tensor<f64>) -> tensor<f64>
      %26 = "stablehlo.constant"() <{value = dense<3.000000e+00> : tensor<f64>}> : () -> tensor<f64>
      %27 = "stablehlo.divide"(%25, %26) : (tensor<f64>, tensor<f64>) -> tensor<f64>
      %28 = "stablehlo.iota"() <{iota_dimension = 0 : i64}> : () -> tensor<3xf64>
      %29 = "stablehlo.broadcast_in_dim"(%26) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<3xf64>
      %30 = "stablehlo.divide"(%28, %29) : (tensor<3xf64>, tensor<3xf64>) -> tensor<3xf64>
      %31 = "stablehlo.reshape"(%23) : (tensor<f64>) -> tensor<1xf64>
      %32 = "stablehlo.constant"() <{value = dense<1.000000e+00> : tensor<f64>}> : () -> tensor<f64>
      %33 = "stablehlo.broadcast_in_dim"(%32) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<3xf64>
      %34 = "stablehlo.subtract"(%33, %30) : (tensor<3xf64>, tensor<3xf64>) -> tensor<3xf64>
      %35 = "stablehlo.broadcast_in_dim"(%31) <{broadcast_dimensions = array<i64: 0>}> : (tensor<1xf64>) -> tensor<3xf64>
      %36 = "stablehlo.multiply"(%35, %34) : (tensor<3xf64>, tensor<3xf64>) -> tensor<3xf64>
      %37 = "stablehlo.reshape"(%24) : (tensor<f64>) -> tensor<1xf64>
      %38 = "stablehlo.broadcast_in_dim"(%37) <{broadcast_dimensions = array<i64: 0>}> : (tensor<1xf64>) -> tensor<3xf64>
      %39 = "stablehlo.multiply"(%38, %30) : (tensor<3xf64>, tensor<3xf64>) -> tensor<3xf64>
      %40 = "stablehlo.add"(%36, %39) : (tensor<3xf64>, tensor<3xf64>) -> tensor<3xf64>
      %41 = "stablehlo.broadcast_in_dim"(%24) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<1xf64>
      %42 = "stablehlo.concatenate"(%40, %41) <{dimension = 0 : i64}> : (tensor<3xf64>, tensor<1xf64>) -> tensor<4xf64>
      "func.return"(%42) : (tensor<4xf64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
    "func.func"() <{arg_attrs = [{}], function_type = (tensor<4xf64>) -> tensor<4xf64>, res_attrs = [{}], sym_name = "cumsum", sym_visibility = "private"}> ({
    ^bb0(%arg8: tensor<4xf64>):
      %19 = "stablehlo.constant"() <{value = dense<0.000000e+00> : tensor<f64>}> : () -> tensor<f64>
      %20 = "stablehlo.broadcast_in_dim"(%19) <{broadcast_dimensions = array<i64>}> : (tensor<f64>) -> tensor<f64>
      %21 = "stablehlo.reduce_window"(%arg8, %20) <{base_dilations = array<i64: 1>, padding = dense<[[3, 0]]> : tensor<1x2xi64>, window_dilations = array<i64: 1>, window_dimensions = array<i64: 4>, window_strides = array<i64: 1>}> ({
      ^bb0(%arg9: tensor<f64>, %arg10: tensor<f64>):
        %22 = "stablehlo.add"(%arg9, %arg10) : (tensor<f64>, tensor<f64>) -> tensor<f64>
        "stablehlo.return"(%22) : (tensor<f64>) -> ()
      }) : (tensor<4xf64>, tensor<f64>) -> tensor<4xf64>
      "func.return"(%21) : (tensor<4xf64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
    "func.func"() <{arg_attrs = [{}], function_type = (tensor<4xf64>) -> tensor<4xf64>, res_attrs = [{}], sym_name = "_roll_static", sym_visibility = "private"}> ({
    ^bb0(%arg7: tensor<4xf64>):
      %16 = "stablehlo.slice"(%arg7) <{limit_indices = array<i64: 4>, start_indices = array<i64: 3>, strides = array<i64: 1>}> : (tensor<4xf64>) -> tensor<1xf64>
      %17 = "stablehlo.slice"(%arg7) <{limit_indices = array<i64: 3>, start_indices = array<i64: 0>, strides = array<i64: 1>}> : (tensor<4xf64>) -> tensor<3xf64>
      %18 = "stablehlo.concatenate"(%16, %17) <{dimension = 0 : i64}> : (tensor<1xf64>, tensor<3xf64>) -> tensor<4xf64>
      "func.return"(%18) : (tensor<4xf64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
    "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<3xf64>, tensor<i64>) -> tensor<4xf64>, res_attrs = [{}], sym_name = "_pad", sym_visibility = "private"}> ({
    ^bb0(%arg5: tensor<3xf64>, %arg6: tensor<i64>):
      %14 = "stablehlo.convert"(%arg6) : (tensor<i64>) -> tensor<f64>
      %15 = "stablehlo.pad"(%arg5, %14) <{edge_padding_high = array<i64: 0>, edge_padding_low = array<i64: 1>, interior_padding = array<i64: 0>}> : (tensor<3xf64>, tensor<f64>) -> tensor<4xf64>
      "func.return"(%15) : (tensor<4xf64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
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
