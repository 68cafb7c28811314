((class Box ())
 (def t 0.0)
 (t isa Box))
