def remote_cx(qubit control, qubit target, qubit near, qubit far) {
  reset near; reset far; h near; cx near, far;
  cx control, near;
  if (measure near) x far;
  cx far, target;
  h far;
  if (measure far) z control;
}
