((def sum 1.0)
 (def x 2.0)
 (sum / x))
