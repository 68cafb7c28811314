((class A ())
 (def t (new A ()))
 (def x (new A ()))
 (t == x))
