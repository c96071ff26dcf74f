"builtin.module"() ({
  "func.func"() <{function_type = (f64, !qc.qubit, !qc.qubit) -> (), sym_name = "turn", sym_visibility = "private"}> ({
  ^bb0(%arg3: f64, %arg4: !qc.qubit, %arg5: !qc.qubit):
    %59 = "arith.constant"() <{value = 6.2831853071795862 : f64}> : () -> f64
    %60 = "arith.constant"() <{value = false}> : () -> i1
    %61 = "arith.constant"() <{value = 0.39269908169872414 : f64}> : () -> f64
    %62 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %63 = "arith.constant"() <{value = 0.38268343236508978 : f64}> : () -> f64
    %64 = "arith.constant"() <{value = -0.000000e+00 : f64}> : () -> f64
    %65 = "arith.constant"() <{value = 0.92387953251128674 : f64}> : () -> f64
    %66 = "arith.constant"() <{value = 3.1415926535897931 : f64}> : () -> f64
    %67 = "arith.constant"() <{value = 9.9999999999999998E-13 : f64}> : () -> f64
    %68 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %69 = "arith.constant"() <{value = 1.000000e+00 : f64}> : () -> f64
    %70 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %71 = "arith.constant"() <{value = 3.000000e+00 : f64}> : () -> f64
    "qc.rx"(%arg4, %arg3) : (!qc.qubit, f64) -> ()
    "qc.ctrl"(%arg4, %arg5) <{operandSegmentSizes = array<i32: 1, 1>}> ({
    ^bb0(%arg6: !qc.qubit):
      "qc.x"(%arg6) : (!qc.qubit) -> ()
      "qc.yield"() : () -> ()
    }) : (!qc.qubit, !qc.qubit) -> ()
    %72 = "arith.divf"(%arg3, %71) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %73 = "arith.divf"(%72, %62) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %74 = "math.tan"(%73) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %75 = "math.atan"(%74) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %76 = "arith.mulf"(%75, %62) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %77 = "arith.divf"(%76, %68) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %78 = "math.cos"(%77) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %79 = "math.sin"(%77) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %80 = "arith.mulf"(%78, %65) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %81 = "arith.subf"(%80, %64) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %82 = "arith.mulf"(%79, %63) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %83 = "arith.subf"(%81, %82) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %84 = "arith.mulf"(%78, %64) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %85 = "arith.addf"(%84, %70) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %86 = "arith.addf"(%85, %70) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %87 = "arith.mulf"(%79, %70) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %88 = "arith.subf"(%86, %87) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %89 = "arith.mulf"(%78, %70) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %90 = "arith.addf"(%89, %70) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %91 = "arith.mulf"(%79, %64) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %92 = "arith.addf"(%90, %91) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %93 = "arith.mulf"(%78, %63) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %94 = "arith.addf"(%93, %70) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %95 = "arith.subf"(%94, %64) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %96 = "arith.mulf"(%79, %65) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %97 = "arith.addf"(%95, %96) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %98 = "math.absf"(%88) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %99 = "arith.cmpf"(%98, %67) <{fastmath = #arith.fastmath<none>, predicate = 4 : i64}> : (f64, f64) -> i1
    %100 = "math.absf"(%92) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %101 = "arith.cmpf"(%100, %67) <{fastmath = #arith.fastmath<none>, predicate = 4 : i64}> : (f64, f64) -> i1
    %102 = "arith.andi"(%99, %101) : (i1, i1) -> i1
    %103 = "arith.mulf"(%88, %88) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %104 = "arith.mulf"(%92, %92) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %105 = "arith.addf"(%103, %104) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %106 = "arith.mulf"(%83, %83) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %107 = "arith.mulf"(%97, %97) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %108 = "arith.addf"(%106, %107) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %109 = "math.sqrt"(%105) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %110 = "math.sqrt"(%108) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %111 = "math.atan2"(%109, %110) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %112 = "arith.mulf"(%111, %68) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %113 = "arith.select"(%102, %70, %112) : (i1, f64, f64) -> f64
    %114 = "math.absf"(%113) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %115 = "arith.cmpf"(%114, %67) <{fastmath = #arith.fastmath<none>, predicate = 3 : i64}> : (f64, f64) -> i1
    %116 = "arith.subf"(%113, %66) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %117 = "math.absf"(%116) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %118 = "arith.cmpf"(%117, %67) <{fastmath = #arith.fastmath<none>, predicate = 3 : i64}> : (f64, f64) -> i1
    %119 = "arith.cmpi"(%102, %60) <{predicate = 0 : i64}> : (i1, i1) -> i1
    %120 = "arith.andi"(%115, %118) : (i1, i1) -> i1
    %121 = "arith.andi"(%120, %119) : (i1, i1) -> i1
    %122 = "arith.andi"(%115, %119) : (i1, i1) -> i1
    %123 = "arith.select"(%102, %69, %92) : (i1, f64, f64) -> f64
    %124 = "math.atan2"(%97, %83) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %125 = "arith.negf"(%88) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %126 = "math.atan2"(%125, %123) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %127 = "arith.mulf"(%124, %68) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %128 = "arith.mulf"(%126, %68) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %129 = "arith.addf"(%124, %126) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %130 = "arith.subf"(%124, %126) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %131 = "arith.select"(%122, %128, %127) : (i1, f64, f64) -> f64
    %132 = "arith.select"(%121, %129, %131) : (i1, f64, f64) -> f64
    %133 = "arith.select"(%121, %130, %70) : (i1, f64, f64) -> f64
    %134 = "arith.addf"(%132, %66) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %135 = "arith.divf"(%134, %59) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %136 = "math.floor"(%135) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %137 = "arith.mulf"(%136, %59) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %138 = "arith.subf"(%132, %137) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %139 = "arith.addf"(%133, %66) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %140 = "arith.divf"(%139, %59) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %141 = "math.floor"(%140) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
    %142 = "arith.mulf"(%141, %59) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %143 = "arith.subf"(%133, %142) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %144 = "arith.subf"(%132, %138) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %145 = "arith.subf"(%133, %143) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %146 = "arith.addf"(%144, %145) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %147 = "arith.divf"(%146, %68) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %148 = "arith.addf"(%147, %61) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %149 = "arith.addf"(%138, %143) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %150 = "arith.divf"(%149, %68) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    %151 = "arith.subf"(%148, %150) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
    "qc.u"(%arg5, %113, %138, %143) : (!qc.qubit, f64, f64, f64) -> ()
    "qc.gphase"(%151) : (f64) -> ()
    "func.return"() : () -> ()
  }) {mqt.unitary} : () -> ()
  "func.func"() <{function_type = () -> !cbit.reg<4>, sym_name = "main"}> ({
    %0 = "arith.constant"() <{value = 4.000000e+00 : f64}> : () -> f64
    %1 = "arith.constant"() <{value = 2.000000e+00 : f64}> : () -> f64
    %2 = "arith.constant"() <{value = 0.000000e+00 : f64}> : () -> f64
    %3 = "arith.constant"() <{value = 5.000000e-01 : f64}> : () -> f64
    %4 = "arith.constant"() <{value = 2 : index}> : () -> index
    %5 = "arith.constant"() <{value = 0.69999999999999996 : f64}> : () -> f64
    %6 = "arith.constant"() <{value = 2.000000e-01 : f64}> : () -> f64
    %7 = "arith.constant"() <{value = 9.000000e-01 : f64}> : () -> f64
    %8 = "arith.constant"() <{value = 4.000000e-01 : f64}> : () -> f64
    %9 = "arith.constant"() <{value = 3.000000e-01 : f64}> : () -> f64
    %10 = "arith.constant"() <{value = 4 : index}> : () -> index
    %11 = "arith.constant"() <{value = 3 : index}> : () -> index
    %12 = "arith.constant"() <{value = 1 : index}> : () -> index
    %13 = "arith.constant"() <{value = 0 : index}> : () -> index
    %14 = "arith.constant"() <{value = 0 : i4}> : () -> i4
    %15 = "memref.alloc"() <{operandSegmentSizes = array<i32: 0, 0>}> {mqt.register_name = "q"} : () -> memref<4x!qc.qubit>
    %16 = "cbit.alloc"() <{initialization = #cbit.init<undefined>}> {mqt.register_name = "c"} : () -> !cbit.reg<4>
    "cbit.write"(%14, %16) : (i4, !cbit.reg<4>) -> ()
    "scf.for"(%13, %10, %12) ({
    ^bb0(%arg2: index):
      %46 = "arith.index_cast"(%arg2) : (index) -> i64
      %47 = "arith.sitofp"(%46) : (i64) -> f64
      %48 = "arith.mulf"(%47, %8) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %49 = "arith.addf"(%48, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %50 = "memref.load"(%15, %arg2) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %51 = "arith.mulf"(%47, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %52 = "arith.subf"(%7, %51) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %53 = "arith.divf"(%52, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %54 = "math.tan"(%53) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %55 = "math.atan"(%54) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %56 = "arith.mulf"(%55, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %57 = "arith.divf"(%56, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %58 = "arith.subf"(%2, %57) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%50, %49, %56, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%58) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %17 = "memref.load"(%15, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %18 = "memref.load"(%15, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    "qc.call"(%5, %17, %18) <{callee = @turn}> : (f64, !qc.qubit, !qc.qubit) -> ()
    "scf.for"(%13, %11, %12) ({
    ^bb0(%arg1: index):
      %40 = "arith.index_cast"(%arg1) : (index) -> i64
      %41 = "arith.sitofp"(%40) : (i64) -> f64
      %42 = "arith.mulf"(%41, %3) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %43 = "arith.addi"(%arg1, %12) <{overflowFlags = #arith.overflow<none>}> : (index, index) -> index
      %44 = "memref.load"(%15, %arg1) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %45 = "memref.load"(%15, %43) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      "qc.call"(%42, %44, %45) <{callee = @turn}> : (f64, !qc.qubit, !qc.qubit) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    "scf.for"(%13, %10, %12) ({
    ^bb0(%arg0: index):
      %27 = "arith.index_cast"(%arg0) : (index) -> i64
      %28 = "arith.sitofp"(%27) : (i64) -> f64
      %29 = "arith.mulf"(%28, %8) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %30 = "arith.addf"(%29, %9) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %31 = "memref.load"(%15, %arg0) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
      %32 = "arith.mulf"(%28, %6) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %33 = "arith.subf"(%7, %32) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %34 = "arith.divf"(%33, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %35 = "math.tan"(%34) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %36 = "math.atan"(%35) <{fastmath = #arith.fastmath<none>}> : (f64) -> f64
      %37 = "arith.mulf"(%36, %0) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %38 = "arith.divf"(%37, %1) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      %39 = "arith.subf"(%2, %38) <{fastmath = #arith.fastmath<none>}> : (f64, f64) -> f64
      "qc.u"(%31, %30, %37, %2) : (!qc.qubit, f64, f64, f64) -> ()
      "qc.gphase"(%39) : (f64) -> ()
      "scf.yield"() : () -> ()
    }) : (index, index, index) -> ()
    %19 = "memref.load"(%15, %13) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %20 = "qc.measure"(%19) : (!qc.qubit) -> i1
    "cbit.store"(%20, %16, %13) : (i1, !cbit.reg<4>, index) -> ()
    %21 = "memref.load"(%15, %12) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %22 = "qc.measure"(%21) : (!qc.qubit) -> i1
    "cbit.store"(%22, %16, %12) : (i1, !cbit.reg<4>, index) -> ()
    %23 = "memref.load"(%15, %4) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %24 = "qc.measure"(%23) : (!qc.qubit) -> i1
    "cbit.store"(%24, %16, %4) : (i1, !cbit.reg<4>, index) -> ()
    %25 = "memref.load"(%15, %11) <{invariant = false, nontemporal = false}> : (memref<4x!qc.qubit>, index) -> !qc.qubit
    %26 = "qc.measure"(%25) : (!qc.qubit) -> i1
    "cbit.store"(%26, %16, %11) : (i1, !cbit.reg<4>, index) -> ()
    "memref.dealloc"(%15) : (memref<4x!qc.qubit>) -> ()
    "func.return"(%16) : (!cbit.reg<4>) -> ()
  }) {mqt.entry_point} : () -> ()
}) : () -> ()
