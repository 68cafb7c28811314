((def x 1.0)
 (x --> missing ()))
