((class Kc ())
 (def t 9.0)
 (t isa Kc))
