((def x 1.5) (def y (x + x)) (y + x))
