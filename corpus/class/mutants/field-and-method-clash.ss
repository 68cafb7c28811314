((class A (x)
   (method x ()
     0.0))
 0.0)
