((class Box ())
 (def x (new Box ()))
 (x --> missing = 1.0)
 0.0)
