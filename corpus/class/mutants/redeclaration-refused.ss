((def t 0.0)
 (def t t)
 t)
