; Equal fields are not enough.
((class A ())
 (class B ())
 (def a (new A ()))
 (def b (new B ()))
 (a == b))
