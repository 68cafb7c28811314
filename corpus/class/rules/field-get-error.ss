((def t 1.0)
 (t --> it))
