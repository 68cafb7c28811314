((def t 0.0)
 (def x 0.0)
 (def y 1.0)
 (while0 t
   (block
     (x = (x + y))
     (t = (x == y))))
 x)
