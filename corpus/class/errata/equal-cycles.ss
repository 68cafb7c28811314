; A cycle of one object equals a cycle of two.
((class Node (next))
 (def zero 0.0)
 (def a (new Node (zero)))
 (def b (new Node (zero)))
 (def c (new Node (b)))
 (a --> next = a)
 (b --> next = c)
 (a == b))
