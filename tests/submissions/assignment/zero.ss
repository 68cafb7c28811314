((def x 1.0) (def zero 0.0) (x / zero))
