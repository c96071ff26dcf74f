// RUN: inquir-opt %s --topology=linear:2 -p analyze-cost,check-safety | filecheck %s

inquir.system {
  inquir.process 0 {
    %e = inquir.gen_ent 1 "l"
    inquir.gate h %e
  }
  inquir.process 1 {
    %e = inquir.gen_ent 0 "l"
    inquir.gate h %e
  }
}

// CHECK:      inquir.cost = {epr_pairs = 1 : i64, e_count = 2 : i64, c_count = 0 : i64, e_depth = 1 : i64, c_depth = 0 : i64, total_time = 1030 : i64, local_cx = 0 : i64}
// CHECK-NEXT: inquir.system attributes {inquir.safety = "safe"}
