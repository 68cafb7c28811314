((def y 1.4)
 (if0 0.0
   (block
     (def y 0.0)
     (y = y))
   (y = y))
 y)
