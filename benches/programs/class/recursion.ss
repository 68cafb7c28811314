; Recurses as deep as the size, with an addition waiting at each level.
((class Counter ()
   (method depth (n)
     (def one 1.0)
     (def minusOne -1.0)
     (def below -1.0)
     (if0 n
       (n = n)
       (block
         (n = (n + minusOne))
         (below = (this --> depth (n)))))
     (below + one)))
 (def counter (new Counter ()))
 (def size 12345.0)
 (counter --> depth (size)))
