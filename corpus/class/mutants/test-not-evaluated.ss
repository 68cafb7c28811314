((def q 0.0)
 (if0 q
   (q = 0.1)
   (q = q))
 q)
