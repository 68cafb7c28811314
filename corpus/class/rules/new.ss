((class A ())
 (new A ()))
