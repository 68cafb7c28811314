((class Box ())
 (def x (new Box ()))
 (x / x))
