((def t 1.0)
 (t --> it = t)
 0.0)
