; The rules for `if0` mention only numbers.
((class A ())
 (def x 0.0)
 (if0 (new A ()) (x = 1.0) (x = 2.0))
 x)
