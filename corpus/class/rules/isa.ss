((class A ())
 (def t (new A ()))
 (t isa A))
