; Two classes call each other, although one is declared later.
((class Even () (method next (n) (def odd (new Odd ())) (odd --> next (n))))
 (class Odd () (method next (n) (n + n)))
 (def even (new Even ()))
 (def n 4.0)
 (even --> next (n)))
