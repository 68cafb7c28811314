((class A ())
 (def x (new A ()))
 (if0 0.0
   (block
     (def x 0.0)
     (x = x))
   (x = x))
 x)
