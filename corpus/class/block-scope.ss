; A block's declaration ends with it, and its assignments last.
((def x 1.0)
 (def y 0.0)
 (if0 0.0 (block (def x 10.0) (y = x)) (y = y))
 (x + y))
