"builtin.module"() ({
  "func.func"() <{function_type = () -> (), sym_name = "__nvqpp__mlirgen__PythonKernelBuilderInstance..0x7f0b4fa78ed0"}> ({
    %0 = "quake.alloca"() : () -> !quake.veq<5>
    %1 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %2 = "quake.extract_ref"(%0, %1) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %3 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %4 = "quake.extract_ref"(%0, %3) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %5 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %6 = "quake.extract_ref"(%0, %5) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.x"(%2, %4) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    %7 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %8 = "quake.extract_ref"(%0, %7) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %9 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %10 = "quake.extract_ref"(%0, %9) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %11 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %12 = "quake.extract_ref"(%0, %11) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %13 = "arith.constant"() <{value = -0.85170375183006986 : f64}> : () -> f64
    "quake.r1"(%13, %8, %10) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    %14 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %15 = "quake.extract_ref"(%0, %14) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %16 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %17 = "quake.extract_ref"(%0, %16) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %18 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %19 = "quake.extract_ref"(%0, %18) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %20 = "arith.constant"() <{value = 1.5348252249433436 : f64}> : () -> f64
    "quake.rx"(%20, %15) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %21 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %22 = "quake.extract_ref"(%0, %21) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %23 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %24 = "quake.extract_ref"(%0, %23) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %25 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %26 = "quake.extract_ref"(%0, %25) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.swap"(%22, %24, %26) <{operandSegmentSizes = array<i32: 0, 1, 2>}> : (!quake.ref, !quake.ref, !quake.ref) -> ()
    %27 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %28 = "quake.extract_ref"(%0, %27) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %29 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %30 = "quake.extract_ref"(%0, %29) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %31 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %32 = "quake.extract_ref"(%0, %31) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.t"(%28) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %33 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %34 = "quake.extract_ref"(%0, %33) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %35 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %36 = "quake.extract_ref"(%0, %35) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %37 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %38 = "quake.extract_ref"(%0, %37) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.t"(%34) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %39 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %40 = "quake.extract_ref"(%0, %39) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %41 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %42 = "quake.extract_ref"(%0, %41) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %43 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %44 = "quake.extract_ref"(%0, %43) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %45 = "arith.constant"() <{value = -0.34383984512195331 : f64}> : () -> f64
    "quake.r1"(%45, %40, %42) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    %46 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %47 = "quake.extract_ref"(%0, %46) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %48 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %49 = "quake.extract_ref"(%0, %48) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %50 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %51 = "quake.extract_ref"(%0, %50) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.swap"(%47, %49) <{operandSegmentSizes = array<i32: 0, 0, 2>}> : (!quake.ref, !quake.ref) -> ()
    %52 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %53 = "quake.extract_ref"(%0, %52) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %54 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %55 = "quake.extract_ref"(%0, %54) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %56 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %57 = "quake.extract_ref"(%0, %56) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.h"(%53) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %58 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %59 = "quake.extract_ref"(%0, %58) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %60 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %61 = "quake.extract_ref"(%0, %60) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %62 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %63 = "quake.extract_ref"(%0, %62) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.z"(%59, %61) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    %64 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %65 = "quake.extract_ref"(%0, %64) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %66 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %67 = "quake.extract_ref"(%0, %66) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %68 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %69 = "quake.extract_ref"(%0, %68) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %70 = "arith.constant"() <{value = -1.5683044283086789 : f64}> : () -> f64
    "quake.ry"(%70, %65) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %71 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %72 = "quake.extract_ref"(%0, %71) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %73 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %74 = "quake.extract_ref"(%0, %73) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %75 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %76 = "quake.extract_ref"(%0, %75) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.t"(%72) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %77 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %78 = "quake.extract_ref"(%0, %77) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %79 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %80 = "quake.extract_ref"(%0, %79) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %81 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %82 = "quake.extract_ref"(%0, %81) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.x"(%78, %80) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
    %83 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %84 = "quake.extract_ref"(%0, %83) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %85 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %86 = "quake.extract_ref"(%0, %85) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %87 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %88 = "quake.extract_ref"(%0, %87) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %89 = "arith.constant"() <{value = 2.7830312758428057 : f64}> : () -> f64
    "quake.ry"(%89, %84) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %90 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %91 = "quake.extract_ref"(%0, %90) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %92 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %93 = "quake.extract_ref"(%0, %92) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %94 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %95 = "quake.extract_ref"(%0, %94) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.t"(%91) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %96 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %97 = "quake.extract_ref"(%0, %96) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %98 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %99 = "quake.extract_ref"(%0, %98) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %100 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %101 = "quake.extract_ref"(%0, %100) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %102 = "arith.constant"() <{value = -1.2580229855834519 : f64}> : () -> f64
    "quake.ry"(%102, %97) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %103 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %104 = "quake.extract_ref"(%0, %103) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %105 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %106 = "quake.extract_ref"(%0, %105) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %107 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %108 = "quake.extract_ref"(%0, %107) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.swap"(%104, %106, %108) <{operandSegmentSizes = array<i32: 0, 1, 2>}> : (!quake.ref, !quake.ref, !quake.ref) -> ()
    %109 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %110 = "quake.extract_ref"(%0, %109) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %111 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %112 = "quake.extract_ref"(%0, %111) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %113 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %114 = "quake.extract_ref"(%0, %113) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.t"(%110) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %115 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %116 = "quake.extract_ref"(%0, %115) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %117 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %118 = "quake.extract_ref"(%0, %117) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %119 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %120 = "quake.extract_ref"(%0, %119) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.t"(%116) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
    %121 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %122 = "quake.extract_ref"(%0, %121) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %123 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %124 = "quake.extract_ref"(%0, %123) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %125 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %126 = "quake.extract_ref"(%0, %125) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.swap"(%122, %124) <{operandSegmentSizes = array<i32: 0, 0, 2>}> : (!quake.ref, !quake.ref) -> ()
    %127 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %128 = "quake.extract_ref"(%0, %127) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %129 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %130 = "quake.extract_ref"(%0, %129) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %131 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %132 = "quake.extract_ref"(%0, %131) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.swap"(%128, %130, %132) <{operandSegmentSizes = array<i32: 0, 1, 2>}> : (!quake.ref, !quake.ref, !quake.ref) -> ()
    %133 = "arith.constant"() <{value = 3 : i64}> : () -> i64
    %134 = "quake.extract_ref"(%0, %133) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %135 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %136 = "quake.extract_ref"(%0, %135) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %137 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %138 = "quake.extract_ref"(%0, %137) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %139 = "arith.constant"() <{value = 0.9614722717343338 : f64}> : () -> f64
    "quake.r1"(%139, %134, %136) <{operandSegmentSizes = array<i32: 1, 1, 1>}> : (f64, !quake.ref, !quake.ref) -> ()
    %140 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %141 = "quake.extract_ref"(%0, %140) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %142 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %143 = "quake.extract_ref"(%0, %142) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %144 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %145 = "quake.extract_ref"(%0, %144) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    "quake.swap"(%141, %143, %145) <{operandSegmentSizes = array<i32: 0, 1, 2>}> : (!quake.ref, !quake.ref, !quake.ref) -> ()
    %146 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %147 = "quake.extract_ref"(%0, %146) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %148 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %149 = "quake.extract_ref"(%0, %148) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %150 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %151 = "quake.extract_ref"(%0, %150) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %152 = "arith.constant"() <{value = -2.9027458400358612 : f64}> : () -> f64
    "quake.ry"(%152, %147) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %153 = "arith.constant"() <{value = 2 : i64}> : () -> i64
    %154 = "quake.extract_ref"(%0, %153) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %155 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %156 = "quake.extract_ref"(%0, %155) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %157 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %158 = "quake.extract_ref"(%0, %157) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
    %159 = "arith.constant"() <{value = -0.76763884151356088 : f64}> : () -> f64
    "quake.ry"(%159, %154) <{operandSegmentSizes = array<i32: 1, 0, 1>}> : (f64, !quake.ref) -> ()
    %160 = "arith.constant"() <{value = 0 : i64}> : () -> i64
    %161 = "arith.constant"() <{value = 4 : i64}> : () -> i64
    %162 = "arith.constant"() <{value = 1 : i64}> : () -> i64
    %163 = "cc.loop"(%160) <{post_condition = false}> ({
    ^bb0(%arg2: i64):
      %170 = "arith.cmpi"(%arg2, %161) <{predicate = 2 : i64}> : (i64, i64) -> i1
      "cc.condition"(%170, %arg2) : (i1, i64) -> ()
    }, {
    ^bb0(%arg1: i64):
      %166 = "quake.extract_ref"(%0, %arg1) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
      %167 = "arith.constant"() <{value = 1 : i64}> : () -> i64
      %168 = "arith.addi"(%arg1, %167) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      %169 = "quake.extract_ref"(%0, %168) <{rawIndex = -1 : i64}> : (!quake.veq<5>, i64) -> !quake.ref
      "quake.x"(%166, %169) <{operandSegmentSizes = array<i32: 0, 1, 1>}> : (!quake.ref, !quake.ref) -> ()
      "cc.continue"(%arg1) : (i64) -> ()
    }, {
    ^bb0(%arg0: i64):
      %165 = "arith.addi"(%arg0, %162) <{overflowFlags = #arith.overflow<none>}> : (i64, i64) -> i64
      "cc.continue"(%165) : (i64) -> ()
    }, {
    }) {invariant} : (i64) -> i64
    %164 = "quake.mz"(%0) : (!quake.veq<5>) -> !cc.sequence<!cc.measure_handle>
    "func.return"() : () -> ()
  }) {"cudaq-entrypoint", "cudaq-kernel"} : () -> ()
}) {quake.mangled_name_map = {__nvqpp__mlirgen__PythonKernelBuilderInstance..0x7f0b4fa78ed0 = "PythonKernelBuilderInstance..0x7f0b4fa78ed0.PyKernelFakeEntryPoint"}} : () -> ()
