((def a 0.0)
 (while0 a
   (a = 1.0))
 0.0)
