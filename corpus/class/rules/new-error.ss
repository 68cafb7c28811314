((class Box ())
 (def t 1.0)
 (new Box (t)))
