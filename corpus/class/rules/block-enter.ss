((if0 0.0
   (block
     (def t 0.0)
     (t = t))
   (block
     (def x 0.0)
     (x = x)))
 0.0)
