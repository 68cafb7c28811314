((while0 1.0
   (block
     (def odd 729.0)
     (if0 odd
       (odd = odd)
       (x = odd))))
 0.0)
