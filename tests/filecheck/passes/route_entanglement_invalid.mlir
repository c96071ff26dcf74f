// RUN: DIAGNOSTICS --topology=linear:3 -p route-entanglement | filecheck %s

// CHECK: the link between nodes 0 and 2 does not exist
remote.program {
  %a = remote.init on 0
  %b = remote.init on 2
  %e, %f = remote.pair 0 to 2 via []
}

// -----

// CHECK: every route from node 0 to 2 has a full link here
remote.program {
  %a = remote.init on 0
  %b = remote.init on 2
  %e, %f = remote.pair 0 to 1
  %g, %h = remote.pair 0 to 2
}
