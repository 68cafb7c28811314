; 0.1 + 0.2 is not exactly 0.3 in doubles.
((def a 0.1)
 (def b 0.2)
 (def c 0.3)
 (def sum (a + b))
 (sum == c))
