// RUN: DIAGNOSTICS --topology=linear:2 --qubits-per-node=1 -p check-safety | filecheck %s

// CHECK: unsafe: qubit exhaustion: all 1 data qubits of node 0 are taken
inquir.system {
  inquir.process 0 {
    %a = inquir.init
    %b = inquir.init
  }
}

// -----

// CHECK: unsafe: session 's' is not open
inquir.system {
  inquir.process 0 {
    %m = inquir.recv "s" "l"
  }
}
