; Assignment shares an object.
((class Cell (n))
 (def one 1.0)
 (def a (new Cell (one)))
 (def b a)
 (b --> n = 5.0)
 (a --> n))
