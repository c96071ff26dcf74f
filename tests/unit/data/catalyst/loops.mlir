"builtin.module"() <{sym_name = "loops"}> ({
  "func.func"() <{arg_attrs = [], function_type = () -> tensor<4xf64>, res_attrs = [{}], sym_name = "jit_loops", sym_visibility = "public"}> ({
    %177 = "stablehlo.constant"() <{value = dense<[1.000000e-01, 5.000000e-01, 9.000000e-01]> : tensor<3xf64>}> : () -> tensor<3xf64>
    %178 = "catalyst.launch_kernel"(%177) {callee = @module_loops::@loops} : (tensor<3xf64>) -> tensor<4xf64>
    "func.return"(%178) : (tensor<4xf64>) -> ()
  }) {llvm.emit_c_interface} : () -> ()
  "builtin.module"() <{sym_name = "module_loops"}> ({
    "builtin.module"() ({
      "transform.named_sequence"() ({
      ^bb0(%arg16: !transform.op<"builtin.module">):
        "transform.yield"() : () -> ()
      }) {function_type = (!transform.op<"builtin.module">) -> (), sym_name = "__transform_main"} : () -> ()
    }) {transform.with_named_sequence} : () -> ()
    "func.func"() <{function_type = (tensor<3xf64>) -> tensor<4xf64>, res_attrs = [{}], sym_name = "loops", sym_visibility = "public"}> ({
    ^bb0(%arg10: tensor<3xf64>):
      %34 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %35 = "tensor.extract"(%34) : (tensor<i64>) -> i64
      "quantum.device"(%35) {device_name = "LightningSimulator", kwargs = "{'mcmc': False, 'num_burnin': 0, 'kernel_name': None}", lib = "liblightning_qubit_catalyst.so"} : (i64) -> ()
      %36 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
      %37 = "quantum.alloc"() {nqubits_attr = 3 : i64} : () -> !quantum.reg
      %38 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
      %39 = "tensor.extract"(%38) : (tensor<i64>) -> i64
      %40 = "quantum.extract"(%37, %39) : (!quantum.reg, i64) -> !quantum.bit
      %41 = "stablehlo.constant"() <{value = dense<1.100000e+00> : tensor<f64>}> : () -> tensor<f64>
      %42 = "stablehlo.constant"() <{value = dense<1.300000e+00> : tensor<f64>}> : () -> tensor<f64>
      %43 = "stablehlo.constant"() <{value = dense<1.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %44 = "tensor.extract"(%41) : (tensor<f64>) -> f64
      %45 = "tensor.extract"(%42) : (tensor<f64>) -> f64
      %46 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %47 = "quantum.custom"(%44, %45, %46, %40) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %48 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %49 = "tensor.extract"(%48) : (tensor<i64>) -> i64
      %50 = "quantum.extract"(%37, %49) : (!quantum.reg, i64) -> !quantum.bit
      %51 = "stablehlo.constant"() <{value = dense<0.69999999999999996> : tensor<f64>}> : () -> tensor<f64>
      %52 = "tensor.extract"(%51) : (tensor<f64>) -> f64
      %53 = "tensor.extract"(%41) : (tensor<f64>) -> f64
      %54 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %55 = "quantum.custom"(%52, %53, %54, %50) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %56 = "tensor.extract"(%34) : (tensor<i64>) -> i64
      %57 = "quantum.extract"(%37, %56) : (!quantum.reg, i64) -> !quantum.bit
      %58 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %59 = "stablehlo.constant"() <{value = dense<9.000000e-01> : tensor<f64>}> : () -> tensor<f64>
      %60 = "tensor.extract"(%58) : (tensor<f64>) -> f64
      %61 = "tensor.extract"(%59) : (tensor<f64>) -> f64
      %62 = "tensor.extract"(%43) : (tensor<f64>) -> f64
      %63 = "quantum.custom"(%60, %61, %62, %57) {gate_name = "Rot", operandSegmentSizes = array<i32: 3, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, f64, f64, !quantum.bit) -> !quantum.bit
      %64 = "tensor.extract"(%34) : (tensor<i64>) -> i64
      %65 = "quantum.insert"(%37, %64, %63) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %66 = "tensor.extract"(%48) : (tensor<i64>) -> i64
      %67 = "quantum.insert"(%65, %66, %55) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %68 = "tensor.extract"(%38) : (tensor<i64>) -> i64
      %69 = "quantum.insert"(%67, %68, %47) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %70 = "quantum.adjoint"(%69) ({
      ^bb0(%arg13: !quantum.reg):
        %116 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
        %117 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
        %118 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
        %119 = "tensor.extract"(%116) : (tensor<i64>) -> i64
        %120 = "arith.index_cast"(%119) : (i64) -> index
        %121 = "tensor.extract"(%117) : (tensor<i64>) -> i64
        %122 = "arith.index_cast"(%121) : (i64) -> index
        %123 = "tensor.extract"(%118) : (tensor<i64>) -> i64
        %124 = "arith.index_cast"(%123) : (i64) -> index
        %125 = "scf.for"(%120, %122, %124, %arg13) ({
        ^bb0(%arg14: index, %arg15: !quantum.reg):
          %126 = "arith.index_cast"(%arg14) : (index) -> i64
          %127 = "tensor.from_elements"(%126) : (i64) -> tensor<i64>
          %128 = "stablehlo.constant"() <{value = dense<2> : tensor<i64>}> : () -> tensor<i64>
          %129 = "func.call"(%127, %128) <{callee = @floor_divide}> : (tensor<i64>, tensor<i64>) -> tensor<i64>
          %130 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
          %131 = "stablehlo.compare"(%129, %130) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
          %132 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
          %133 = "stablehlo.compare"(%127, %132) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction LT>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
          %134 = "stablehlo.convert"(%127) : (tensor<i64>) -> tensor<i64>
          %135 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
          %136 = "stablehlo.add"(%134, %135) : (tensor<i64>, tensor<i64>) -> tensor<i64>
          %137 = "stablehlo.select"(%133, %136, %127) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
          %138 = "stablehlo.dynamic_slice"(%arg10, %137) <{slice_sizes = array<i64: 1>}> : (tensor<3xf64>, tensor<i64>) -> tensor<1xf64>
          %139 = "stablehlo.reshape"(%138) : (tensor<1xf64>) -> tensor<f64>
          %140 = "stablehlo.convert"(%127) : (tensor<i64>) -> tensor<f64>
          %141 = "stablehlo.constant"() <{value = dense<1.000000e+00> : tensor<f64>}> : () -> tensor<f64>
          %142 = "stablehlo.multiply"(%141, %140) : (tensor<f64>, tensor<f64>) -> tensor<f64>
          %143 = "stablehlo.sine"(%142) : (tensor<f64>) -> tensor<f64>
          %144 = "stablehlo.convert"(%143) : (tensor<f64>) -> tensor<f64>
          %145 = "stablehlo.multiply"(%139, %144) : (tensor<f64>, tensor<f64>) -> tensor<f64>
          %146 = "stablehlo.add"(%127, %130) : (tensor<i64>, tensor<i64>) -> tensor<i64>
          %147 = "stablehlo.convert"(%146) : (tensor<i64>) -> tensor<f64>
          %148 = "stablehlo.constant"() <{value = dense<3.1415926535897931> : tensor<f64>}> : () -> tensor<f64>
          %149 = "stablehlo.divide"(%148, %147) : (tensor<f64>, tensor<f64>) -> tensor<f64>
          %150 = "stablehlo.convert"(%149) : (tensor<f64>) -> tensor<f64>
          %151 = "stablehlo.add"(%150, %145) : (tensor<f64>, tensor<f64>) -> tensor<f64>
          %152 = "tensor.extract"(%127) : (tensor<i64>) -> i64
          %153 = "quantum.extract"(%arg15, %152) : (!quantum.reg, i64) -> !quantum.bit
          %154 = "tensor.extract"(%151) : (tensor<f64>) -> f64
          %155 = "quantum.custom"(%154, %153) {gate_name = "RX", operandSegmentSizes = array<i32: 1, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (f64, !quantum.bit) -> !quantum.bit
          %156 = "tensor.extract"(%127) : (tensor<i64>) -> i64
          %157 = "quantum.insert"(%arg15, %156, %155) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          %158 = "tensor.extract"(%127) : (tensor<i64>) -> i64
          %159 = "quantum.extract"(%157, %158) : (!quantum.reg, i64) -> !quantum.bit
          %160 = "stablehlo.add"(%127, %130) : (tensor<i64>, tensor<i64>) -> tensor<i64>
          %161 = "stablehlo.constant"() <{value = dense<3> : tensor<i64>}> : () -> tensor<i64>
          %162 = "func.call"(%160, %161) <{callee = @remainder}> : (tensor<i64>, tensor<i64>) -> tensor<i64>
          %163 = "tensor.extract"(%162) : (tensor<i64>) -> i64
          %164 = "quantum.extract"(%157, %163) : (!quantum.reg, i64) -> !quantum.bit
          %165:2 = "quantum.custom"(%159, %164) {gate_name = "CNOT", operandSegmentSizes = array<i32: 0, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
          %166 = "tensor.extract"(%127) : (tensor<i64>) -> i64
          %167 = "quantum.insert"(%157, %166, %165#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          %168 = "tensor.extract"(%162) : (tensor<i64>) -> i64
          %169 = "quantum.insert"(%167, %168, %165#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
          %170 = "tensor.extract"(%131) : (tensor<i1>) -> i1
          %171 = "scf.if"(%170) ({
            %172 = "tensor.extract"(%127) : (tensor<i64>) -> i64
            %173 = "quantum.extract"(%169, %172) : (!quantum.reg, i64) -> !quantum.bit
            %174 = "quantum.custom"(%173) {gate_name = "T", operandSegmentSizes = array<i32: 0, 1, 0, 0>, resultSegmentSizes = array<i32: 1, 0>} : (!quantum.bit) -> !quantum.bit
            %175 = "tensor.extract"(%127) : (tensor<i64>) -> i64
            %176 = "quantum.insert"(%169, %175, %174) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
            "scf.yield"(%176) : (!quantum.reg) -> ()
          }, {
            "scf.yield"(%169) : (!quantum.reg) -> ()
          }) : (i1) -> !quantum.reg
          "scf.yield"(%171) : (!quantum.reg) -> ()
        }) : (index, index, index, !quantum.reg) -> !quantum.reg
        "quantum.yield"(%125) : (!quantum.reg) -> ()
      }) : (!quantum.reg) -> !quantum.reg
      %71 = "stablehlo.constant"() <{value = dense<-1> : tensor<i64>}> : () -> tensor<i64>
      %72 = "tensor.extract"(%38) : (tensor<i64>) -> i64
      %73 = "arith.index_cast"(%72) : (i64) -> index
      %74 = "tensor.extract"(%34) : (tensor<i64>) -> i64
      %75 = "arith.index_cast"(%74) : (i64) -> index
      %76 = "tensor.extract"(%71) : (tensor<i64>) -> i64
      %77 = "arith.index_cast"(%76) : (i64) -> index
      %78 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %79 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %80 = "tensor.extract"(%78) : (tensor<i64>) -> i64
      %81 = "tensor.extract"(%79) : (tensor<i64>) -> i64
      %82 = "arith.index_cast"(%80) : (i64) -> index
      %83 = "arith.index_cast"(%81) : (i64) -> index
      %84 = "arith.subi"(%75, %73) <{overflowFlags = #arith.overflow<none>}> : (index, index) -> index
      %85 = "arith.ceildivsi"(%84, %77) : (index, index) -> index
      %86 = "scf.for"(%82, %85, %83, %70) ({
      ^bb0(%arg11: index, %arg12: !quantum.reg):
        %97 = "arith.muli"(%arg11, %77) <{overflowFlags = #arith.overflow<none>}> : (index, index) -> index
        %98 = "arith.addi"(%73, %97) <{overflowFlags = #arith.overflow<none>}> : (index, index) -> index
        %99 = "arith.index_cast"(%98) : (index) -> i64
        %100 = "tensor.from_elements"(%99) : (i64) -> tensor<i64>
        %101 = "stablehlo.convert"(%100) : (tensor<i64>) -> tensor<f64>
        %102 = "stablehlo.constant"() <{value = dense<3.000000e-01> : tensor<f64>}> : () -> tensor<f64>
        %103 = "stablehlo.multiply"(%102, %101) : (tensor<f64>, tensor<f64>) -> tensor<f64>
        %104 = "tensor.extract"(%100) : (tensor<i64>) -> i64
        %105 = "quantum.extract"(%arg12, %104) : (!quantum.reg, i64) -> !quantum.bit
        %106 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
        %107 = "stablehlo.subtract"(%100, %106) : (tensor<i64>, tensor<i64>) -> tensor<i64>
        %108 = "tensor.extract"(%107) : (tensor<i64>) -> i64
        %109 = "quantum.extract"(%arg12, %108) : (!quantum.reg, i64) -> !quantum.bit
        %110 = "tensor.extract"(%103) : (tensor<f64>) -> f64
        %111:2 = "quantum.custom"(%110, %105, %109) {gate_name = "CRY", operandSegmentSizes = array<i32: 1, 2, 0, 0>, resultSegmentSizes = array<i32: 2, 0>} : (f64, !quantum.bit, !quantum.bit) -> (!quantum.bit, !quantum.bit)
        %112 = "tensor.extract"(%100) : (tensor<i64>) -> i64
        %113 = "quantum.insert"(%arg12, %112, %111#0) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        %114 = "tensor.extract"(%107) : (tensor<i64>) -> i64
        %115 = "quantum.insert"(%113, %114, %111#1) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%115) : (!quantum.reg) -> ()
      }) : (index, index, index, !quantum.reg) -> !quantum.reg
      %87 = "tensor.extract"(%38) : (tensor<i64>) -> i64
      %88 = "quantum.extract"(%86, %87) : (!quantum.reg, i64) -> !quantum.bit
      %89 = "tensor.extract"(%34) : (tensor<i64>) -> i64
      %90 = "quantum.extract"(%86, %89) : (!quantum.reg, i64) -> !quantum.bit
      %91 = "quantum.compbasis"(%88, %90) {operandSegmentSizes = array<i32: 2, 0>} : (!quantum.bit, !quantum.bit) -> !quantum.obs
      %92 = "quantum.probs"(%91) {operandSegmentSizes = array<i32: 1, 0, 0>} : (!quantum.obs) -> tensor<4xf64>
      %93 = "tensor.extract"(%38) : (tensor<i64>) -> i64
      %94 = "quantum.insert"(%86, %93, %88) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      %95 = "tensor.extract"(%34) : (tensor<i64>) -> i64
      %96 = "quantum.insert"(%94, %95, %90) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
      "quantum.dealloc"(%96) : (!quantum.reg) -> ()
      "quantum.device_release"() : () -> ()
      "func.return"(%92) : (tensor<4xf64>) -> ()
    }) {diff_method = "parameter-shift", llvm.linkage = #llvm.linkage<internal>, quantum.node} : () -> ()
    "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "floor_divide", sym_visibility = "private"}> ({
    ^bb0(%arg8: tensor<i64>, %arg9: tensor<i64>):
      %15 = "stablehlo.divide"(%arg8, %arg9) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %16 = "stablehlo.sign"(%arg8) : (tensor<i64>) -> tensor<i64>
      %17 = "stablehlo.sign"(%arg9) : (tensor<i64>) -> tensor<i64>
      %18 = "stablehlo.compare"(%16, %17) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction NE>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %19 = "stablehlo.remainder"(%arg8, %arg9) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %20 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %21 = "stablehlo.compare"(%19, %20) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction NE>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %22 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
      %23 = "stablehlo.broadcast_in_dim"(%22) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<i1>
      %24 = "stablehlo.compare"(%18, %23) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction NE>}> : (tensor<i1>, tensor<i1>) -> tensor<i1>
      %25 = "stablehlo.convert"(%24) : (tensor<i1>) -> tensor<i1>
      %26 = "stablehlo.constant"() <{value = dense<false> : tensor<i1>}> : () -> tensor<i1>
      %27 = "stablehlo.broadcast_in_dim"(%26) <{broadcast_dimensions = array<i64>}> : (tensor<i1>) -> tensor<i1>
      %28 = "stablehlo.compare"(%21, %27) <{compare_type = #stablehlo<comparison_type UNSIGNED>, comparison_direction = #stablehlo<comparison_direction NE>}> : (tensor<i1>, tensor<i1>) -> tensor<i1>
      %29 = "stablehlo.convert"(%28) : (tensor<i1>) -> tensor<i1>
      %30 = "stablehlo.and"(%25, %29) : (tensor<i1>, tensor<i1>) -> tensor<i1>
      %31 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %32 = "stablehlo.subtract"(%15, %31) : (tensor<i64>, tensor<i64>) -> tensor<i64>
      %33 = "func.call"(%30, %32, %15) <{callee = @_where}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      "func.return"(%33) : (tensor<i64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
    "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where", sym_visibility = "private"}> ({
    ^bb0(%arg5: tensor<i1>, %arg6: tensor<i64>, %arg7: tensor<i64>):
      %14 = "stablehlo.select"(%arg5, %arg6, %arg7) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      "func.return"(%14) : (tensor<i64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
    "func.func"() <{arg_attrs = [{}, {}], function_type = (tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "remainder", sym_visibility = "private"}> ({
    ^bb0(%arg3: tensor<i64>, %arg4: tensor<i64>):
      %1 = "stablehlo.constant"() <{value = dense<0> : tensor<i64>}> : () -> tensor<i64>
      %2 = "stablehlo.compare"(%arg4, %1) <{compare_type = #stablehlo<comparison_type SIGNED>, comparison_direction = #stablehlo<comparison_direction EQ>}> : (tensor<i64>, tensor<i64>) -> tensor<i1>
      %3 = "stablehlo.constant"() <{value = dense<1> : tensor<i64>}> : () -> tensor<i64>
      %4 = "func.call"(%2, %3, %arg4) <{callee = @_where_0}> : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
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
    "func.func"() <{arg_attrs = [{}, {}, {}], function_type = (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>, res_attrs = [{}], sym_name = "_where_0", sym_visibility = "private"}> ({
    ^bb0(%arg0: tensor<i1>, %arg1: tensor<i64>, %arg2: tensor<i64>):
      %0 = "stablehlo.select"(%arg0, %arg1, %arg2) : (tensor<i1>, tensor<i64>, tensor<i64>) -> tensor<i64>
      "func.return"(%0) : (tensor<i64>) -> ()
    }) {llvm.linkage = #llvm.linkage<internal>} : () -> ()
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
