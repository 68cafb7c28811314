; Builds a list as long as the size.
((class Node (item next))
 (def i 0.0)
 (def one 1.0)
 (def size 12345.0)
 (def list 0.0)
 (def done 0.0)
 (while0 done
   (block
     (list = (new Node (i list)))
     (i = (i + one))
     (if0 (i == size) (done = 1.0) (done = 0.0))))
 (list --> item))
