; The right side of a declaration sees the earlier variable of its name.
((def x 2.0)
 (def x (x + x))
 x)
