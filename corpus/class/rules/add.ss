((def t 0.0)
 (t + t))
