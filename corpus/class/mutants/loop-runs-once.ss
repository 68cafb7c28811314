((def n 2.0)
 (def b 0.0)
 (while0 b
   (block
     (def t -1.0)
     (n = (n + t))
     (b = (n + t))))
 n)
