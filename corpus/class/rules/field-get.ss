((class A (x))
 (def t 0.0)
 (def y (new A (t)))
 (y --> x))
