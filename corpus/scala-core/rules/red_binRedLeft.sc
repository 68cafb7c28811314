true || true
