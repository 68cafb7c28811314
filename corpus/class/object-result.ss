; An object is not printed.
((class A ())
 (new A ()))
