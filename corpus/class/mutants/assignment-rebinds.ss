((def t 0.5)
 (if0 0.0
   (block
     (t = 0.1))
   (t = 0.5))
 t)
