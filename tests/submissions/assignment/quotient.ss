((def x 1.0) (def y 8.0) (def x (x / y)) x)
