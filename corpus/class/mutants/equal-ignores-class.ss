((class Ka (t))
 (class Kb (t))
 (def t 9.0)
 (if0 0.0
   (block
     (def v t)
     (t = (new Ka (v)))
     (v = (new Kb (v)))
     (t = (v == t)))
   (t = 0.0))
 t)
