((class A ())
 (def x (new A ()))
 (x --> A = x)
 x)
