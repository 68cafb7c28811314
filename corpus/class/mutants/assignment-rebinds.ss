((def p 1.0)
 (if0 0.0
   (block
     (p = 0.0))
   (p = p))
 p)
